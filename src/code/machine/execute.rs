//! Linking instructions to their handlers, and running one chain of those after another.

use super::budget::{Budget, Cost};
use super::forward::flags;
use super::handler::{Chain, End, Frame, Linked};
use super::instruction::{Form, Instruction, Register, targets};
use crate::code::{Fault, Site};

pub(super) struct Executable<F: Frame> {
    code: Vec<Linked<F>>,
    /// Registers that are set before a run and never written.
    constants: Vec<(F::Register, u64)>,
    /// For each instruction, the indices of the sites of its division and of its loop.
    blame: Vec<[Option<u32>; 2]>,
    sites: Vec<Site>,
}

impl<F: Frame> Executable<F> {
    pub fn link(code: &[Instruction], constants: &[(Register, u64)], sites: Vec<Site>) -> Self {
        let narrow =
            |register: Register| register.try_into().ok().expect("the frame is large enough");
        let (mut latest, mut calls) = (None, 0);
        let link = |(mut instruction, is_target): (Instruction, bool)| {
            latest = latest.filter(|_| !is_target);
            let flags = flags(&mut instruction, &mut latest);
            let Instruction { form, to, also, a, b, c, d, constant, target, turn, .. } =
                instruction;
            let cost = Cost::new(calls + 1, turn.is_some());
            calls = if form == Form::Jump { 0 } else { calls + 1 };
            Linked {
                handler: F::HANDLERS[form.index().expect("only listed forms are chosen")][flags],
                registers: [to, also, a, b, c, d].map(narrow),
                cost,
                immediate: if form.jumps() { target.into() } else { constant },
            }
        };
        Self {
            code: code.iter().copied().zip(targets(code)).map(link).collect(),
            constants: constants.iter().map(|&(register, bits)| (narrow(register), bits)).collect(),
            blame: code
                .iter()
                .map(|instruction| [instruction.division, instruction.turn])
                .collect(),
            sites,
        }
    }

    #[inline]
    pub fn run(&self, frame: &mut F, mut fuel: u64) -> Result<(), Fault> {
        for &(register, bits) in &self.constants {
            *frame.at(register) = bits;
        }
        let mut code = &*self.code;
        loop {
            // A chain starts where a jump lands, so it has no use for the latest result.
            let mut chain = Chain { code: &self.code, end: End::Halted };
            let (left, budget) =
                (code[0].handler)(code, frame, &mut chain, 0.into(), Budget::new(fuel));
            let at = self.code.len() - left;
            match chain.end {
                End::Halted => return Ok(()),
                End::OverBudget => {
                    let fuel_left = fuel.checked_sub(budget.turns_taken());
                    fuel = fuel_left.ok_or_else(|| self.fault(at, chain.end))?;
                    code = &self.code[self.code[at].immediate as usize..];
                }
                end => return Err(self.fault(at, end)),
            }
        }
    }

    #[cold]
    fn fault(&self, instruction: usize, end: End) -> Fault {
        let [division, turn] = self.blame[instruction];
        let site =
            |index: Option<u32>| self.sites[index.expect("what can fault has a site") as usize];
        match end {
            End::ZeroDivisor => Fault::DivisionByZero { at: site(division) },
            End::Overflow => Fault::DivisionOverflow { at: site(division) },
            End::OverBudget | End::Halted => Fault::OutOfFuel { at: site(turn) },
        }
    }
}
