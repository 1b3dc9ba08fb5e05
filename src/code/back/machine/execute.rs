//! Linking instructions to their handlers, and running one chain of those after another.

use std::cell::Cell;

use super::assembler::Assembly;
use super::budget::{Budget, Cost, LONG_CHAIN, SHORT_CHAIN};
use super::forward::flags;
use super::handler::{Chain, End, Entry, Frame, Linked, pause};
use super::instruction::{Form, Register, Service, Site, targets};
use super::memory::Memory;
use crate::code::bytecode::{Blame, Fault, MAX_CALLS, Trap};

pub(super) struct Executable<F: Frame + ?Sized> {
    code: Vec<Linked<F>>,
    entries: Vec<Entry<F>>,
    services: Vec<Service>,
    /// For each instruction, the words to blame for a fault and for a lack of fuel.
    sites: Vec<[Option<Site>; 2]>,
    blames: Vec<Blame>,
    /// The name of each routine.
    names: Vec<String>,
}

/// Where a chain has ended, or where the next starts.
#[derive(Clone, Copy, Default)]
struct Place {
    instruction: usize,
    base: usize,
    calls: usize,
}

impl<F: Frame + ?Sized> Executable<F> {
    pub fn link(routines: Vec<Assembly>, names: Vec<String>, blames: Vec<Blame>) -> Self {
        let count = routines.iter().map(|routine| routine.instructions.len()).sum::<usize>() + 1;
        let (code, sites) = (Vec::with_capacity(count), Vec::with_capacity(count));
        let mut all =
            Self { code, entries: Vec::new(), services: Vec::new(), sites, blames, names };
        routines.into_iter().for_each(|routine| all.add(routine));
        let halt = F::HANDLERS[F::HANDLERS.len() - 1][0];
        all.code.push(Linked { handler: halt, ..all.code[0] });
        all
    }

    fn add(&mut self, routine: Assembly) {
        let narrow =
            |register: Register| register.try_into().ok().expect("the frame is large enough");
        let start = self.code.len();
        let constants = routine.constants.iter().map(|&(register, bits)| (narrow(register), bits));
        self.entries.push(Entry { start, reach: routine.reach, constants: constants.collect() });
        let (mut latest, mut calls) = (None, 0);
        for (&(mut it), is_target) in
            routine.instructions.iter().zip(targets(&routine.instructions))
        {
            latest = latest.filter(|_| !is_target);
            let flags = flags(&mut it, &mut latest);
            self.code.push(Linked {
                handler: F::HANDLERS[it.form.index().expect("only listed forms are chosen")][flags],
                registers: [it.to, it.also, it.a, it.b, it.c, it.d].map(narrow),
                cost: Cost::new(calls + 1, it.turn.is_some()),
                immediate: match it.form {
                    Form::Call => it.constant | (routine.registers as u64 + 1) << 32,
                    Form::Service => it.constant + self.services.len() as u64,
                    form if form.jumps() => u64::from(it.target) + start as u64,
                    _ => it.constant,
                },
            });
            self.sites.push([it.fault, it.turn]);
            calls = if it.form.ends_stretch() { 0 } else { calls + 1 };
        }
        self.services.extend(routine.services);
    }

    /// Runs the main routine, whose arguments are at the start of the memory.
    #[inline]
    pub fn run(&self, memory: &mut Memory<'_>, fuel: &mut u64) -> Result<(), Fault> {
        let frame =
            F::within(Cell::from_mut(&mut **memory).as_slice_of_cells(), 0).expect("it has room");
        self.entries[0].constants.iter().for_each(|&(register, bits)| frame.at(register).set(bits));
        match self.chain(memory, Place::default(), Budget::new(*fuel, SHORT_CHAIN)) {
            (End::Halted, _, budget) => {
                *fuel -= budget.turns_taken();
                Ok(())
            }
            unfinished => self.go_on(memory, fuel, unfinished),
        }
    }

    /// A chain starts where a jump lands, so it has no use for the latest result.
    #[inline]
    fn chain(&self, memory: &mut [u64], from: Place, budget: Budget) -> (End, Place, Budget) {
        let memory = Cell::from_mut(memory).as_slice_of_cells();
        let Place { instruction, base, calls } = from;
        let frame = F::within(&memory[base..], 0).expect("the call has found room");
        let mut chain = Chain {
            code: &self.code,
            entries: &self.entries,
            memory,
            base,
            calls,
            end: End::Halted,
        };
        let code = &self.code[instruction..];
        let (left, budget) = (code[0].handler)(code, frame, &mut chain, 0.into(), budget);
        (
            chain.end,
            Place { instruction: self.code.len() - left, base: chain.base, calls: chain.calls },
            budget,
        )
    }

    #[inline(never)]
    fn go_on(
        &self,
        memory: &mut Memory<'_>,
        fuel: &mut u64,
        mut ended: (End, Place, Budget),
    ) -> Result<(), Fault> {
        // Where a chain pauses if none of its calls has taken a frame of the native stack.
        let mut unmoved = End::Halted;
        pause(0, &mut unmoved, 0, Budget::new(0, 0));
        let mut longest = SHORT_CHAIN;
        loop {
            let (end, mut place, budget) = ended;
            let at = place.instruction;
            let had_enough = *fuel >= budget.turns_taken();
            *fuel = fuel.saturating_sub(budget.turns_taken());
            match end {
                _ if !had_enough => return Err(self.blame(at, 1).fault(Trap::OutOfFuel)),
                End::Halted => return Ok(()),
                End::Arithmetic(second) => {
                    return Err(self.blame(at, 0).fault(Trap::Arithmetic(second)));
                }
                End::OverBudget { target, stack_address } => {
                    let has_jumped = matches!(unmoved, End::OverBudget { stack_address: same, .. } if same == stack_address);
                    longest = if has_jumped { LONG_CHAIN } else { SHORT_CHAIN };
                    place.instruction = target;
                }
                End::NoRoom if place.calls < MAX_CALLS && memory.grow() => {}
                End::NoRoom => {
                    let callee = &self.names[self.code[at].immediate as u32 as usize];
                    return Err(self.blame(at, 1).fault(Trap::TooDeep(callee)));
                }
                End::Service => {
                    let served = serve(
                        &self.services[self.code[at].immediate as usize],
                        &mut memory[place.base..],
                    );
                    served.map_err(|trap| self.blame(at, 0).fault(trap))?;
                    place.instruction += 1;
                }
            }
            ended = self.chain(memory, place, Budget::new(*fuel, longest));
        }
    }

    fn blame(&self, instruction: usize, which: usize) -> &Blame {
        &self.blames[self.sites[instruction][which].expect("what can fault has a site") as usize]
    }
}

fn serve<'a>(service: &'a Service, frame: &mut [u64]) -> Result<(), Trap<'a>> {
    match service {
        &Service::Move { to, from, count } => {
            frame.copy_within(from as usize..from as usize + count, to as usize)
        }
        Service::Host { host, first } => {
            (*host.call)(&mut frame[*first as usize..])
                .map_err(|message| Trap::Host(&host.name, message))?;
        }
        Service::Fail(message) => return Err(Trap::Assertion(message)),
    }
    Ok(())
}
