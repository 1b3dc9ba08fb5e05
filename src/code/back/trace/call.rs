//! One call of a routine, while it runs.

use std::collections::BTreeMap;
use std::ops::Range;

use super::outline::Outline;
use crate::code::bytecode::{
    Alu, Fault, Local, Op, RoutineIndex, Surroundings, Trap, TypedOp, Value,
};
use crate::flow::Jump;

pub struct Call {
    pub routine: RoutineIndex,
    /// The step that ran last, and the one that runs next.
    pub latest: usize,
    pub next: usize,
    pub stack: Vec<Value>,
    /// What `dip` has set aside, and the turns that each `times` has left.
    pub aside: Vec<Value>,
    /// The value of each name in scope, unless it has been moved.
    pub names: Vec<Option<Value>>,
    /// What each moved name had. The verifier lets some text read it again on the next turn of a loop.
    pub moved: BTreeMap<u32, Option<Value>>,
    pub variables: BTreeMap<u32, Option<Value>>,
    /// Whether an exit has led to the next step, which is the end of its block.
    is_leaving: bool,
}

fn pop(stack: &mut Vec<Value>) -> Value {
    stack.pop().expect("verified code does not underflow")
}

impl Call {
    pub fn new(routine: RoutineIndex, stack: Vec<Value>) -> Self {
        let (aside, names, moved, variables) = Default::default();
        Self {
            routine,
            latest: 0,
            next: 0,
            stack,
            aside,
            names,
            moved,
            variables,
            is_leaving: false,
        }
    }

    /// Runs one step, and returns the steps of the word that has just finished, if any.
    pub fn step(
        &mut self,
        outline: &Outline<'_>,
        fuel: &mut u64,
        around: &mut Surroundings<'_>,
    ) -> Result<Option<Range<usize>>, Fault> {
        let at = self.next;
        let (step, word) = (&outline.routine.steps[at], outline.points[at].word);
        let opener = &outline.routine.steps[word.start];
        self.latest = at;
        if !step.op.is_word() {
            self.names.truncate(step.names() as usize);
        }
        let mut turn_after = |step: usize| outline.burn(fuel, opener).map(|()| Some(step));
        let goes_on_after = match (&step.op, &opener.op) {
            _ if std::mem::take(&mut self.is_leaving) => None,
            (Op::If, _) => Some(if self.pop_bool() { at } else { word.middle }),
            (
                Op::While(_) | Op::Checked | Op::Scope | Op::Bare(_) | Op::Place(_) | Op::Lent(_),
                _,
            ) => Some(at),
            (Op::Do, _) if self.pop_bool() => turn_after(at)?,
            (Op::End, Op::While(_)) => Some(word.start),
            (_, Op::Loop(_)) => turn_after(word.start)?,
            (op, Op::Times(_)) => {
                match pop(if op.is_word() { &mut self.stack } else { &mut self.aside }) {
                    Value::I64(turns @ 1..) => {
                        self.aside.push(Value::I64(turns - 1));
                        turn_after(word.start)?
                    }
                    _ => None,
                }
            }
            (Op::Dip(count), _) => {
                self.aside.extend(self.stack.drain(self.stack.len() - count..));
                Some(at)
            }
            (Op::End, Op::Dip(count)) => {
                self.stack.extend(self.aside.drain(self.aside.len() - count..));
                None
            }
            (Op::Else | Op::Do | Op::End, _) => None,
            (&Op::Exit(jump, _), _) => {
                self.leave(jump, outline);
                return Ok(Some(at..at + 1));
            }
            _ => self
                .plain_word(step, around)
                .map(|()| None)
                .map_err(|trap| outline.fault(step, trap))?,
        };
        self.next = goes_on_after.unwrap_or(word.end) + 1;
        Ok(goes_on_after.is_none().then_some(word.start..self.next))
    }

    /// Takes an exit, to the end of its block.
    fn leave(&mut self, jump: Jump, outline: &Outline<'_>) {
        let Some(start) = outline.points[self.next].target else {
            self.next = outline.points.len();
            return;
        };
        self.is_leaving = jump != Jump::Continue;
        let keeps_counter =
            !self.is_leaving && matches!(outline.routine.steps[start].op, Op::Times(_));
        self.aside.truncate(outline.points[start].aside + usize::from(keeps_counter));
        self.next = outline.points[start].word.end;
    }

    fn plain_word<'a>(
        &mut self,
        step: &'a TypedOp,
        around: &mut Surroundings<'_>,
    ) -> Result<(), Trap<'a>> {
        let (stack, depth) = (&mut self.stack, step.depth as usize);
        let compute = |ty, (alu, first, second): (Alu, u64, u64)| {
            alu.apply(first, second)
                .map(|bits| Value::from_bits(ty, bits))
                .ok_or(Trap::Arithmetic(second))
        };
        match &step.op {
            Op::Push(value) => stack.push(*value),
            Op::Shuffle(word) => word.apply(stack),
            Op::Pick(place) => stack.push(stack[stack.len() - 1 - place]),
            Op::Roll(place) => stack[depth - 1 - place..].rotate_left(1),
            Op::Bury(place) => stack[depth - 1 - place..].rotate_right(1),
            Op::Discard(_) => stack.truncate(depth),
            Op::Unary(word) => {
                let (alu, second) = word.meaning(step.operand(), step.is_checked);
                stack[depth - 1] = compute(
                    word.result(step.operand()),
                    (alu, stack[depth - 1].to_bits(), second),
                )?;
            }
            Op::Binary(word) => {
                let (upper, lower) = (pop(stack).to_bits(), stack[depth - 1].to_bits());
                let meaning = word.meaning(step.operand(), step.is_checked, lower, upper);
                stack[depth - 1] = compute(word.result(step.operand()), meaning)?;
            }
            Op::Assert(message) if pop(stack) == Value::Bool(false) => {
                return Err(Trap::Assertion(message));
            }
            Op::Assert(_) => {}
            Op::Fail(message) => return Err(Trap::Assertion(message)),
            Op::Let(_) => self.names.extend(stack.drain(depth..).map(Some)),
            Op::Get(..) | Op::Move(..) => {
                let Local::Name(index) = step.local() else { unreachable!("it reads a name") };
                let place = &mut self.names[index as usize];
                let value = place.or_else(|| self.moved[&index]);
                if let Op::Move(..) = step.op {
                    self.moved.insert(index, value);
                    *place = None;
                }
                stack.extend(value);
            }
            Op::Load(_) | Op::Set(..) | Op::Store(_) => {
                let place = match step.local() {
                    Local::Name(index) => &mut self.names[index as usize],
                    Local::Variable(index) => self.variables.entry(index).or_default(),
                };
                match step.op {
                    Op::Load(_) => stack.extend(*place),
                    _ => *place = stack.pop(),
                }
            }
            Op::At(array) | Op::Put(array) => {
                let (elements, index) =
                    (&mut around.arrays.elements[step.array().0 as usize], pop(stack).to_bits());
                let done = match step.op {
                    Op::At(_) => elements
                        .at(array.ty, index)
                        .map(|bits| stack.push(Value::from_bits(array.ty, bits))),
                    _ => elements.put(array.ty, index, pop(stack).to_bits()),
                };
                done.ok_or(Trap::OutOfBounds(array, index))?;
            }
            Op::Len(array) => stack.push(Value::I64(array.length as i64)),
            Op::Host(host) => {
                let arguments = stack.drain(stack.len() - host.signature.inputs.len()..);
                let mut registers: Vec<u64> = arguments.map(Value::to_bits).collect();
                registers.resize(host.signature.width(), 0);
                around.call(host, &mut registers)?;
                stack.extend(
                    host.signature
                        .outputs
                        .iter()
                        .zip(registers)
                        .map(|(&ty, bits)| Value::from_bits(ty, bits)),
                );
            }
            _ => unreachable!("control flow is handled by `step`"),
        }
        Ok(())
    }

    fn pop_bool(&mut self) -> bool {
        pop(&mut self.stack) == Value::Bool(true)
    }
}
