//! From code that only runs forwards to one graph. Both arms of a branch are computed.

use std::collections::BTreeMap;
use std::mem;

use crate::code::back::machine::graph::{Graph, Operand, Test, ZERO};
use crate::code::bytecode::{Alu, Op, Routine};

/// Each branch copies the values, so larger code is not tried.
const MOST_STEPS: usize = 4096;
const DEEPEST: usize = 256;

#[derive(Clone)]
struct Values {
    stack: Vec<Operand>,
    /// The names and the variables, by slot.
    locals: BTreeMap<u32, Operand>,
    /// The `bool` that says whether a row takes this path.
    is_taken: Operand,
}

enum Open {
    /// It has the condition, and the values of the path that is not being followed.
    Branch(Operand, Values),
    Aside(Vec<Operand>),
}

/// The graph and its results, unless the routine loops, exits or calls.
pub(super) fn translate(routine: &Routine) -> Option<(Graph, Vec<Operand>)> {
    if routine.steps.len() > MOST_STEPS || routine.deepest > DEEPEST {
        return None;
    }
    let stack = (0..).map(Operand::Held).take(routine.inputs.len()).collect();
    let mut values = Values { stack, locals: BTreeMap::new(), is_taken: Operand::Constant(1) };
    let (mut graph, mut open) = (Graph::default(), Vec::new());
    // The row-by-row run finds the word to blame, so any site will do.
    let site = Some(0);
    for step in &routine.steps {
        let (stack, depth) = (&mut values.stack, step.depth as usize);
        match &step.op {
            Op::Push(value) => stack.push(Operand::Constant(value.to_bits())),
            Op::Shuffle(word) => word.apply(stack),
            Op::Pick(place) => stack.push(stack[depth - 2 - place]),
            Op::Roll(place) => stack[depth - 1 - place..].rotate_left(1),
            Op::Bury(place) => stack[depth - 1 - place..].rotate_right(1),
            Op::Unary(word) => {
                let (alu, second) = word.meaning(step.operand(), step.is_checked);
                stack[depth - 1] =
                    graph.compute(alu, stack[depth - 1], Operand::Constant(second), site);
            }
            Op::Binary(word) => {
                let (alu, a, b) =
                    word.meaning(step.operand(), step.is_checked, stack[depth - 1], stack.pop()?);
                stack[depth - 1] = graph.compute(alu, a, b, site);
            }
            Op::Assert(_) => {
                let fails = graph.compute(Alu::Lt, stack.pop()?, values.is_taken, None);
                graph.compute(
                    Alu::CheckedSub,
                    Operand::Constant(i64::MIN.cast_unsigned()),
                    fails,
                    site,
                );
            }
            Op::Let(_) => values.locals.extend((step.slot..).step_by(2).zip(stack.drain(depth..))),
            Op::Set(..) | Op::Store(_) => drop(values.locals.insert(step.slot, stack.pop()?)),
            Op::Get(..) | Op::Move(..) | Op::Load(_) => stack.push(*values.locals.get(&step.slot)?),
            Op::Dip(_) | Op::Checked | Op::Scope => open.push(Open::Aside(stack.split_off(depth))),
            Op::If => {
                let condition = stack.pop()?;
                let is_other = graph.compute(Alu::Lt, condition, values.is_taken, None);
                open.push(Open::Branch(condition, Values { is_taken: is_other, ..values.clone() }));
                values.is_taken = graph.compute(Alu::And, condition, values.is_taken, None);
            }
            Op::Else => {
                let Open::Branch(_, other) = open.last_mut()? else { return None };
                mem::swap(&mut values, other);
            }
            Op::End => match open.pop()? {
                Open::Aside(aside) => stack.extend(aside),
                Open::Branch(condition, first) => {
                    let mut select = |first, second: &mut Operand| {
                        *second = graph.select(Test(Alu::Ne, condition, ZERO), first, *second)
                    };
                    first
                        .stack
                        .into_iter()
                        .zip(stack)
                        .for_each(|(first, second)| select(first, second));
                    values.locals.retain(|slot, second| {
                        first.locals.get(slot).map(|&first| select(first, second)).is_some()
                    });
                    values.is_taken = graph.compute(Alu::Or, first.is_taken, values.is_taken, None);
                }
            },
            Op::While
            | Op::Do
            | Op::Times
            | Op::Break
            | Op::Continue
            | Op::Return
            | Op::Call(_)
            | Op::Host(_) => return None,
        }
    }
    Some((graph, values.stack))
}
