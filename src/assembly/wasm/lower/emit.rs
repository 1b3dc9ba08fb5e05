//! The second pass, as far as it is about straight code: where each slot is, and how it gets to
//! WebAssembly's stack.
//!
//! A *temporary* is a local that holds slots. Copies of a slot share one, so it is written only
//! while no slot refers to it. The operands keep the order that they have among the slots.

use wasm_encoder::{Function, InstructionSink as Sink};

use super::body::{Body, Bools};
use super::joins::Frame;
use super::locals::{Locals, Spares};
use super::op::{Op, Span, Test};
use super::{Excess, MOST_BYTES, MOST_LOCALS, MOST_MOVES};
use crate::assembly::wasm::Type;

#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Operand,
    Temporary(u32),
    /// These bytes push it. They may read a variable, so no run can come before they are written.
    Pending(Span),
}

#[derive(Clone, Copy)]
pub struct Entry {
    pub ty: Type,
    pub place: Place,
}

pub struct Emitter<'a> {
    code: &'a [u8],
    pub out: Vec<u8>,
    pub stack: Vec<Entry>,
    pub aside: Vec<Entry>,
    pub frames: Vec<Frame>,
    /// How many of WebAssembly's blocks are open, the function included.
    pub labels: u32,
    pub is_reached: bool,
    pub moves: usize,
    locals: Locals,
    /// For each local, how many slots refer to it.
    users: Vec<u32>,
    /// Each temporary without users is here, among others that have some again.
    spares: Spares,
    /// No slot under this depth is pending.
    pending_from: usize,
    /// The last `local.set` and the last test, each with where it ends.
    last_set: Option<(u32, usize, usize)>,
    last_test: Option<(Test, usize)>,
}

pub fn function(body: Body) -> Result<Function, Excess> {
    body.check_size()?;
    let Body { code, ops, leaves, locals, frames, is_operand, bools, moves, .. } = body;
    let mut emitter = Emitter {
        code: &code,
        out: Vec::with_capacity(code.len() + 3 * ops.len() + 16),
        stack: Vec::new(),
        aside: Vec::new(),
        frames: vec![Frame::function(frames.shapes[0])],
        labels: 1,
        is_reached: true,
        moves,
        users: vec![0; locals.count()],
        locals,
        spares: Spares::default(),
        pending_from: usize::MAX,
        last_set: None,
        last_test: None,
    };
    emitter.start(&is_operand, bools);
    for (index, &op) in ops.iter().enumerate() {
        match op {
            Op::Run { code, takes, leaves: types, test } => {
                emitter.run(code, takes as usize, &leaves[types.range()], test);
            }
            Op::Push { code, ty } => emitter.push(Entry { ty, place: Place::Pending(code) }),
            Op::Pick(place) => emitter.pick(emitter.stack.len() - 1 - place),
            Op::Roll(place) => emitter.roll(emitter.stack.len() - 1 - place),
            Op::Bury(place) => emitter.bury(emitter.stack.len() - 1 - place),
            Op::Drop(count) => (0..count).for_each(|_| emitter.drop()),
            // The local keeps its one user, and so is never spare.
            Op::Adopt => _ = emitter.stack.pop(),
            Op::SetAside(count) => emitter.set_aside(emitter.stack.len() - count),
            Op::TakeBack(count) => {
                let first = emitter.aside.len() - count;
                emitter.stack.extend(emitter.aside.drain(first..));
            }
            Op::BeforeCondition => match ops[index + 2] {
                Op::Open(shape) => emitter.spill(frames.shapes[shape].floor),
                Op::Branch { level, .. } => _ = emitter.prepare_branch(level, emitter.stack.len()),
                _ => unreachable!("only those pop a condition"),
            },
            Op::Open(shape) => emitter.open(frames.shapes[shape]),
            Op::NextArm => emitter.next_arm(),
            Op::End => emitter.end(),
            Op::Branch { level, when } => emitter.branch(level, when),
            Op::Stop => emitter.is_reached = false,
        }
        emitter.check_size(emitter.out.len())?;
    }
    if emitter.is_reached {
        emitter.make_operands(0);
    }
    emitter.sink().end();
    let mut function = emitter.locals.function();
    emitter.check_size(function.byte_len() + emitter.out.len())?;
    function.raw(emitter.out);
    Ok(function)
}

impl Emitter<'_> {
    fn check_size(&self, bytes: usize) -> Result<(), Excess> {
        if self.locals.count() > MOST_LOCALS {
            Err(Excess::Locals)
        } else if bytes > MOST_BYTES {
            Err(Excess::Bytes)
        } else if self.moves > MOST_MOVES {
            Err(Excess::Moves)
        } else {
            Ok(())
        }
    }

    fn start(&mut self, is_operand: &[bool], bools: Bools) {
        for (local, ty) in (0..).zip(self.locals.parameters().to_vec()) {
            if ty == Type::Bool && bools == Bools::HaveToBeExact {
                self.sink().local_get(local).i32_eqz().i32_eqz();
                self.set(local);
            }
            self.push(Entry { ty, place: Place::Temporary(local) });
            if is_operand[local as usize] {
                self.make_operand(local as usize);
            }
        }
    }

    pub fn sink(&mut self) -> Sink<'_> {
        Sink::new(&mut self.out)
    }

    pub fn set(&mut self, local: u32) {
        let start = self.out.len();
        self.sink().local_set(local);
        self.last_set = Some((local, start, self.out.len()));
    }

    /// Puts a copy of what is at a place on WebAssembly's stack. An operand is there already.
    pub fn load(&mut self, place: Place) {
        match (place, self.last_set.take()) {
            (Place::Operand, last_set) => self.last_set = last_set,
            (Place::Pending(code), _) => self.out.extend_from_slice(&self.code[code.range()]),
            (Place::Temporary(local), Some((set, start, end)))
                if set == local && end == self.out.len() =>
            {
                self.out.truncate(start);
                self.sink().local_tee(local);
            }
            (Place::Temporary(local), _) => _ = self.sink().local_get(local),
        }
    }

    pub fn push(&mut self, entry: Entry) {
        match entry.place {
            Place::Operand => {}
            Place::Temporary(local) => self.users[local as usize] += 1,
            Place::Pending(_) => self.pending_from = self.pending_from.min(self.stack.len()),
        }
        self.stack.push(entry);
    }

    pub fn release(&mut self, entry: Entry) {
        if let Place::Temporary(local) = entry.place {
            self.users[local as usize] -= 1;
            if self.users[local as usize] == 0 {
                self.spares.of(entry.ty).push(local);
            }
        }
    }

    /// Forgets the slots from this depth up.
    pub fn truncate(&mut self, depth: usize) {
        while self.stack.len() > depth {
            let entry = self.stack.pop().expect("the stack is deeper");
            self.release(entry);
        }
    }

    /// The temporary of the slot at a depth, if no other slot shares it.
    pub fn own_temporary(&self, depth: usize) -> Option<u32> {
        let Place::Temporary(local) = self.stack[depth].place else { return None };
        (self.users[local as usize] == 1).then_some(local)
    }

    /// A temporary for the slot at a depth, with one user. It is the one that the next turn of the
    /// loop wants it in, if that is free.
    pub fn claim(&mut self, depth: usize) -> u32 {
        let ty = self.stack[depth].ty;
        let is_free = |local: &u32| self.users[*local as usize] == 0;
        let wanted = Frame::home_in_loop(&self.frames, depth, ty).filter(is_free);
        let spare = || std::iter::from_fn(|| self.spares.of(ty).pop()).find(is_free);
        let local = wanted.or_else(spare).unwrap_or_else(|| self.locals.declare(ty));
        self.users.resize(self.locals.count(), 0);
        self.users[local as usize] = 1;
        local
    }

    /// Moves a slot to a temporary of its own. If it is an operand, it has to be the topmost.
    pub fn make_temporary(&mut self, depth: usize) {
        let (entry, local) = (self.stack[depth], self.claim(depth));
        self.load(entry.place);
        self.set(local);
        self.release(entry);
        self.stack[depth].place = Place::Temporary(local);
    }

    /// No slot above it may be an operand.
    fn make_operand(&mut self, depth: usize) {
        let entry = self.stack[depth];
        self.load(entry.place);
        self.release(entry);
        self.stack[depth].place = Place::Operand;
    }

    pub fn is_operand(&self, depth: usize) -> bool {
        self.stack[depth].place == Place::Operand
    }

    /// Takes the slots from this depth up off WebAssembly's stack.
    pub fn spill(&mut self, from: usize) {
        self.moves += self.stack.len() - from;
        for depth in (from..self.stack.len()).rev() {
            if self.is_operand(depth) {
                self.make_temporary(depth);
            }
        }
    }

    /// Spills what has to be, so that loading the slots from this depth up puts them in order.
    pub fn clear_the_way(&mut self, from: usize) {
        if let Some(gap) = (from..self.stack.len()).find(|&depth| !self.is_operand(depth)) {
            self.spill(gap);
        }
    }

    /// Makes operands of the slots from this depth up.
    pub fn make_operands(&mut self, from: usize) {
        self.clear_the_way(from);
        (from..self.stack.len()).for_each(|depth| self.make_operand(depth));
    }

    /// Writes the pending slots under this depth, as operands where their order allows.
    pub fn settle_under(&mut self, end: usize) {
        let first = std::mem::replace(&mut self.pending_from, usize::MAX);
        let last_operand = (first..self.stack.len()).rfind(|&depth| self.is_operand(depth));
        for depth in first..end {
            match self.stack[depth].place {
                Place::Pending(_) if Some(depth) > last_operand => self.make_operand(depth),
                Place::Pending(_) => self.make_temporary(depth),
                Place::Operand | Place::Temporary(_) => {}
            }
        }
    }

    /// Puts the slots in this range in temporaries.
    pub fn hold(&mut self, range: std::ops::Range<usize>) {
        self.moves += range.len();
        if let Some(lowest) = range.clone().find(|&depth| self.is_operand(depth)) {
            self.spill(lowest);
        }
        for depth in range {
            if let Place::Pending(_) = self.stack[depth].place {
                self.make_temporary(depth);
            }
        }
    }

    fn run(&mut self, code: Span, takes: usize, leaves: &[Type], test: Option<Test>) {
        let rest = self.stack.len() - takes;
        self.clear_the_way(rest);
        self.settle_under(rest);
        self.make_operands(rest);
        self.stack.truncate(rest);
        self.out.extend_from_slice(&self.code[code.range()]);
        self.stack.extend(leaves.iter().map(|&ty| Entry { ty, place: Place::Operand }));
        self.last_test = test.map(|test| (test, self.out.len()));
    }

    /// Pops a `bool`, and leaves a number for a branch that is 0 unless the `bool` is `wanted`.
    pub fn condition(&mut self, wanted: bool) {
        self.make_operands(self.stack.len() - 1);
        self.stack.pop();
        let end = self.out.len();
        let is_reversed = match self.last_test.take().filter(|last| last.1 == end) {
            Some((Test::Compare { opposite }, _)) if !wanted => {
                self.out[end - 1] = opposite;
                false
            }
            Some((Test::IsZero, _)) => {
                self.out.truncate(end - 1);
                wanted
            }
            Some((Test::IsNotZero, _)) => {
                self.out.truncate(end - 3);
                !wanted
            }
            _ => !wanted,
        };
        if is_reversed {
            self.sink().i32_eqz();
        }
    }

    fn pick(&mut self, depth: usize) {
        if self.is_operand(depth) {
            self.spill(depth);
        }
        self.push(self.stack[depth]);
    }

    fn roll(&mut self, depth: usize) {
        if self.is_operand(depth) {
            self.spill(depth + 1);
        }
        self.stack[depth..].rotate_left(1);
        self.note_move(depth);
    }

    fn bury(&mut self, depth: usize) {
        let top = self.stack.len() - 1;
        if self.is_operand(top) && (depth..top).any(|under| self.is_operand(under)) {
            self.spill(top);
        }
        self.stack[depth..].rotate_right(1);
        self.note_move(depth);
    }

    /// Notes that a pending slot may have moved down as far as this depth.
    fn note_move(&mut self, depth: usize) {
        if self.pending_from != usize::MAX {
            self.pending_from = self.pending_from.min(depth);
        }
    }

    fn drop(&mut self) {
        let top = self.stack.len() - 1;
        if self.is_operand(top) {
            self.sink().drop();
        }
        self.truncate(top);
    }

    fn set_aside(&mut self, from: usize) {
        self.hold(from..self.stack.len());
        self.aside.extend(self.stack.drain(from..));
    }
}
