//! Rewrites that look across branches, which the graph of one straight run of words cannot.

use super::liveness::needed_after;
use super::peephole::thread_jumps;
use super::rewrite::{jump_to, rewrite};
use crate::code::back::machine::instruction::NARROW;
use crate::code::back::machine::instruction::Translated;
use crate::code::back::machine::instruction::{Form, Operation, Register, targets};
use crate::code::bytecode::Alu;

/// The longest routine that is simplified. Longer code spends little of its time in any one place.
const MOST_INSTRUCTIONS: usize = 2048;

/// The most copies that are remembered at once.
const MOST_COPIES: usize = 8;

pub fn simplify(translated: &mut Translated) {
    translated.instructions = thread_jumps(&translated.instructions);
    if translated.reach > NARROW || translated.instructions.len() > MOST_INSTRUCTIONS {
        return;
    }
    read_originals(translated);
    drop_the_needless(translated);
    translated.instructions = branch_over_jumps(&translated.instructions);
}

/// Reads the original in place of a copy, where only one way leads from that copy.
fn read_originals(Translated { instructions: code, registers, .. }: &mut Translated) {
    let mut ways_in: Vec<_> = (0..=code.len())
        .map(|at| {
            usize::from(
                at == 0 || !matches!(code[at - 1].form, Form::Jump | Form::Return | Form::Halt),
            )
        })
        .collect();
    code.iter().filter(|it| it.form.jumps()).for_each(|jump| ways_in[jump.target as usize] += 1);
    // For each instruction, pairs of a copy and its original.
    let mut known = vec![Vec::<(Register, Register)>::new(); code.len() + 1];
    for (at, it) in code.iter_mut().enumerate() {
        let mut copies = if ways_in[at] == 1 { std::mem::take(&mut known[at]) } else { Vec::new() };
        for operand in it.operands() {
            *operand =
                copies.iter().find(|pair| pair.0 == *operand).map_or(*operand, |pair| pair.1);
        }
        let is_copy = it.form == Form::One(Alu::Copy);
        let is_overwritten = |register: Register| match it.form {
            Form::Call => register.index() >= *registers,
            Form::Service => true,
            Form::CountDown => register == it.c,
            _ => it.written() == Some(register) && !(is_copy && it.a == it.to),
        };
        copies.retain(|pair| !is_overwritten(pair.0) && !is_overwritten(pair.1));
        copies.extend((is_copy && copies.len() < MOST_COPIES).then_some((it.to, it.a)));
        if it.form.jumps() {
            known[it.target as usize].clone_from(&copies);
        }
        if !matches!(it.form, Form::Jump | Form::Return | Form::Halt) {
            known[at + 1] = copies;
        }
    }
}

/// Takes out what nothing reads, and lets a branch make the comparison that only it reads.
fn drop_the_needless(translated: &mut Translated) {
    let Some(needed) = needed_after(translated) else { return };
    let zero =
        translated.constants.iter().find(|constant| constant.1 == 0).map(|constant| constant.0);
    let (code, is_target) = (&translated.instructions, targets(&translated.instructions));
    let merged = |at: usize| {
        let (&Operation { form: Form::One(test), to, a, b, .. }, branch) =
            (code.get(at.checked_sub(1)?)?, code.get(at)?)
        else {
            return None;
        };
        let opposite = test.opposite(a, b).filter(|_| {
            (branch.c, Some(branch.d)) == (to, zero) && !is_target[at] && !needed[at].contains(to)
        })?;
        let (test, c, d) = match branch.form {
            Form::Branch(Alu::Ne) => (test, a, b),
            Form::Branch(Alu::Eq) => opposite,
            _ => return None,
        };
        Some(Operation { form: Form::Branch(test), c, d, ..*branch })
    };
    translated.instructions = rewrite(code, |at, new| {
        let it = code[at];
        let is_idle = it.written().is_some_and(|to| {
            !needed[at].contains(to) || it.form == Form::One(Alu::Copy) && it.a == to
        });
        if !(is_idle && it.fault.is_none()) && merged(at + 1).is_none() {
            new.push(merged(at).unwrap_or(it));
        }
    });
}

/// A branch over a jump becomes the opposite branch, unless it burns fuel.
fn branch_over_jumps(code: &[Operation]) -> Vec<Operation> {
    let is_target = targets(code);
    let inverted = |at: usize| match code[at..] {
        [
            branch @ Operation { form: Form::Branch(test), turn: None, .. },
            jump @ Operation { form: Form::Jump, .. },
            ..,
        ] if branch.target as usize == at + 2 && !is_target[at + 1] => {
            let (test, c, d) = test.opposite(branch.c, branch.d)?;
            Some(Operation { form: Form::Branch(test), c, d, ..jump_to(jump.target) })
        }
        _ => None,
    };
    rewrite(code, |at, new| {
        if at == 0 || inverted(at - 1).is_none() {
            new.push(inverted(at).unwrap_or(code[at]));
        }
    })
}
