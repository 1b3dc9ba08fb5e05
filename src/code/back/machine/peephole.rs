//! Rewrites of neighbouring instructions: two that save dispatches, and one that bounds chains.

use super::instruction::{Form, Instruction, targets};

/// Every so many instructions there is a jump, since only those bound a chain of handlers.
const LONGEST_STRETCH: usize = 48;

pub(super) fn improve(mut code: Vec<Instruction>) -> Vec<Instruction> {
    for pass in [thread_jumps, pair_up, break_stretches] {
        code = pass(&code);
    }
    code
}

/// Replaces each instruction by any number of them. Targets are given as old indices.
fn rewrite(
    code: &[Instruction],
    mut replace: impl FnMut(usize, &mut Vec<Instruction>),
) -> Vec<Instruction> {
    let mut new = Vec::with_capacity(code.len());
    let mut new_index = Vec::with_capacity(code.len());
    for at in 0..code.len() {
        new_index.push(new.len() as u32);
        replace(at, &mut new);
    }
    for jump in new.iter_mut().filter(|instruction| instruction.form.jumps()) {
        jump.target = new_index[jump.target as usize];
    }
    new
}

fn jump_to(target: u32) -> Instruction {
    Instruction { form: Form::Jump, target, ..Instruction::default() }
}

/// A jump to a branch, or to the end, becomes a copy of that instruction.
fn thread_jumps(code: &[Instruction]) -> Vec<Instruction> {
    rewrite(code, |at, new| match code[at] {
        Instruction { form: Form::Jump, target, .. }
            if let branch @ Instruction { form: Form::Branch(_), .. } = code[target as usize] =>
        {
            new.extend([branch, jump_to(target + 1)]);
        }
        Instruction { form: Form::Jump, target, .. }
            if let last @ Instruction { form: Form::Return | Form::Halt, .. } =
                code[target as usize] =>
        {
            new.push(last);
        }
        other => new.push(other),
    })
}

/// Pairs are chosen from the end, so that the test of a loop gets its partner first.
fn pair_up(code: &[Instruction]) -> Vec<Instruction> {
    let is_target = targets(code);
    let mut is_second = vec![false; code.len() + 1];
    for at in (1..code.len()).rev() {
        is_second[at] =
            !is_second[at + 1] && !is_target[at] && pair(code[at - 1], code[at]).is_some();
    }
    rewrite(code, |at, new| match is_second[at..] {
        [true, ..] => {}
        [_, true, ..] => new.extend(pair(code[at], code[at + 1])),
        _ => new.push(code[at]),
    })
}

fn pair(first: Instruction, second: Instruction) -> Option<Instruction> {
    let Instruction { form: Form::One(f), to, a, b, fault, .. } = first else { return None };
    let (form, c, d) = match second.form {
        // A fault could not tell two operations apart.
        Form::One(g) if fault.and(second.fault).is_none() => (Form::Both(f, g), second.a, second.b),
        Form::Branch(test) => (Form::OneThenBranch(f, test), second.c, second.d),
        Form::CountDown => (Form::OneThenCountDown(f), second.c, second.d),
        _ => return None,
    };
    let fault = fault.or(second.fault);
    form.index().map(|_| Instruction { form, to, also: second.to, a, b, c, d, fault, ..second })
}

fn break_stretches(code: &[Instruction]) -> Vec<Instruction> {
    let mut stretch = 0;
    rewrite(code, |at, new| {
        stretch = if code[at].form.ends_stretch() { 0 } else { stretch + 1 };
        new.push(code[at]);
        if stretch == LONGEST_STRETCH {
            new.push(jump_to(at as u32 + 1));
            stretch = 0;
        }
    })
}
