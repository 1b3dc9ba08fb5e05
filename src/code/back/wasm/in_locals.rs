//! A second way to emit a function, for one that is too large in the first: the whole stack lies in locals.
//!
//! The lowering takes time for each value that a block reaches past. Here it sees only the operands of one
//! word at a time, so a block costs the same over any depth. Ordinary code would be larger and slower.

use super::emitter::Emitter;
use crate::assembly::wasm::lower::Excess;
use crate::code::bytecode::{Limits, Op, Routine, Tally, Type, TypedOp, Verifier};

/// A position from the bottom, on the stack or among the values that `dip`s have set aside.
#[derive(Clone, Copy)]
enum Home {
    Stack(usize),
    Aside(usize),
}

impl Home {
    /// The number of its variable for values of one type. The program's own variables have 32 bits.
    fn variable(self, ty: Type) -> u64 {
        let (area, position) = match self {
            Self::Stack(position) => (1, position),
            Self::Aside(position) => (2, position),
        };
        area << 48 | (ty as u64) << 32 | position as u64
    }
}

struct InLocals<'a, 'b> {
    emitter: &'b mut Emitter<'a>,
    /// The stack before the step that is being emitted.
    types: Verifier,
    aside: Vec<Type>,
    /// How many values each open block has set aside.
    blocks: Vec<usize>,
}

/// Emits all steps. It assumes that the emitter is new.
pub(super) fn emit(routine: &Routine, emitter: &mut Emitter<'_>) -> Result<(), Excess> {
    let types = Verifier::new(&routine.inputs, Limits::new(), Tally::default());
    let mut this = InLocals { emitter, types, aside: Vec::new(), blocks: Vec::new() };
    this.store_results();
    for step in &routine.steps {
        if !this.is_reached() && this.emitter.code.skips(step.op.flow()) {
            this.pass(step);
        } else {
            this.step(step);
        }
        this.emitter.code.body.check_size()?;
    }
    this.load_operands(this.types.depth());
    Ok(())
}

impl InLocals<'_, '_> {
    fn step(&mut self, step: &TypedOp) {
        let depth = self.types.depth();
        match step.op {
            Op::Discard(_) => {}
            Op::Pick(place) => self.load(depth - 1 - place),
            Op::Roll(far) => {
                self.load(depth - 1 - far);
                (depth - far..depth).for_each(|from| self.copy(from, Home::Stack(from - 1)));
            }
            Op::Bury(far) => {
                self.load(depth - 1);
                let others = (depth - 1 - far..depth - 1).rev();
                others.for_each(|from| self.copy(from, Home::Stack(from + 1)));
                self.store(Home::Stack(depth - 1 - far), self.type_at(depth - 1));
            }
            Op::Dip(count) => {
                for from in depth - count..depth {
                    self.copy(from, Home::Aside(self.aside.len()));
                    self.aside.push(self.type_at(from));
                }
                self.blocks.push(count);
                self.emitter.code.follow(Op::Dip(0).flow());
            }
            Op::End => {
                let count = self.blocks.pop().expect("blocks nest properly");
                self.take_back(count);
                self.emitter.step(step);
            }
            _ => {
                self.blocks.extend(step.op.opens_block().then_some(0));
                self.load_operands(self.operands(step));
                self.emitter.step(step);
            }
        }
        self.pass(step);
        self.store_results();
    }

    /// How many values the lowering takes for a step.
    fn operands(&self, step: &TypedOp) -> usize {
        match &step.op {
            Op::Shuffle(word) => word.pattern().0,
            Op::Unary(_) | Op::Assert(_) | Op::Set(..) | Op::Store(_) | Op::At(_) => 1,
            Op::If | Op::Do | Op::Times(_) => 1,
            Op::Binary(_) | Op::Put(_) => 2,
            Op::Let(names) => names.len(),
            Op::Call(function) => function.signature.inputs.len(),
            Op::Host(host) => host.signature.inputs.len(),
            Op::Exit(..) if step.target().is_none() => self.types.depth(),
            _ => 0,
        }
    }

    fn pass(&mut self, step: &TypedOp) {
        assert!(self.types.step(&step.op).is_ok(), "the code has been verified");
    }

    fn is_reached(&self) -> bool {
        self.emitter.code.body.is_reached()
    }

    fn type_at(&self, position: usize) -> Type {
        self.types.at(self.types.depth() - 1 - position).expect("verified code does not underflow")
    }

    fn load(&mut self, position: usize) {
        self.emitter.code.load_stored(Home::Stack(position).variable(self.type_at(position)));
    }

    fn store(&mut self, home: Home, ty: Type) {
        self.emitter.code.store(home.variable(ty));
    }

    fn copy(&mut self, position: usize, home: Home) {
        self.load(position);
        self.store(home, self.type_at(position));
    }

    fn load_operands(&mut self, count: usize) {
        if self.is_reached() {
            let depth = self.types.depth();
            (depth - count..depth).for_each(|position| self.load(position));
        }
    }

    /// Moves all that the lowering holds to the top positions of the stack.
    fn store_results(&mut self) {
        if self.is_reached() {
            let (depth, count) = (self.types.depth(), self.emitter.code.body.depth());
            for position in (depth - count..depth).rev() {
                self.store(Home::Stack(position), self.type_at(position));
            }
        }
    }

    /// Ends a `dip` of so many values.
    fn take_back(&mut self, count: usize) {
        let (first, depth) = (self.aside.len() - count, self.types.depth());
        for (offset, ty) in self.aside.split_off(first).into_iter().enumerate() {
            if self.is_reached() {
                self.emitter.code.load_stored(Home::Aside(first + offset).variable(ty));
                self.store(Home::Stack(depth + offset), ty);
            }
        }
    }
}
