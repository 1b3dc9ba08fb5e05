//! Running code word by word on a real stack, which the machine does not have.

use std::fmt;

use super::alu::Alu;
use super::machine::ENDLESS_FUEL;
use super::verify::Step;
use super::{DynCode, Fault, Op, Site, Value, text};
use crate::TraceStep;

impl DynCode {
    /// Like [`run`](Self::run), and shows `observer` the stack after every word.
    ///
    /// The steps are those of [`Program::trace`](crate::Program::trace).
    ///
    /// # Errors
    /// As `run`.
    pub fn trace(
        &self,
        args: &[Value],
        observer: impl FnMut(TraceStep<'_>),
    ) -> Result<Vec<Value>, Fault> {
        self.trace_with_fuel(args, ENDLESS_FUEL, observer)
    }

    /// Like [`trace`](Self::trace), and sure to end.
    ///
    /// # Errors
    /// As [`run_with_fuel`](Self::run_with_fuel).
    pub fn trace_with_fuel(
        &self,
        args: &[Value],
        fuel: u64,
        mut observer: impl FnMut(TraceStep<'_>),
    ) -> Result<Vec<Value>, Fault> {
        self.check_arguments(args)?;
        let steps = self.body.verified(self.inputs()).ok_or(Fault::TooLarge)?.steps;
        let blocks = match_blocks(&steps);
        let mut walk =
            Walk { code: self, steps: &steps, stack: args.to_vec(), aside: Vec::new(), fuel };
        let mut at = 0;
        while at < steps.len() {
            let (next, finished) = walk.step(at, blocks[at])?;
            if finished {
                let ops = || steps[blocks[at].start..next].iter().map(|step| step.op);
                let values =
                    || walk.stack.iter().map(|value| fmt::from_fn(move |f| write!(f, "{value}")));
                observer(TraceStep {
                    word: &fmt::from_fn(|f| text::write_ops("", ops(), f)),
                    stack: &fmt::from_fn(|f| f.debug_list().entries(values()).finish()),
                });
            }
            at = next;
        }
        Ok(walk.stack)
    }
}

/// The indices of the first step of a word, of its `Else` or `Do`, and of its last step.
#[derive(Clone, Copy)]
struct Extent {
    start: usize,
    middle: usize,
    end: usize,
}

/// For each step, the extent of the word that it belongs to.
fn match_blocks(steps: &[Step]) -> Vec<Extent> {
    let mut extents: Vec<Extent> = Vec::with_capacity(steps.len());
    let mut open: Vec<usize> = Vec::new();
    for (at, step) in steps.iter().enumerate() {
        extents.push(Extent { start: at, middle: at, end: at });
        match (step.op, open.last()) {
            (Op::Else | Op::Do, Some(&start)) => extents[start].middle = at,
            (Op::End, Some(&start)) => {
                let extent = Extent { end: at, ..extents[start] };
                [start, extent.middle, at].into_iter().for_each(|part| extents[part] = extent);
                open.pop();
            }
            (op, _) if op.effect().is_none() => open.push(at),
            _ => {}
        }
    }
    extents
}

struct Walk<'a> {
    code: &'a DynCode,
    steps: &'a [Step],
    stack: Vec<Value>,
    /// What `dip` has set aside, and the turns that each `times` has left.
    aside: Vec<Value>,
    fuel: u64,
}

fn pop(stack: &mut Vec<Value>) -> Value {
    stack.pop().expect("verified code does not underflow")
}

impl Walk<'_> {
    /// Runs one step. Returns the next, and whether a word has just finished.
    fn step(&mut self, at: usize, word: Extent) -> Result<(usize, bool), Fault> {
        let (finish, go_after) = ((word.end + 1, true), |step: usize| (step + 1, false));
        let opener = self.steps[word.start];
        Ok(match (self.steps[at].op, opener.op) {
            (Op::If, _) => go_after(if self.pop_bool() { at } else { word.middle }),
            (Op::While, _) => go_after(at),
            (Op::Do, _) if self.pop_bool() => self.burn(opener).map(|()| go_after(at))?,
            (Op::End, Op::While) => go_after(word.start),
            (op, Op::Times) => {
                let holder = if op == Op::Times { &mut self.stack } else { &mut self.aside };
                let Value::I64(turns @ 1..) = pop(holder) else { return Ok(finish) };
                self.aside.push(Value::I64(turns - 1));
                self.burn(opener).map(|()| go_after(word.start))?
            }
            (Op::Dip(count), _) => {
                self.aside.extend(self.stack.drain(self.stack.len() - count..));
                go_after(at)
            }
            (Op::End, Op::Dip(count)) => {
                self.stack.extend(self.aside.drain(self.aside.len() - count..));
                finish
            }
            (Op::Else | Op::Do | Op::End, _) => finish,
            _ => self.plain_word(opener).map(|()| finish)?,
        })
    }

    fn plain_word(&mut self, step: Step) -> Result<(), Fault> {
        let depth = self.stack.len();
        let (result, (alu, first, second)) = match step.op {
            Op::Unary(word) => {
                let (alu, second) = Alu::for_unary(word, step.operand());
                (word.result(step.operand()), (alu, pop(&mut self.stack).to_bits(), second))
            }
            Op::Binary(word) => {
                let [upper, lower] = [(); 2].map(|()| pop(&mut self.stack).to_bits());
                (word.result(step.operand()), Alu::for_binary(word, step.operand(), lower, upper))
            }
            op => {
                match op {
                    Op::Push(value) => self.stack.push(value),
                    Op::Shuffle(word) => word.apply(&mut self.stack),
                    Op::Pick(place) => self.stack.push(self.stack[depth - 1 - place]),
                    Op::Roll(place) => self.stack[depth - 1 - place..].rotate_left(1),
                    Op::Bury(place) => self.stack[depth - 1 - place..].rotate_right(1),
                    _ => unreachable!("blocks are handled by `step`"),
                }
                return Ok(());
            }
        };
        let bits =
            alu.apply(first, second).ok_or_else(|| Fault::division(second, self.site(step)))?;
        self.stack.push(Value::from_bits(result, bits));
        Ok(())
    }

    fn pop_bool(&mut self) -> bool {
        pop(&mut self.stack) == Value::Bool(true)
    }

    fn burn(&mut self, looping: Step) -> Result<(), Fault> {
        let left = self.fuel.checked_sub(1);
        self.fuel = left.ok_or_else(|| Fault::OutOfFuel { at: self.site(looping) })?;
        Ok(())
    }

    fn site(&self, step: Step) -> Site {
        self.code.body.located(step.site().expect("only divisions and loops fault"))
    }
}
