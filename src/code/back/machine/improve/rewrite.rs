//! Changing a list of instructions while its jumps keep their targets.

use crate::code::back::machine::instruction::{Form, Operation};

/// Replaces each instruction by any number of them. Targets are given as old indices.
pub fn rewrite(
    code: &[Operation],
    mut replace: impl FnMut(usize, &mut Vec<Operation>),
) -> Vec<Operation> {
    let mut new = Vec::with_capacity(code.len() + code.len() / 4);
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

pub fn jump_to(target: u32) -> Operation {
    Operation { form: Form::Jump, target, ..Operation::default() }
}
