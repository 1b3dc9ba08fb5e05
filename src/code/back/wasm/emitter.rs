//! The body of the function.
//!
//! Wasm has no shuffles, so our stack lives in locals, which engines turn into registers. Wasm's own
//! stack is empty wherever a block starts or ends, and so no block needs a type.

use wasm_encoder::{BlockType, Function, InstructionSink, MemArg};

use super::imports::Imports;
use super::locals::{Locals, Place};
use super::memory::{Memory, shift};
use super::{WasmError, WasmLimit, operator};
use crate::code::bytecode::{
    Array, Limits, Local, Op, Routine, ShortBranch, Tally, Type, TypedOp, Value, Verifier,
};
use crate::flow::Jump;

/// `earlier` is the size of the functions before this one.
pub(super) fn function(
    routine: &Routine,
    imports: &Imports<'_>,
    memory: &Memory<'_>,
    earlier: usize,
) -> Result<Function, WasmError> {
    let Routine { inputs, steps, .. } = routine;
    let check_size =
        |bytes| WasmLimit::FunctionBytes.check(earlier + bytes, "bytes of instructions");
    let mut emitter = Emitter {
        types: Verifier::new(inputs, Limits::new(), Tally::default()),
        locals: Locals::new(inputs),
        aside: Vec::new(),
        blocks: Vec::new(),
        labels: 0,
        bytes: Vec::new(),
    };
    for (parameter, _) in (0..).zip(inputs).filter(|(_, ty)| **ty == Type::Bool) {
        emitter.sink().local_get(parameter).i32_const(0).i32_ne().local_set(parameter);
    }
    for (index, step) in steps.iter().enumerate() {
        match imports.callee(step) {
            Some((callee, inputs, outputs)) => emitter.call(callee, inputs, outputs),
            None if let Op::At(array) | Op::Put(array) = &step.op => {
                emitter.access(&step.op, array, memory.start(step.array()))
            }
            None => emitter.step(step, &steps[index + 1..]),
        }
        assert!(emitter.types.step(&step.op).is_ok(), "the code has been verified");
        if let Op::Get(..) | Op::Move(..) | Op::Load(_) = step.op {
            emitter.read_name(step.local());
        }
        emitter.locals.check_count()?;
        check_size(emitter.bytes.len())?;
    }
    if emitter.types.is_reached() {
        emitter.get_top(emitter.types.depth());
    } else {
        emitter.sink().unreachable();
    }
    emitter.sink().end();

    let mut function = Function::new_with_locals_types(emitter.locals.into_declared());
    function.raw(emitter.bytes);
    check_size(function.byte_len()).map(|()| function)
}

/// What one of our blocks has become.
enum Construct {
    If,
    /// Both arms run. The condition and the values that they take are set aside.
    Select {
        takes: usize,
        leaves: usize,
    },
    /// A `while` or a `loop`.
    Loop,
    Times,
    Dip(usize),
    Checked,
    /// A block that an exit can leave.
    Block,
}

struct Emitter {
    /// The stack before the step that is being emitted.
    types: Verifier,
    aside: Vec<Type>,
    locals: Locals,
    /// Each open block, and how many of Wasm's were open just outside it.
    blocks: Vec<(Construct, u32)>,
    /// How many of Wasm's blocks are open.
    labels: u32,
    bytes: Vec<u8>,
}

impl Emitter {
    fn step(&mut self, step: &TypedOp, after: &[TypedOp]) {
        let depth = self.types.depth();
        match step.op {
            Op::Push(value) => {
                operator::literal(self.sink(), value);
                self.set(depth, value.ty());
            }
            Op::Len(ref array) => {
                operator::literal(self.sink(), Value::I64(array.length as i64));
                self.set(depth, Type::I64);
            }
            Op::Unary(word) => {
                let a = self.local(0);
                operator::unary(
                    self.sink(),
                    word.meaning(step.operand(), step.is_checked).0,
                    step.operand(),
                    a,
                );
                self.set(depth - 1, word.result(step.operand()));
            }
            Op::Binary(word) => {
                let (alu, a, b) =
                    word.meaning(step.operand(), step.is_checked, self.local(1), self.local(0));
                operator::binary(self.sink(), alu, step.operand(), a, b);
                self.set(depth - 2, word.result(step.operand()));
            }
            Op::Shuffle(word) => {
                let (takes, leaves) = word.pattern();
                let moved = leaves.iter().enumerate().filter(|(to, from)| to != *from);
                let moved =
                    moved.map(|(to, from)| (depth - takes + to, self.get(takes - 1 - from)));
                for (slot, ty) in moved.collect::<Vec<_>>().into_iter().rev() {
                    self.set(slot, ty);
                }
            }
            Op::Discard(_) => {}
            Op::Pick(place) => self.copy(place, depth),
            Op::Roll(far) => {
                let rolled = self.get(far);
                (0..far).rev().for_each(|place| self.copy(place, depth - 2 - place));
                self.set(depth - 1, rolled);
            }
            Op::Bury(far) => {
                let buried = self.get(0);
                (1..=far).for_each(|place| self.copy(place, depth - place));
                self.set(depth - 1 - far, buried);
            }
            Op::Assert(_) => {
                self.get(0);
                operator::trap_if(self.sink().i32_eqz());
            }
            Op::Let(ref names) => {
                let slots = Local::names_from(step.names());
                (0..names.len())
                    .rev()
                    .zip(slots)
                    .for_each(|(place, slot)| self.write_name(place, slot));
            }
            Op::Set(..) | Op::Store(_) => self.write_name(0, step.local()),
            // Their type is known after the step.
            Op::Get(..) | Op::Move(..) | Op::Load(_) => {}
            Op::Fail(_) => drop(self.sink().unreachable()),
            Op::Exit(jump, _) => self.leave(jump, step.target()),
            Op::Else | Op::Do => self.continue_block(),
            Op::End => self.close_block(),
            _ => self.open_block(&step.op, after),
        }
    }

    /// `at` or `put`. A negative index is a very large one without its sign.
    fn access(&mut self, op: &Op, array: &Array, start: MemArg) {
        let index = self.local(0);
        operator::trap_if(self.sink().local_get(index).i64_const(array.length as i64).i64_ge_u());
        self.sink().local_get(index).i32_wrap_i64().i32_const(shift(array.ty) as i32).i32_shl();
        if let Op::Put(_) = op {
            self.get(1);
            match array.ty {
                Type::I64 => self.sink().i64_store(start),
                Type::F64 => self.sink().f64_store(start),
                Type::Bool => self.sink().i32_store8(start),
            };
            return;
        }
        match array.ty {
            Type::I64 => self.sink().i64_load(start),
            Type::F64 => self.sink().f64_load(start),
            // The host may have written any byte.
            Type::Bool => self.sink().i32_load8_u(start).i32_const(0).i32_ne(),
        };
        self.set(self.types.depth() - 1, array.ty);
    }

    fn call(&mut self, callee: u32, inputs: usize, outputs: &[Type]) {
        self.get_top(inputs);
        self.sink().call(callee);
        for (offset, &ty) in outputs.iter().enumerate().rev() {
            if ty == Type::Bool {
                self.sink().i32_const(0).i32_ne();
            }
            self.set(self.types.depth() - inputs + offset, ty);
        }
    }

    fn write_name(&mut self, place: usize, name: Local) {
        let ty = self.get(place);
        let local = self.locals.index(Place::Named(name), ty);
        self.sink().local_set(local);
    }

    fn read_name(&mut self, name: Local) {
        let (name, top) = (self.locals.index(Place::Named(name), self.type_at(0)), self.local(0));
        self.sink().local_get(name).local_set(top);
    }

    /// A loop is a block with one of Wasm's loops in it.
    fn leave(&mut self, jump: Jump, target: Option<usize>) {
        if let Some(level) = target {
            let distance =
                self.labels - 1 - self.blocks[level].1 - u32::from(jump == Jump::Continue);
            self.sink().br(distance);
        } else {
            self.get_top(self.types.depth());
            self.sink().return_();
        }
    }

    fn open_loop(&mut self) {
        self.sink().block(BlockType::Empty).loop_(BlockType::Empty);
        self.labels += 2;
    }

    fn open_block(&mut self, op: &Op, after: &[TypedOp]) {
        let is_pure = |branch: &ShortBranch<'_>| {
            !branch
                .arms
                .into_iter()
                .flatten()
                .any(|step| matches!(step.op, Op::Set(..) | Op::Store(_)))
        };
        let outside = self.labels;
        let block = match *op {
            Op::If
                if let Some(ShortBranch { takes, leaves, .. }) =
                    ShortBranch::find(after).filter(is_pure) =>
            {
                self.set_aside(takes + 1);
                Construct::Select { takes, leaves }
            }
            Op::If => {
                self.get(0);
                self.sink().if_(BlockType::Empty);
                self.labels += 1;
                Construct::If
            }
            Op::While(_) | Op::Loop(_) => {
                self.open_loop();
                Construct::Loop
            }
            Op::Dip(count) => {
                self.set_aside(count);
                Construct::Dip(count)
            }
            Op::Checked => Construct::Checked,
            Op::Scope | Op::Bare(_) | Op::Place(_) | Op::Lent(_) => {
                self.sink().block(BlockType::Empty);
                self.labels += 1;
                Construct::Block
            }
            _ => {
                self.set_aside(1);
                let turns = self.last_aside();
                self.open_loop();
                self.sink().local_get(turns).i64_const(0).i64_le_s().br_if(1);
                self.sink().local_get(turns).i64_const(1).i64_sub().local_set(turns);
                Construct::Times
            }
        };
        self.blocks.push((block, outside));
    }

    fn continue_block(&mut self) {
        match self.blocks.last().map(|open| &open.0) {
            Some(&Construct::Select { takes, leaves }) => {
                // The first arm's results wait on Wasm's stack while the second runs.
                self.get_top(leaves);
                self.restore(self.aside.len() - 1 - takes, takes, self.types.depth() - leaves);
            }
            Some(Construct::If) => drop(self.sink().else_()),
            _ if !self.types.is_reached() => {}
            _ => {
                self.get(0);
                self.sink().i32_eqz().br_if(1);
            }
        }
    }

    fn close_block(&mut self) {
        let released = match self.blocks.pop().expect("blocks nest properly").0 {
            Construct::Checked => 0,
            Construct::If | Construct::Block => {
                self.sink().end();
                self.labels -= 1;
                0
            }
            Construct::Select { takes, leaves } => {
                let condition = self.last_aside();
                for place in 0..leaves {
                    let result = self.local(place);
                    self.sink().local_get(result).local_get(condition).select().local_set(result);
                }
                takes + 1
            }
            looping @ (Construct::Loop | Construct::Times) => {
                self.sink().br(0).end().end();
                self.labels -= 2;
                matches!(looping, Construct::Times).into()
            }
            Construct::Dip(count) => {
                if self.types.is_reached() {
                    self.restore(self.aside.len() - count, count, self.types.depth());
                }
                count
            }
        };
        self.aside.truncate(self.aside.len() - released);
    }

    fn sink(&mut self) -> InstructionSink<'_> {
        InstructionSink::new(&mut self.bytes)
    }

    fn type_at(&self, place: usize) -> Type {
        self.types.at(place).expect("verified code does not underflow")
    }

    /// The local with the value at a place, counted from the top.
    fn local(&mut self, place: usize) -> u32 {
        self.locals.index(Place::Stack(self.types.depth() - 1 - place), self.type_at(place))
    }

    fn last_aside(&mut self) -> u32 {
        let last = self.aside.len() - 1;
        self.locals.index(Place::Aside(last), self.aside[last])
    }

    /// Puts the value at a place on Wasm's stack.
    fn get(&mut self, place: usize) -> Type {
        let local = self.local(place);
        self.sink().local_get(local);
        self.type_at(place)
    }

    fn get_top(&mut self, count: usize) {
        for place in (0..count).rev() {
            self.get(place);
        }
    }

    /// Moves the top of Wasm's stack to a slot, counted from the bottom.
    fn set(&mut self, slot: usize, ty: Type) {
        let local = self.locals.index(Place::Stack(slot), ty);
        self.sink().local_set(local);
    }

    fn copy(&mut self, place: usize, slot: usize) {
        let ty = self.get(place);
        self.set(slot, ty);
    }

    fn set_aside(&mut self, count: usize) {
        for place in (0..count).rev() {
            let ty = self.get(place);
            self.aside.push(ty);
            let local = self.last_aside();
            self.sink().local_set(local);
        }
    }

    /// Copies `count` of the values set aside, from index `first` on, to the slots from `slot` on.
    fn restore(&mut self, first: usize, count: usize, slot: usize) {
        for offset in 0..count {
            let ty = self.aside[first + offset];
            let local = self.locals.index(Place::Aside(first + offset), ty);
            self.sink().local_get(local);
            self.set(slot + offset, ty);
        }
    }
}
