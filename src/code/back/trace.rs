//! Running code word by word on a real stack, which the machine does not have.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use super::printer::Printer;
use crate::TraceStep;
use crate::code::bytecode::{
    Alu, Fault, MAX_CALLS, MOST_CALL_VALUES, Module, Name, Op, Routine, Step, Trap, Value,
};

/// Shows `observer` the stack after every word.
pub fn trace(
    module: &Module,
    printer: &Printer,
    args: &[Value],
    fuel: u64,
    observer: &mut dyn FnMut(TraceStep<'_>),
) -> Result<Vec<Value>, Fault> {
    let extents: Vec<_> =
        module.routines.iter().map(|routine| match_blocks(&routine.steps)).collect();
    let (mut run, mut callers) =
        (Run { stack: args.to_vec(), fuel, ..Run::default() }, Vec::<Run>::new());
    let mut held = 0;
    loop {
        let (routine, at) = (&module.routines[run.routine], run.next);
        let finished = match routine.steps.get(at) {
            Some(step @ Step { op: Op::Call(function), .. }) => {
                if callers.len() == MAX_CALLS || held + run.size() > MOST_CALL_VALUES {
                    return Err(fault(routine, step, Trap::TooDeep(&function.name)));
                }
                run.burn(routine, step)?;
                let stack = run.stack.split_off(run.stack.len() - function.signature.inputs.len());
                run.stack.shrink_to_fit();
                held += run.size();
                let callee =
                    Run { routine: step.slot as usize, stack, fuel: run.fuel, ..Run::default() };
                callers.push(std::mem::replace(&mut run, callee));
                None
            }
            Some(_) => run.step(routine, &extents[run.routine])?,
            None => {
                let Some(caller) = callers.pop() else { return Ok(run.stack) };
                held -= caller.size();
                let callee = std::mem::replace(&mut run, caller);
                run.stack.extend(callee.stack);
                (run.fuel, run.next) = (callee.fuel, run.next + 1);
                Some(run.next - 1..run.next)
            }
        };
        if let Some(word) = finished {
            let ops =
                || module.routines[run.routine].steps[word.clone()].iter().map(|step| &step.op);
            let values =
                || run.stack.iter().map(|value| fmt::from_fn(move |f| write!(f, "{value}")));
            observer(TraceStep {
                word: &fmt::from_fn(|f| printer.write_ops("", ops(), false, f)),
                stack: &fmt::from_fn(|f| f.debug_list().entries(values()).finish()),
                names: &|show| {
                    run.names.iter().try_for_each(|(name, value)| match value {
                        Some(value) => show(name, value),
                        None => Ok(()),
                    })
                },
            });
        }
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
        match (&step.op, open.last()) {
            (Op::Else | Op::Do, Some(&start)) => extents[start].middle = at,
            (Op::End, Some(&start)) => {
                let extent = Extent { end: at, ..extents[start] };
                [start, extent.middle, at].into_iter().for_each(|part| extents[part] = extent);
                open.pop();
            }
            (op, _) if op.opens_block() => open.push(at),
            _ => {}
        }
    }
    extents
}

/// One call of a routine.
#[derive(Default)]
struct Run {
    routine: usize,
    next: usize,
    stack: Vec<Value>,
    /// What `dip` has set aside, and the turns that each `times` has left.
    aside: Vec<Value>,
    /// Each name in scope, with its value unless that has been moved.
    names: Vec<(Name, Option<Value>)>,
    variables: BTreeMap<u32, Value>,
    /// The start of each open loop and scope, and how many values were aside outside it.
    targets: Vec<(usize, usize)>,
    /// Whether an exit has led to the next step, which is the end of its loop or scope.
    is_leaving: bool,
    fuel: u64,
}

fn pop(stack: &mut Vec<Value>) -> Value {
    stack.pop().expect("verified code does not underflow")
}

fn fault(routine: &Routine, step: &Step, trap: Trap<'_>) -> Fault {
    routine.blame(step).expect("what can fault has a site").fault(trap)
}

impl Run {
    fn size(&self) -> usize {
        self.stack.len() + self.aside.len() + self.names.len() + self.variables.len()
    }

    /// Runs one step, and returns the steps of the word that has just finished, if any.
    fn step(
        &mut self,
        routine: &Routine,
        extents: &[Extent],
    ) -> Result<Option<Range<usize>>, Fault> {
        let at = self.next;
        let (step, word) = (&routine.steps[at], extents[at]);
        let opener = &routine.steps[word.start];
        if matches!(step.op, Op::While | Op::Times | Op::Scope) {
            self.targets.push((at, self.aside.len()));
        } else if !step.op.is_word() {
            self.names.truncate(step.slot as usize / 2);
        }
        let goes_on_after = match (&step.op, &opener.op) {
            _ if std::mem::take(&mut self.is_leaving) => None,
            (Op::If, _) => Some(if self.pop_bool() { at } else { word.middle }),
            (Op::While | Op::Checked | Op::Scope, _) => Some(at),
            (Op::Do, _) if self.pop_bool() => self.burn(routine, opener).map(|()| Some(at))?,
            (Op::End, Op::While) => Some(word.start),
            (op, Op::Times) => {
                match pop(if op.is_word() { &mut self.stack } else { &mut self.aside }) {
                    Value::I64(turns @ 1..) => {
                        self.aside.push(Value::I64(turns - 1));
                        self.burn(routine, opener).map(|()| Some(word.start))?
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
            (Op::Break | Op::Continue | Op::Return, _) => {
                return Ok(Some(self.leave(routine, extents)));
            }
            _ => self.plain_word(step).map(|()| None).map_err(|trap| fault(routine, step, trap))?,
        };
        self.next = goes_on_after.unwrap_or(word.end) + 1;
        if goes_on_after.is_none() {
            self.targets.pop_if(|target| target.0 == word.start);
        }
        Ok(goes_on_after.is_none().then_some(word.start..self.next))
    }

    /// Takes an exit.
    fn leave(&mut self, routine: &Routine, extents: &[Extent]) -> Range<usize> {
        let (at, op) = (self.next, &routine.steps[self.next].op);
        let is_scope = |start: usize| matches!(routine.steps[start].op, Op::Scope);
        while self
            .targets
            .pop_if(|target| matches!(op, Op::Return) && !is_scope(target.0))
            .is_some()
        {}
        self.next = match self.targets.last().copied() {
            None => routine.steps.len(),
            Some((start, aside)) => {
                let end = extents[start].end;
                self.is_leaving = !matches!(op, Op::Continue);
                let keeps_counter =
                    !self.is_leaving && matches!(routine.steps[start].op, Op::Times);
                self.aside.truncate(aside + usize::from(keeps_counter));
                end
            }
        };
        at..at + 1
    }

    fn plain_word<'a>(&mut self, step: &'a Step) -> Result<(), Trap<'a>> {
        let (stack, depth, name) = (&mut self.stack, step.depth as usize, step.slot as usize / 2);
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
            Op::Let(names) => {
                self.names.extend(names.iter().map(Arc::clone).zip(stack.drain(depth..).map(Some)))
            }
            Op::Get(..) => stack.extend(self.names[name].1),
            Op::Move(..) => stack.extend(self.names[name].1.take()),
            Op::Set(..) => self.names[name].1 = stack.pop(),
            Op::Load(_) => stack.push(self.variables[&step.slot]),
            Op::Store(_) => drop(self.variables.insert(step.slot, pop(stack))),
            Op::Host(host) => {
                let arguments = stack.drain(stack.len() - host.signature.inputs.len()..);
                let mut registers: Vec<u64> = arguments.map(Value::to_bits).collect();
                registers.resize(host.signature.width(), 0);
                (*host.call)(&mut registers).map_err(|message| Trap::Host(&host.name, message))?;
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

    fn burn(&mut self, routine: &Routine, step: &Step) -> Result<(), Fault> {
        self.fuel =
            self.fuel.checked_sub(1).ok_or_else(|| fault(routine, step, Trap::OutOfFuel))?;
        Ok(())
    }
}
