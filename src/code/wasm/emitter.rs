//! The body of the function.
//!
//! Wasm has no shuffles, so our stack lives in locals, which engines turn into registers. Wasm's own
//! stack is empty wherever a block starts or ends, and so no block needs a type.

use wasm_encoder::{BlockType, Function, InstructionSink};

use super::locals::{Locals, Place};
use super::{WasmError, WasmLimit, operator};
use crate::code::short_branch::ShortBranch;
use crate::code::verify::{Step, Verifier};
use crate::code::{Op, Type};

pub(super) fn function(inputs: &[Type], steps: &[Step]) -> Result<Function, WasmError> {
    let mut emitter = Emitter {
        types: Verifier::new(inputs),
        aside: Vec::new(),
        locals: Locals::new(inputs),
        blocks: Vec::new(),
        bytes: Vec::new(),
    };
    for (parameter, _) in (0..).zip(inputs).filter(|(_, ty)| **ty == Type::Bool) {
        emitter.sink().local_get(parameter).i32_const(0).i32_ne().local_set(parameter);
    }
    for (index, &step) in steps.iter().enumerate() {
        emitter.step(step, &steps[index + 1..]);
        WasmLimit::Locals.check(emitter.locals.count())?;
        WasmLimit::FunctionBytes.check(emitter.bytes.len())?;
    }
    emitter.get_top(emitter.types.depth());
    emitter.sink().end();

    let mut function = Function::new_with_locals_types(emitter.locals.into_declared());
    function.raw(emitter.bytes);
    WasmLimit::FunctionBytes.check(function.byte_len()).map(|()| function)
}

enum Block {
    If,
    /// Both arms run. The condition and the values that they take are set aside.
    Select {
        takes: usize,
        leaves: usize,
    },
    While,
    Times,
    Dip(usize),
}

struct Emitter {
    /// The stack before the step that is being emitted.
    types: Verifier,
    aside: Vec<Type>,
    locals: Locals,
    blocks: Vec<Block>,
    bytes: Vec<u8>,
}

impl Emitter {
    fn step(&mut self, step: Step, after: &[Step]) {
        let depth = self.types.depth();
        match step.op {
            Op::Push(value) => {
                operator::literal(self.sink(), value);
                self.set(depth, value.ty());
            }
            Op::Unary(word) => {
                let a = self.local(0);
                operator::unary(self.sink(), word, step.operand(), a);
                self.set(depth - 1, word.result(step.operand()));
            }
            Op::Binary(word) => {
                let (a, b) = (self.local(1), self.local(0));
                operator::binary(self.sink(), word, step.operand(), a, b);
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
            Op::If | Op::While | Op::Times | Op::Dip(_) => self.open_block(step.op, after),
            Op::Else | Op::Do => self.continue_block(),
            Op::End => self.close_block(),
        }
        self.types.step(step.op).expect("the code has been verified");
    }

    fn open_block(&mut self, op: Op, after: &[Step]) {
        let block = match op {
            Op::If if let Some(ShortBranch { takes, leaves, .. }) = ShortBranch::find(after) => {
                self.set_aside(takes + 1);
                Block::Select { takes, leaves }
            }
            Op::If => {
                self.get(0);
                self.sink().if_(BlockType::Empty);
                Block::If
            }
            Op::While => {
                self.sink().block(BlockType::Empty).loop_(BlockType::Empty);
                Block::While
            }
            Op::Dip(count) => {
                self.set_aside(count);
                Block::Dip(count)
            }
            _ => {
                self.set_aside(1);
                let turns = self.last_aside();
                self.sink().block(BlockType::Empty).loop_(BlockType::Empty);
                self.sink().local_get(turns).i64_const(0).i64_le_s().br_if(1);
                self.sink().local_get(turns).i64_const(1).i64_sub().local_set(turns);
                Block::Times
            }
        };
        self.blocks.push(block);
    }

    fn continue_block(&mut self) {
        match self.blocks.last() {
            Some(&Block::Select { takes, leaves }) => {
                // The first arm's results wait on Wasm's stack while the second runs.
                self.get_top(leaves);
                self.restore(self.aside.len() - 1 - takes, takes, self.types.depth() - leaves);
            }
            Some(Block::If) => drop(self.sink().else_()),
            _ => {
                self.get(0);
                self.sink().i32_eqz().br_if(1);
            }
        }
    }

    fn close_block(&mut self) {
        let released = match self.blocks.pop().expect("blocks nest properly") {
            Block::If => {
                self.sink().end();
                0
            }
            Block::Select { takes, leaves } => {
                let condition = self.last_aside();
                for place in 0..leaves {
                    let result = self.local(place);
                    self.sink().local_get(result).local_get(condition).select().local_set(result);
                }
                takes + 1
            }
            looping @ (Block::While | Block::Times) => {
                self.sink().br(0).end().end();
                matches!(looping, Block::Times).into()
            }
            Block::Dip(count) => {
                self.restore(self.aside.len() - count, count, self.types.depth());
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
