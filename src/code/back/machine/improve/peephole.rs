//! Rewrites of neighbouring instructions: most save time, and one bounds chains.

use super::forward::flags;
use super::rewrite::{jump_to, rewrite};
use crate::code::back::machine::instruction::{Form, Operation, targets};
use crate::code::bytecode::Alu;

/// The most instructions between two jumps. Only a jump spends from a chain's budget, so only jumps bound a
/// chain.
const LONGEST_STRETCH: usize = 48;

/// A jump to a branch, or to the end, becomes a copy of that instruction.
pub fn thread_jumps(code: &[Operation]) -> Vec<Operation> {
    rewrite(code, |at, new| match code[at] {
        jump @ Operation { form: Form::Jump, target, .. } => match code[target as usize] {
            branch @ Operation { form: Form::Branch(_), .. } => {
                new.extend([branch, jump_to(target + 1)])
            }
            last @ Operation { form: Form::Return | Form::Halt, .. } => new.push(last),
            _ => new.push(jump),
        },
        other => new.push(other),
    })
}

pub fn break_stretches(code: &[Operation]) -> Vec<Operation> {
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

/// Lets a loop start from the result that its last turn computed last, which has not left the
/// processor yet. Every other way in goes through a copy that puts the same value there.
pub fn keep_latest(code: &[Operation]) -> Vec<Operation> {
    let (is_target, mut latest) = (targets(code), None);
    // For the start of such a loop, the jump back and its latest register.
    let mut loops = vec![None; code.len()];
    for (at, &(mut it)) in code.iter().enumerate() {
        latest = latest.filter(|_| !is_target[at]);
        flags(&mut it, &mut latest);
        let start = it.target as usize;
        if it.form.jumps()
            && start <= at
            && let Some(register) = latest
        {
            let mut first = code[start];
            if flags(&mut { first }, &mut Some(register)) != flags(&mut first, &mut None) {
                loops[start] = Some((at, register));
            }
        }
    }
    let mut jumps_back = Vec::new();
    let mut new = rewrite(code, |at, new| {
        let register = loops[at].map(|(_, register)| register);
        new.extend(register.map(|to| Operation {
            form: Form::One(Alu::Copy),
            to,
            a: to,
            ..Operation::default()
        }));
        if code[at].form.jumps()
            && loops[code[at].target as usize].is_some_and(|(back, _)| back == at)
        {
            jumps_back.push(new.len());
        }
        new.push(Operation { arrives_with: register, ..code[at] });
    });
    jumps_back.into_iter().for_each(|jump| new[jump].target += 1);
    new
}
