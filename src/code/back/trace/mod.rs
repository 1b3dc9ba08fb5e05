//! Running code word by word on a real stack, which the machine does not have.
//!
//! A trace ends as a run on the machine does. So it asks the machine's [`Room`] whether a call fits,
//! and keeps the calls that wait in about the memory that they have there.

mod call;
mod callers;
mod outline;

use call::Call;
use callers::Callers;
use outline::Outline;

use super::machine::Room;
use super::printer::Printer;
use crate::TraceStep;
use crate::code::bytecode::{
    Fault, Module, Op, Routine, RoutineIndex, Surroundings, Trap, TypedOp, Value,
};
use crate::newer_std::written_by;
use crate::word::engine::spelling::written_name;

pub struct Tracer<'a> {
    pub module: &'a Module,
    pub room: &'a Room,
    pub printer: &'a Printer,
}

impl Tracer<'_> {
    /// Shows `observer` the stack after every word.
    pub fn run(
        &self,
        args: &[Value],
        fuel: &mut u64,
        around: &mut Surroundings<'_>,
        observer: &mut dyn FnMut(TraceStep<'_>),
    ) -> Result<Vec<Value>, Fault> {
        around.arrays.arrange(&self.module.arrays);
        let mut callers = Callers::default();
        self.follow(args, &mut callers, fuel, around, observer).map_err(|fault| {
            let names: Vec<_> = self.module.routines.iter().map(Routine::name).collect();
            let named = callers.places().map(|(routine, at)| {
                let routine = &self.module.routines[routine.0 as usize];
                let blame = routine.blame(&routine.steps[at]).expect("a call has a site");
                (names[routine.steps[at].callee().0 as usize].clone(), blame.site)
            });
            fault.during(named.collect())
        })
    }

    fn follow(
        &self,
        args: &[Value],
        callers: &mut Callers,
        fuel: &mut u64,
        around: &mut Surroundings<'_>,
        observer: &mut dyn FnMut(TraceStep<'_>),
    ) -> Result<Vec<Value>, Fault> {
        let outlines: Vec<_> = self.module.routines.iter().map(Outline::new).collect();
        // `base` is where the registers of the call would start on the machine.
        let (mut call, mut base) = (Call::new(RoutineIndex(0), args.to_vec()), 0);
        loop {
            callers.count_step();
            let outline = &outlines[call.routine.0 as usize];
            let finished = match outline.routine.steps.get(call.next) {
                Some(step @ TypedOp { op: Op::Call(function), .. }) => {
                    let callee_base = self.room.base_of_callee(
                        base,
                        callers.count(),
                        call.routine,
                        step.callee(),
                    );
                    let callee_base = callee_base
                        .ok_or_else(|| outline.fault(step, Trap::TooDeep(&function.name)))?;
                    outline.burn(fuel, step)?;
                    let inputs =
                        call.stack.split_off(call.stack.len() - function.signature.inputs.len());
                    let caller = std::mem::replace(&mut call, Call::new(step.callee(), inputs));
                    let caller_base = std::mem::replace(&mut base, callee_base);
                    callers.push(caller, caller_base, function.signature.width());
                    None
                }
                Some(_) => call.step(outline, fuel, around)?,
                None => {
                    let Some((mut caller, caller_base)) = callers.pop() else {
                        return Ok(call.stack);
                    };
                    caller.stack.append(&mut call.stack);
                    (call, base) = (caller, caller_base);
                    Some(call.next - 1..call.next)
                }
            };
            let (Some(word), outline) = (finished, &outlines[call.routine.0 as usize]) else {
                continue;
            };
            // The steps of a lent word are the words that it stands for.
            if matches!(&outline.routine.steps[word.start].op, Op::Lent(loan) if !loan.calls_host) {
                continue;
            }
            let ops = || outline.routine.steps[word.clone()].iter().map(|step| &step.op);
            let values =
                || call.stack.iter().map(|value| written_by(move |f| write!(f, "{value}")));
            observer(TraceStep {
                word: &written_by(|f| self.printer.write_ops("", ops(), false, f)),
                stack: &written_by(|f| f.debug_list().entries(values()).finish()),
                names: &|show| {
                    let mut named = outline.names_after(call.latest).into_iter().zip(&call.names);
                    named.try_for_each(|(name, value)| {
                        value.map_or(Ok(()), |value| show(&written_name(name), &value))
                    })
                },
            });
        }
    }
}
