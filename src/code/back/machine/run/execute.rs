//! Linking instructions to their handlers, and running one chain of those after another.

use std::cell::Cell;
use std::sync::Arc;

use super::budget::{Budget, Cost, LONG_CHAIN, SHORT_CHAIN};
use super::chain::{Chain, End, Entry, Link, Linked, Window};
use super::handler::{Handled, pause};
use super::memory::Memory;
use crate::code::back::machine::improve::{self, forward::flags};
use crate::code::back::machine::instruction::Translated;
use crate::code::back::machine::instruction::{Form, Register, Service, Site, targets};
use crate::code::bytecode::{Blame, Elements, Fault, MAX_CALLS, Surroundings, Trap};

pub struct Executable<F: Window + ?Sized> {
    code: Vec<Linked<F>>,
    entries: Vec<Entry<F>>,
    services: Vec<Service>,
    /// The words to blame for each instruction.
    sites: Vec<Sites>,
    blames: Vec<Blame>,
    /// The name of each routine.
    names: Vec<Arc<str>>,
}

/// The words to blame if one instruction fails.
#[derive(Clone, Copy)]
struct Sites {
    fault: Option<Site>,
    /// The word to blame for a lack of fuel or of room.
    turn: Option<Site>,
}

/// Where a chain has ended, or where the next starts.
#[derive(Clone, Copy, Default)]
struct Place {
    instruction: usize,
    base: usize,
    calls: usize,
    latest: u64,
}

impl<F: Window + ?Sized> Chain<'_, F> {
    fn place(&self, left: usize) -> Place {
        Place { instruction: self.code.len() - left, base: self.base, calls: self.calls, latest: 0 }
    }
}

impl<F: Handled + ?Sized> Executable<F> {
    pub fn link(mut routines: Vec<Translated>, names: Vec<Arc<str>>, blames: Vec<Blame>) -> Self {
        routines.iter_mut().for_each(|routine| improve::finish(routine, F::HAS_PAIRS));
        let count = routines.iter().map(|routine| routine.instructions.len()).sum::<usize>() + 1;
        let (code, sites) = (Vec::with_capacity(count), Vec::with_capacity(count));
        let mut all =
            Self { code, entries: Vec::new(), services: Vec::new(), sites, blames, names };
        routines.into_iter().for_each(|routine| all.add(routine));
        let halt = F::HANDLERS[F::HANDLERS.len() - 1][0];
        all.code.push(Linked { handler: halt, ..all.code[0] });
        all
    }

    fn add(&mut self, routine: Translated) {
        let narrow =
            |register: Register| register.0.try_into().ok().expect("the frame is large enough");
        let start = self.code.len();
        let constants = routine.constants.iter().map(|&(register, bits)| (narrow(register), bits));
        self.entries.push(Entry { start, reach: routine.reach, constants: constants.collect() });
        let (mut latest, mut calls) = (None, 0);
        for (&(mut it), is_target) in
            routine.instructions.iter().zip(targets(&routine.instructions))
        {
            latest = if is_target { it.arrives_with } else { latest };
            let flags = flags(&mut it, &mut latest);
            let [to, also, a, b, c, d] = [it.to, it.also, it.a, it.b, it.c, it.d].map(narrow);
            let (constant, target) = (it.constant as u32, it.target + start as u32);
            let (immediate, extra) = match it.form {
                Form::Load => (constant, (it.constant >> 32) as u32),
                Form::Call | Form::OneThenCall(_) => (constant, routine.registers as u32 + 1),
                Form::Service => (constant + self.services.len() as u32, 0),
                _ => (target, constant),
            };
            self.code.push(Linked {
                handler: F::HANDLERS[it.form.index().expect("only listed forms are chosen")][flags],
                to,
                also,
                a,
                b,
                c,
                d,
                cost: Cost::new(calls + 1, it.turn.is_some()),
                immediate,
                extra,
            });
            self.sites.push(Sites { fault: it.fault, turn: it.turn });
            calls = if it.form.ends_stretch() { 0 } else { calls + 1 };
        }
        self.services.extend(routine.services);
    }

    pub fn set_constants(&self, memory: &mut [u64]) {
        let frame = self.chain(memory, &mut [], Place::default()).1;
        self.entries[0].constants.iter().for_each(|&(register, bits)| frame.at(register).set(bits));
    }

    /// Runs the main routine, whose arguments and constants are in the memory.
    /// Code that uses no array and no function of the host needs no surroundings.
    #[inline]
    pub fn run(
        &self,
        memory: &mut impl Memory,
        fuel: &mut u64,
        mut around: Option<&mut Surroundings<'_>>,
    ) -> Result<(), Box<Fault>> {
        let arrays = around.as_mut().map_or(&mut [][..], |around| &mut around.arrays.elements);
        let (mut chain, frame) = self.chain(memory.registers(), arrays, Place::default());
        let (left, budget) = (self.code[0].handler)(
            &self.code,
            frame,
            &mut chain,
            0.into(),
            Budget::new(*fuel, SHORT_CHAIN),
        );
        if let End::Halted = chain.end {
            *fuel -= budget.turns_taken();
            return Ok(());
        }
        let ended = (chain.end, chain.place(left), budget);
        match around {
            Some(around) => self.go_on(memory, fuel, ended, around),
            None => Surroundings::none(|around| self.go_on(memory, fuel, ended, around)),
        }
    }

    #[inline]
    fn chain<'a>(
        &'a self,
        memory: &'a mut [u64],
        arrays: &'a mut [Elements],
        Place { base, calls, .. }: Place,
    ) -> (Chain<'a, F>, &'a F) {
        let memory = Cell::from_mut(memory).as_slice_of_cells();
        let frame = F::within(&memory[base..], 0).expect("the call has found room");
        (
            Chain {
                code: &self.code,
                entries: &self.entries,
                memory,
                base,
                arrays,
                calls,
                end: End::Halted,
            },
            frame,
        )
    }

    #[inline(never)]
    fn go_on(
        &self,
        memory: &mut dyn Memory,
        fuel: &mut u64,
        mut ended: (End, Place, Budget),
        around: &mut Surroundings<'_>,
    ) -> Result<(), Box<Fault>> {
        // Where a chain pauses if none of its calls has taken a frame of the native stack.
        let mut unmoved = End::Halted;
        pause(0, &mut unmoved, 0, 0, Budget::new(0, 0));
        let mut longest = SHORT_CHAIN;
        loop {
            let (end, mut place, budget) = ended;
            let at = place.instruction;
            let had_enough = *fuel >= budget.turns_taken();
            *fuel = fuel.saturating_sub(budget.turns_taken());
            match end {
                _ if !had_enough => return Err(self.fault(Trap::OutOfFuel, place, memory)),
                End::Halted => return Ok(()),
                End::Arithmetic(second) => {
                    return Err(self.fault(Trap::Arithmetic(second), place, memory));
                }
                End::OutOfBounds(index) => {
                    let array = &around.arrays.current[self.code[at].extra as usize].array;
                    return Err(self.fault(Trap::OutOfBounds(array, index), place, memory));
                }
                End::OverBudget { target, latest, stack_address } => {
                    let has_jumped = matches!(unmoved, End::OverBudget { stack_address: same, .. } if same == stack_address);
                    longest = if has_jumped { LONG_CHAIN } else { SHORT_CHAIN };
                    (place.instruction, place.latest) = (target, latest);
                }
                End::NoRoom if place.calls < MAX_CALLS && memory.grow() => {}
                End::NoRoom => {
                    let callee = &self.names[self.code[at].immediate as usize];
                    return Err(self.fault(Trap::TooDeep(callee), place, memory));
                }
                End::Service => {
                    let served = serve(
                        &self.services[self.code[at].immediate as usize],
                        &mut memory.registers()[place.base..],
                        around,
                    );
                    served.map_err(|trap| self.fault(trap, place, memory))?;
                    place.instruction += 1;
                }
            }
            let ((mut chain, frame), code) = (
                self.chain(memory.registers(), &mut around.arrays.elements, place),
                &self.code[place.instruction..],
            );
            let (left, budget) = (code[0].handler)(
                code,
                frame,
                &mut chain,
                place.latest.into(),
                Budget::new(*fuel, longest),
            );
            ended = (chain.end, chain.place(left), budget);
        }
    }

    /// The fault of the instruction at `place`, with the calls that the links in the memory tell of.
    #[cold]
    fn fault(&self, trap: Trap<'_>, place: Place, memory: &mut dyn Memory) -> Box<Fault> {
        let (registers, mut base, mut calls) = (memory.registers(), place.base, Vec::new());
        for _ in 0..place.calls {
            let link = Link(registers[base - 1]);
            calls.push(link.next_instruction() - 1);
            base = link.base();
        }
        // A call pays for its fuel after it has made its frame.
        let is_unpaid =
            matches!(trap, Trap::OutOfFuel) && calls.first() == Some(&place.instruction);
        let named = calls[usize::from(is_unpaid)..].iter().map(|&call| {
            let callee = self.names[self.code[call].immediate as usize].clone();
            (callee, self.blame(self.sites[call].turn).site)
        });
        let Sites { fault, turn } = self.sites[place.instruction];
        let site = if matches!(trap, Trap::OutOfFuel | Trap::TooDeep(_)) { turn } else { fault };
        self.blame(site).fault(trap).during(named.collect()).into()
    }

    fn blame(&self, site: Option<Site>) -> &Blame {
        &self.blames[site.expect("what can fault has a site").0 as usize]
    }
}

fn serve<'a>(
    service: &'a Service,
    frame: &mut [u64],
    around: &mut Surroundings<'_>,
) -> Result<(), Trap<'a>> {
    match service {
        &Service::Move { to, from, count } => {
            frame.copy_within(from.index()..from.index() + count, to.index())
        }
        Service::Host { host, first } => around.call(host, &mut frame[first.index()..])?,
        Service::Fail(message) => return Err(Trap::Assertion(message)),
    }
    Ok(())
}
