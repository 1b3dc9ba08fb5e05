//! Which registers of a narrow routine are still to be read, after each instruction.

use crate::code::back::machine::instruction::NARROW;
use crate::code::back::machine::instruction::Translated;
use crate::code::back::machine::instruction::{Form, Operation, Register};

/// The most passes over the code. Each carries what is needed round one more level of loops, and deeper
/// nests are left alone.
const MOST_PASSES: usize = 8;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Registers([u64; NARROW / 64]);

impl Registers {
    pub fn contains(&self, register: Register) -> bool {
        self.0[register.index() / 64] >> (register.0 % 64) & 1 == 1
    }

    fn set(&mut self, register: Register, is_member: bool) {
        let (word, bit) = (&mut self.0[register.index() / 64], register.0 % 64);
        *word = *word & !(1 << bit) | u64::from(is_member) << bit;
    }
}

/// These methods know only the forms that exist before instructions are paired.
impl Operation {
    pub fn written(&self) -> Option<Register> {
        use Form::*;
        matches!(self.form, One(_) | Two(..) | Three(..) | Select(_) | Load | At(..) | AtThen(..))
            .then_some(self.to)
    }

    /// The operands that the instruction reads and does not write.
    pub fn operands(&mut self) -> impl Iterator<Item = &mut Register> {
        let Self { form, a, b, c, d, .. } = self;
        let used = match form {
            Form::One(crate::code::bytecode::Alu::Copy) => 0..1,
            Form::One(_) | Form::At(..) => 0..2,
            Form::Two(..) | Form::AtThen(..) | Form::Put(..) => 0..3,
            Form::Three(..) | Form::Select(_) | Form::BranchIfBoth(..) | Form::PutResult(..) => {
                0..4
            }
            Form::Branch(_) => 2..4,
            _ => 0..0,
        };
        [a, b, c, d].into_iter().take(used.end).skip(used.start)
    }
}

pub fn needed_after(translated: &Translated) -> Option<Vec<Registers>> {
    let code = &translated.instructions;
    let (mut before, mut after) =
        (vec![Registers::default(); code.len() + 1], vec![Registers::default(); code.len()]);
    let callee = translated.first_of_callee();
    for _ in 0..MOST_PASSES {
        let mut has_changed = false;
        for (at, &(mut it)) in code.iter().enumerate().rev() {
            let goes_on = !matches!(it.form, Form::Jump | Form::Return | Form::Halt);
            let mut needed = if goes_on { before[at + 1] } else { Registers::default() };
            if it.form.jumps() {
                needed
                    .0
                    .iter_mut()
                    .zip(before[it.target as usize].0)
                    .for_each(|(ours, theirs)| *ours |= theirs);
            }
            after[at] = needed;
            match it.form {
                Form::Return | Form::Halt => Register::FIRST
                    .onwards()
                    .take(it.passes as usize)
                    .for_each(|result| needed.set(result, true)),
                Form::Call => callee
                    .onwards()
                    .take_while(|its| its.index() < translated.reach)
                    .for_each(|its| needed.set(its, its < callee.above(it.passes as usize))),
                Form::Service => needed = Registers([u64::MAX; NARROW / 64]),
                Form::CountDown => needed.set(it.c, true),
                _ => it.written().into_iter().for_each(|register| needed.set(register, false)),
            }
            it.operands().for_each(|register| needed.set(*register, true));
            has_changed |= std::mem::replace(&mut before[at], needed) != needed;
        }
        if !has_changed {
            return Some(after);
        }
    }
    None
}
