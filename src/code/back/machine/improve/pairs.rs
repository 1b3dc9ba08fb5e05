//! Making one instruction of two, since dispatch costs more than most operations.

use super::rewrite::rewrite;
use crate::code::back::machine::instruction::{Form, Operation, Register, targets};
use crate::code::bytecode::Alu;

/// The most instructions that an operation moves back to find a partner.
const FARTHEST: usize = 4;

pub fn pair_up(code: &[Operation]) -> Vec<Operation> {
    let is_target = targets(code);
    let (mut pairs, mut is_second) = (vec![None; code.len()], vec![false; code.len()]);
    // Branches and calls choose first, because they have only one neighbour to choose from.
    for is_operation in [false, true] {
        for at in 1..code.len() {
            if matches!(code[at].form, Form::One(_)) != is_operation || pairs[at].is_some() {
                continue;
            }
            let chosen = (earliest(code, &is_target, at)..at)
                .filter(|&first| pairs[first].is_none() && !is_second[first])
                .filter(|&first| first + 1 == at || !would_delay(code, first, at))
                .find_map(|first| Some((first, pair(code[first], code[at])?)));
            if let Some((first, both)) = chosen {
                (pairs[first], is_second[at]) = (Some(both), true);
            }
        }
    }
    rewrite(code, |at, new| new.extend((!is_second[at]).then(|| pairs[at].unwrap_or(code[at]))))
}

/// The first instruction that this one could directly follow, with the same results.
fn earliest(code: &[Operation], is_target: &[bool], at: usize) -> usize {
    let it = code[at];
    let can_pass = |other: Operation| {
        matches!(it.form, Form::One(_))
            && it.fault.is_none()
            && !reads(other, it.to)
            && other.written().is_some_and(|to| to != it.to && !reads(it, to))
    };
    let is_open =
        |&first: &usize| !is_target[first + 1] && (first + 1 == at || can_pass(code[first + 1]));
    (0..at).rev().take(FARTHEST).take_while(is_open).last().unwrap_or(at)
}

/// Whether the result of `first` would then reach its reader through the frame.
fn would_delay(code: &[Operation], first: usize, second: usize) -> bool {
    code[second].form != Form::One(Alu::Copy) && reads(code[first + 1], code[first].to)
}

fn reads(mut instruction: Operation, register: Register) -> bool {
    instruction.operands().any(|operand| *operand == register)
}

fn pair(first: Operation, second: Operation) -> Option<Operation> {
    let Operation { form: Form::One(f), to, a, b, fault, .. } = first else { return None };
    let (form, c, d) = match second.form {
        // A fault could not tell two operations apart.
        Form::One(g) if fault.and(second.fault).is_none() => (Form::Both(f, g), second.a, second.b),
        Form::Branch(test) => (Form::OneThenBranch(f, test), second.c, second.d),
        Form::CountDown => (Form::OneThenCountDown(f), second.c, second.d),
        Form::Call => (Form::OneThenCall(f), Register::FIRST, Register::FIRST),
        Form::Return => (Form::OneThenReturn(f), Register::FIRST, Register::FIRST),
        _ => return None,
    };
    let fault = fault.or(second.fault);
    form.index().map(|_| Operation { form, to, also: second.to, a, b, c, d, fault, ..second })
}
