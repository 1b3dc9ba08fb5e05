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
    use Form::*;
    // Two operations that can both fault stay apart, since an instruction has only one word to blame.
    if first.fault.is_some() && second.fault.is_some() {
        return None;
    }
    let Operation { to, a, b, .. } = first;
    let joined = Operation { to, a, b, fault: first.fault.or(second.fault), ..second };
    let both = match (first.form, second.form) {
        (One(f), One(g)) => {
            Operation { form: Both(f, g), also: second.to, c: second.a, d: second.b, ..joined }
        }
        (One(f), Branch(test)) => Operation { form: OneThenBranch(f, test), ..joined },
        (One(f), CountDown) => Operation { form: OneThenCountDown(f), ..joined },
        (One(f), Call) => Operation { form: OneThenCall(f), ..joined },
        (One(f), Return) => Operation { form: OneThenReturn(f), ..joined },
        (At(ty, f), Branch(test)) => {
            Operation { form: AtThenBranch(ty, f, test), constant: first.constant, ..joined }
        }
        (Put(ty, f), One(g)) => {
            let Operation { to, a: c, b: d, .. } = second;
            Operation { form: PutThenOne(ty, f, g), to, also: first.c, c, d, ..first }
        }
        _ => return None,
    };
    both.form.index().map(|_| both)
}

/// Lets one handler run all the turns of a loop of two instructions over one array. It changes only the form of the
/// first, so it has to come after every pass that could part the two.
pub fn mark_tight_loops(code: &mut [Operation]) {
    use Form::*;
    for at in 1..code.len() {
        let (first, second) = (code[at - 1], code[at]);
        let form = match (first.form, second.form) {
            (Put(ty, Alu::Copy), OneThenBranch(Alu::Add, test)) => Fill(ty, test),
            (PutThenOne(ty, Alu::Copy, step), AtThenBranch(_, Alu::Add, test))
                if first.constant == second.constant =>
            {
                Shift(ty, step, test)
            }
            _ => continue,
        };
        if second.target as usize == at - 1 && form.index().is_some() {
            code[at - 1].form = form;
        }
    }
}
