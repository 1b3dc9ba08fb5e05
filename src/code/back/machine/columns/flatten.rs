//! From code that only runs forwards to one graph.
//!
//! Rows differ in the branches that they take, so both arms are computed for every row, and a select
//! keeps the right values. Work inside an arm is thus *speculative*: row by row it might be skipped.

use std::collections::BTreeMap;
use std::mem;

use crate::code::back::machine::instruction::{Register, Site};
use crate::code::back::machine::translate::graph::{Graph, Operand, Test, ZERO};
use crate::code::bytecode::{Alu, Local, Op, Routine, TypedOp};

/// The most steps that are flattened. Each branch copies the values, so larger code would take too long.
const MOST_STEPS: usize = 4096;
const DEEPEST: usize = 256;
const MOST_NODES: usize = 8192;

/// The site of every fault here. It names no word, since a block of rows with a fault is run again row by
/// row, which finds the word to blame.
const ANY_SITE: Option<Site> = Some(Site(0));

pub struct Translation {
    pub graph: Graph,
    pub results: Vec<Operand>,
    /// For each node, whether it is speculative.
    pub is_speculative: Vec<bool>,
}

#[derive(Clone)]
struct Path {
    stack: Vec<Operand>,
    locals: BTreeMap<Local, Operand>,
    /// The `bool` that says whether a row takes this path.
    is_taken: Operand,
}

enum Open {
    /// A branch, with its condition and the path that is not being followed.
    Branch(Operand, Path),
    /// Any other block, and what it has set aside.
    Aside(Vec<Operand>),
}

struct Translator {
    graph: Graph,
    path: Path,
    open: Vec<Open>,
    /// How many of the open blocks are branches.
    branches: usize,
}

/// The graph of a routine, or `None` if the routine loops, exits or calls, or is too large.
pub fn translate(routine: &Routine) -> Option<Translation> {
    if routine.steps.len() > MOST_STEPS || routine.deepest > DEEPEST {
        return None;
    }
    let stack = Register::FIRST.onwards().map(Operand::Held).take(routine.inputs.len()).collect();
    let path = Path { stack, locals: BTreeMap::new(), is_taken: Operand::Constant(1) };
    let mut translator =
        Translator { graph: Graph::default(), path, open: Vec::new(), branches: 0 };
    let mut is_speculative = Vec::new();
    for step in &routine.steps {
        let is_in_branch = translator.branches > 0 || matches!(step.op, Op::If);
        translator.step(step)?;
        is_speculative.resize(translator.graph.0.len(), is_in_branch);
        if is_speculative.len() > MOST_NODES {
            return None;
        }
    }
    Some(Translation { graph: translator.graph, results: translator.path.stack, is_speculative })
}

impl Translator {
    fn step(&mut self, step: &TypedOp) -> Option<()> {
        let (Path { stack, locals, .. }, depth) = (&mut self.path, step.depth as usize);
        match &step.op {
            Op::Push(value) => stack.push(Operand::Constant(value.to_bits())),
            Op::Shuffle(word) => word.apply(stack),
            Op::Pick(place) => stack.push(stack[depth - 2 - place]),
            Op::Roll(place) => stack[depth - 1 - place..].rotate_left(1),
            Op::Bury(place) => stack[depth - 1 - place..].rotate_right(1),
            Op::Discard(_) => stack.truncate(depth),
            Op::Unary(word) => {
                let (alu, second) = word.meaning(step.operand(), step.is_checked);
                stack[depth - 1] =
                    self.graph.compute(alu, stack[depth - 1], Operand::Constant(second), ANY_SITE);
            }
            Op::Binary(word) => {
                let (alu, a, b) =
                    word.meaning(step.operand(), step.is_checked, stack[depth - 1], stack.pop()?);
                stack[depth - 1] = self.graph.compute(alu, a, b, ANY_SITE);
            }
            Op::Assert(_) => {
                let holds = stack.pop()?;
                let fails = self.taken_unless(holds);
                self.fault_where(fails);
            }
            Op::Let(_) => locals.extend(Local::names_from(step.names()).zip(stack.drain(depth..))),
            Op::Set(..) | Op::Store(_) => drop(locals.insert(step.local(), stack.pop()?)),
            Op::Get(..) | Op::Move(..) | Op::Load(_) => stack.push(*locals.get(&step.local())?),
            Op::Dip(_) | Op::Checked | Op::Scope | Op::Bare(_) | Op::Place(_) | Op::Lent(_) => {
                self.open.push(Open::Aside(stack.split_off(depth)))
            }
            Op::If => {
                let condition = stack.pop()?;
                self.fork(condition);
            }
            Op::Else => {
                let Open::Branch(_, other) = self.open.last_mut()? else { return None };
                mem::swap(&mut self.path, other);
            }
            Op::End => match self.open.pop()? {
                Open::Aside(aside) => stack.extend(aside),
                Open::Branch(condition, first) => self.join(condition, first),
            },
            _ => return None,
        }
        Some(())
    }

    /// Whether a row takes this path and the condition is false. Of two `bool`s, only 0 is below 1.
    fn taken_unless(&mut self, condition: Operand) -> Operand {
        self.graph.compute(Alu::Lt, condition, self.path.is_taken, None)
    }

    /// Makes the rows fail for which a `bool` is true. A graph can fail only in an operation that has no
    /// result, so this subtracts the `bool` from `i64::MIN`, with a check.
    fn fault_where(&mut self, fails: Operand) {
        self.graph.compute(
            Alu::CheckedSub,
            Operand::Constant(i64::MIN.cast_unsigned()),
            fails,
            ANY_SITE,
        );
    }

    fn fork(&mut self, condition: Operand) {
        let other = Path { is_taken: self.taken_unless(condition), ..self.path.clone() };
        self.open.push(Open::Branch(condition, other));
        self.path.is_taken = self.graph.compute(Alu::And, condition, self.path.is_taken, None);
        self.branches += 1;
    }

    /// Joins the first arm to the second, which is the current path.
    fn join(&mut self, condition: Operand, first: Path) {
        let mut select = |first, second: &mut Operand| {
            *second = self.graph.select(Test(Alu::Ne, condition, ZERO), first, *second);
        };
        first
            .stack
            .into_iter()
            .zip(&mut self.path.stack)
            .for_each(|(first, second)| select(first, second));
        // A name that only one arm has set is not read again, so it is forgotten.
        self.path.locals.retain(|local, second| {
            first.locals.get(local).map(|&first| select(first, second)).is_some()
        });
        self.path.is_taken = self.graph.compute(Alu::Or, first.is_taken, self.path.is_taken, None);
        self.branches -= 1;
    }
}
