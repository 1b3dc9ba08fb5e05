//! The body of a function: bytecode, read out to the lowering that the machine `Wasm` uses.

use wasm_encoder::{Function, MemArg};

use super::imports::Imports;
use super::memory::{Memory, shift};
use super::{WasmError, WasmLimit, in_locals, operator};
use crate::assembly::wasm::Type as WasmType;
use crate::assembly::wasm::lower::{Excess, Lowering};
use crate::code::bytecode::{Array, Local, Op, Routine, ShortBranch, Type, TypedOp, Value};

const BYTES: &str = "bytes of instructions";
const FOR_NAMES: &str = "locals in one function, as that has too many names and variables";
const FOR_THE_STACK: &str = "locals in one function, as its stack is too deep";

pub(super) fn wasm_type(ty: Type) -> WasmType {
    match ty {
        Type::I64 => WasmType::I64,
        Type::F64 => WasmType::F64,
        Type::Bool => WasmType::Bool,
    }
}

fn error(excess: Excess, locals: &'static str) -> WasmError {
    match excess {
        Excess::Locals => WasmLimit::Locals.passed(locals),
        // In locals a value moves only by instructions.
        Excess::Bytes | Excess::Moves => WasmLimit::FunctionBytes.passed(BYTES),
    }
}

/// `earlier` is the size of the functions before this one.
pub(super) fn function(
    routine: &Routine,
    imports: &Imports<'_>,
    memory: &Memory<'_>,
    earlier: usize,
) -> Result<Function, WasmError> {
    // wasmi gives each slot a register, as it does a local.
    WasmLimit::Locals.check(routine.deepest, FOR_THE_STACK)?;
    let emitted = |emit: fn(&Routine, &mut Emitter<'_>) -> Result<(), Excess>| {
        let parameters = routine.inputs.iter().map(|&ty| wasm_type(ty).into()).collect();
        let mut emitter = Emitter { code: Lowering::new(parameters, false), imports, memory };
        emit(routine, &mut emitter).map_err(|excess| (excess, FOR_NAMES))?;
        emitter.code.body.finish().map_err(|excess| (excess, FOR_THE_STACK))
    };
    let function = emitted(on_the_stack)
        .or_else(|first| match first {
            (Excess::Moves, _) => emitted(in_locals::emit),
            _ => emitted(in_locals::emit).map_err(|_| first),
        })
        .map_err(|(excess, locals)| error(excess, locals))?;
    WasmLimit::FunctionBytes.check(earlier + function.byte_len(), BYTES).map(|()| function)
}

/// Emits all steps, and leaves it to the lowering to place the values.
fn on_the_stack(routine: &Routine, emitter: &mut Emitter<'_>) -> Result<(), Excess> {
    let mut steps = &routine.steps[..];
    while !steps.is_empty() {
        steps = &steps[emitter.next(steps)..];
        emitter.code.body.check_size()?;
    }
    Ok(())
}

pub(super) struct Emitter<'a> {
    pub code: Lowering,
    imports: &'a Imports<'a>,
    memory: &'a Memory<'a>,
}

impl Emitter<'_> {
    /// Emits the first step, or a whole short branch, and says how many steps that was.
    fn next(&mut self, steps: &[TypedOp]) -> usize {
        if !self.code.body.is_reached() && self.code.skips(steps[0].op.flow()) {
            return 1;
        }
        let is_pure = |branch: &ShortBranch<'_>| {
            let mut steps = branch.arms.into_iter().flatten();
            !steps.any(|step| matches!(step.op, Op::Set(..) | Op::Store(_)))
        };
        if let Op::If = steps[0].op
            && let Some(branch) = ShortBranch::find(&steps[1..]).filter(is_pure)
        {
            self.select(&branch);
            return branch.arms[0].len() + branch.arms[1].len() + 3;
        }
        self.step(&steps[0]);
        1
    }

    pub fn step(&mut self, step: &TypedOp) {
        let body = &mut self.code.body;
        if let Some(operator) = operator::of(step) {
            return operator.apply(body, step.is_checked);
        }
        if let Some((callee, inputs, outputs)) = self.imports.callee(step) {
            let leaves = outputs.iter().copied().map(wasm_type);
            body.instruction(inputs, leaves, |sink| _ = sink.call(callee));
            if let Op::Host(_) = step.op {
                body.make_bools(outputs.len());
            }
            return;
        }
        match step.op {
            Op::Push(value) => {
                body.number(wasm_type(value.ty()), Value::to_bits(value).cast_signed())
            }
            Op::Len(ref array) => body.number(WasmType::I64, array.length as i64),
            Op::At(ref array) | Op::Put(ref array) => {
                self.access(&step.op, array, self.memory.start(step.array()));
            }
            Op::Shuffle(word) => body.shuffle(word),
            Op::Pick(place) => body.pick(place),
            Op::Roll(place) => body.roll(place),
            Op::Bury(place) => body.bury(place),
            Op::Discard(count) => body.drop(count),
            Op::Assert(_) => body.assert(),
            Op::Fail(_) => body.trap(),
            Op::Let(ref names) => self.code.bind(names.len()),
            Op::Get(distance, _) | Op::Move(distance, _) => self.code.get(distance as usize),
            Op::Set(distance, _) => self.code.set(distance as usize),
            Op::Load(_) => self.code.load_stored(variable(step)),
            Op::Store(_) => self.code.store(variable(step)),
            ref control => self.code.follow(control.flow()),
        }
    }

    /// Runs both arms of a short branch, and selects each result.
    fn select(&mut self, &ShortBranch { arms, takes, leaves }: &ShortBranch<'_>) {
        let condition = self.code.body.bind(true);
        (0..takes).for_each(|_| self.code.body.pick(takes - 1));
        arms[0].iter().for_each(|step| self.step(step));
        (0..takes).for_each(|_| self.code.body.roll(leaves + takes - 1));
        arms[1].iter().for_each(|step| self.step(step));
        let body = &mut self.code.body;
        for done in 0..leaves {
            // The lowest result of each arm comes up, over those that have been selected.
            if leaves > 1 {
                body.roll(2 * leaves - done - 1);
                body.roll(leaves);
            }
            body.select_by(condition);
        }
        body.release(condition, WasmType::Bool);
    }

    /// `at` or `put`.
    fn access(&mut self, op: &Op, array: &Array, start: MemArg) {
        let body = &mut self.code.body;
        body.trap_unless_below(array.length as i64);
        body.instruction(1, [WasmType::U32], |sink| {
            sink.i32_wrap_i64().i32_const(shift(array.ty) as i32).i32_shl();
        });
        if let Op::Put(_) = op {
            body.roll(1);
            return body.instruction(2, None, |sink| {
                match array.ty {
                    Type::I64 => sink.i64_store(start),
                    Type::F64 => sink.f64_store(start),
                    Type::Bool => sink.i32_store8(start),
                };
            });
        }
        body.instruction(1, [wasm_type(array.ty)], |sink| {
            match array.ty {
                Type::I64 => sink.i64_load(start),
                Type::F64 => sink.f64_load(start),
                // The host may have written any byte.
                Type::Bool => sink.i32_load8_u(start).i32_const(0).i32_ne(),
            };
        });
    }
}

fn variable(step: &TypedOp) -> u64 {
    let (Local::Variable(number) | Local::Name(number)) = step.local();
    number.into()
}
