//! The first pass, as far as it is about instructions and locals.
//!
//! It guarantees that the bytes of a run are valid if its operands are on WebAssembly's stack.

use wasm_encoder::{BlockType, Function, InstructionSink as Sink};

use super::frames::Frames;
use super::locals::{Locals, Spares};
use super::op::{Op, Slot, Span, Test};
use super::{Excess, MOST_BYTES, MOST_LOCALS, MOST_MOVES, emit};
use crate::assembly::wasm::Type;

/// A function that is being written.
pub struct Body {
    pub(super) code: Vec<u8>,
    pub(super) ops: Vec<Op>,
    /// The types that the runs leave, one run after another.
    pub(super) leaves: Vec<Type>,
    pub(super) stack: Vec<Slot>,
    pub(super) locals: Locals,
    pub(super) frames: Frames,
    /// For each parameter, whether an instruction takes it just where it lies on the stack.
    pub(super) is_operand: Vec<bool>,
    pub(super) bools: Bools,
    /// Whether some value fills several slots.
    pub(super) has_wide_values: bool,
    pub(super) moves: usize,
    pub(super) spares: Spares,
    run: Run,
}

/// The host may pass any number as a `bool`. A branch takes that as it is, but `and` does not.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Bools {
    NoParameter,
    OnlyTested,
    HaveToBeExact,
}

/// The instructions since the last [`Op`].
#[derive(Default)]
struct Run {
    start: usize,
    /// The depth of the stack at its start, and the least since.
    depth: usize,
    lowest: usize,
    /// The pushes that it ends with, and where each starts.
    pushes: Vec<(usize, Pushed)>,
    last: Last,
    /// For some depths, a point at which the stack had that depth and has not been shallower since.
    /// Both the depths and the points rise.
    rests: Vec<(usize, usize)>,
}

impl Run {
    #[inline]
    fn forget_rests_from(&mut self, depth: usize) {
        while self.rests.pop_if(|rest| rest.0 >= depth).is_some() {}
    }
}

#[derive(Clone, Copy)]
enum Pushed {
    Number(i64),
    Local(u32),
}

/// The last instruction, if the next one may merge with it.
#[derive(Clone, Copy, Default)]
enum Last {
    #[default]
    Other,
    Set {
        local: u32,
        start: usize,
    },
    Test(Test),
}

impl Body {
    pub(super) fn new(parameters: Vec<Slot>) -> Self {
        let depth = parameters.len();
        let has_bool = parameters.iter().any(|slot| slot.ty == Type::Bool);
        Self {
            code: Vec::new(),
            ops: Vec::new(),
            leaves: Vec::new(),
            locals: Locals::new(parameters.iter().map(|slot| slot.ty)),
            frames: Frames::new(depth),
            is_operand: vec![false; depth],
            bools: if has_bool { Bools::OnlyTested } else { Bools::NoParameter },
            has_wide_values: parameters.iter().any(|slot| slot.continues),
            moves: 0,
            spares: Spares::default(),
            run: Run { depth, lowest: depth, ..Run::default() },
            stack: parameters,
        }
    }

    pub fn finish(mut self) -> Result<Function, Excess> {
        self.end_function();
        emit::function(self)
    }

    #[inline]
    pub fn check_size(&self) -> Result<(), Excess> {
        // The second pass may leave out pushes, so it has the last word on bytes.
        if self.code.len() > 2 * MOST_BYTES {
            Err(Excess::Bytes)
        } else if self.moves > MOST_MOVES {
            Err(Excess::Moves)
        } else if self.locals.count() > MOST_LOCALS {
            Err(Excess::Locals)
        } else {
            Ok(())
        }
    }

    pub fn depth(&self) -> usize {
        self.stack.len()
    }

    /// The type of the slot at a place, counted from the top.
    #[inline]
    pub fn type_at(&self, place: usize) -> Type {
        self.stack[self.stack.len() - 1 - place].ty
    }

    /// Instructions that pop so many slots, and push values of these types.
    #[inline]
    pub fn instruction(
        &mut self,
        takes: usize,
        leaves: impl IntoIterator<Item = Type>,
        write: impl FnOnce(&mut Sink<'_>),
    ) {
        self.rely_on_bools(takes);
        self.pop_operands(takes);
        write(&mut Sink::new(&mut self.code));
        leaves.into_iter().for_each(|ty| self.stack.push(ty.into()));
    }

    /// An instruction that has been encoded already.
    pub fn raw(&mut self, takes: usize, leaves: &[Slot], bytes: &[u8]) {
        self.instruction(takes, None, |_| {});
        self.code.extend_from_slice(bytes);
        self.push_slots(leaves);
    }

    /// Gives the top slots other types with the same bits.
    pub fn retype(&mut self, takes: usize, leaves: &[Slot]) {
        self.rely_on_bools(takes);
        let rest = self.depth() - takes;
        self.reach(rest);
        self.stack.truncate(rest);
        self.push_slots(leaves);
        (self.run.pushes, self.run.last) = Default::default();
    }

    fn push_slots(&mut self, slots: &[Slot]) {
        self.has_wide_values |= slots.iter().any(|slot| slot.continues);
        self.moves += slots.len();
        self.stack.extend_from_slice(slots);
    }

    /// Notes that a `bool` among the top slots has to be 0 or 1.
    #[inline]
    pub(super) fn rely_on_bools(&mut self, slots: usize) {
        if self.bools == Bools::OnlyTested && (0..slots).any(|at| self.type_at(at) == Type::Bool) {
            self.bools = Bools::HaveToBeExact;
        }
    }

    #[inline]
    fn pop_operands(&mut self, count: usize) {
        let rest = self.depth() - count;
        if rest < self.run.lowest {
            self.run.lowest = rest;
            self.take_parameters(rest);
            self.reach(rest);
        }
        self.stack.truncate(rest);
        self.run.forget_rests_from(rest + 1);
        self.run.pushes.clear();
        self.run.last = Last::Other;
    }

    /// The one byte of an instruction.
    pub fn opcode(&mut self, write: fn(&mut Sink<'_>)) -> u8 {
        write(&mut Sink::new(&mut self.code));
        self.code.pop().expect("an instruction has bytes")
    }

    /// An instruction that leaves a `bool`.
    pub fn test(&mut self, takes: usize, test: Test, write: impl FnOnce(&mut Sink<'_>)) {
        self.instruction(takes, [Type::Bool], write);
        self.run.last = Last::Test(test);
    }

    /// `not` on a `bool`, which takes any number but 0 as true.
    pub fn negate(&mut self) {
        if let (Last::Test(Test::Compare { opposite }), Some(opcode)) =
            (&mut self.run.last, self.code.last_mut())
        {
            return std::mem::swap(opposite, opcode);
        }
        self.pop_operands(1);
        self.test(0, Test::IsZero, |sink| _ = sink.i32_eqz());
    }

    /// Makes each `bool` among the top slots 0 or 1.
    pub fn make_bools(&mut self, slots: usize) {
        let Some(lowest) = (0..slots).rfind(|&place| self.type_at(place) == Type::Bool) else {
            return;
        };
        for _ in 0..=lowest {
            self.roll(lowest);
            if self.type_at(0) == Type::Bool {
                self.pop_operands(1);
                self.instruction(0, [Type::Bool], |sink| _ = sink.i32_eqz().i32_eqz());
            }
        }
    }

    /// Keeps the lower of two numbers if the `bool` in this local is true, and else the upper.
    #[cfg(feature = "wasm")]
    pub fn select_by(&mut self, condition: u32) {
        self.instruction(2, [self.type_at(0)], |sink| _ = sink.local_get(condition).select());
    }

    /// Pops a `bool`, and traps if it is true.
    pub fn trap_if(&mut self) {
        self.pop_operands(1);
        Sink::new(&mut self.code).if_(BlockType::Empty).unreachable().end();
    }

    pub fn assert(&mut self) {
        self.negate();
        self.trap_if();
    }

    pub fn trap(&mut self) {
        self.instruction(0, None, |sink| _ = sink.unreachable());
        self.stop();
    }

    #[inline]
    fn push(&mut self, ty: Type, pushed: Pushed) -> Sink<'_> {
        self.run.forget_rests_from(self.stack.len());
        self.run.rests.push((self.stack.len(), self.code.len()));
        self.run.pushes.push((self.code.len(), pushed));
        self.run.last = Last::Other;
        self.stack.push(ty.into());
        Sink::new(&mut self.code)
    }

    /// Pushes an integer or a `bool`, or the float with these bits.
    #[inline]
    pub fn number(&mut self, ty: Type, bits: i64) {
        let mut sink = self.push(ty, Pushed::Number(bits));
        match ty {
            Type::I32 | Type::U32 | Type::Bool => sink.i32_const(bits as i32),
            Type::I64 | Type::U64 => sink.i64_const(bits),
            Type::F32 => sink.f32_const(f32::from_bits(bits as u32).into()),
            Type::F64 => sink.f64_const(f64::from_bits(bits as u64).into()),
            Type::V128 | Type::FuncRef | Type::ExternRef => unreachable!("it is no number"),
        };
    }

    /// The bits of the top slot, if the last word pushed it as a number.
    pub fn number_on_top(&self) -> Option<i64> {
        if let Some(&(_, Pushed::Number(bits))) = self.run.pushes.last() {
            Some(bits)
        } else {
            None
        }
    }

    /// Takes back the last word, which pushed a number or a local.
    pub fn discard_push(&mut self) {
        let (start, _) = self.run.pushes.pop().expect("the last word was a push");
        self.code.truncate(start);
        self.stack.pop();
        self.run.forget_rests_from(self.stack.len());
    }

    #[inline]
    pub fn get(&mut self, local: u32, ty: Type) {
        match self.run.last {
            Last::Set { local: set, start } if set == local => {
                self.code.truncate(start);
                self.instruction(0, [ty], |sink| _ = sink.local_tee(local));
            }
            _ => _ = self.push(ty, Pushed::Local(local)).local_get(local),
        }
    }

    #[inline]
    pub fn set(&mut self, local: u32) {
        self.pop_operands(1);
        self.run.last = Last::Set { local, start: self.code.len() };
        Sink::new(&mut self.code).local_set(local);
    }

    /// Pops a slot into a local that nothing else uses. A `spare` one has been used before, and so
    /// suits only a variable that no path reads before this.
    pub fn bind(&mut self, takes_spare: bool) -> u32 {
        let ty = self.type_at(0);
        if self.frames.has_untouched_parameter_on_top(self.depth()) {
            let parameter = self.depth() - 1;
            self.change(Op::Adopt, 0, parameter, |stack| stack.truncate(parameter));
            return parameter as u32;
        }
        let spare = if takes_spare { self.spares.of(ty).pop() } else { None };
        let local = spare.unwrap_or_else(|| self.locals.declare(ty));
        if spare.is_none() && !self.frames.is_in_loop() && self.number_on_top() == Some(0) {
            self.discard_push();
        } else {
            self.set(local);
        }
        local
    }

    /// Lets a later [`bind`](Self::bind) use the local again.
    pub fn release(&mut self, local: u32, ty: Type) {
        // `with_operands` must not take a push of it for a sign that it keeps its value.
        self.run.pushes.clear();
        self.spares.of(ty).push(local);
    }

    /// Pops slots, and lends `write` the locals that they are in, from the lowest.
    pub fn with_operands<const COUNT: usize>(
        &mut self,
        write: impl FnOnce(&mut Self, [(u32, Type); COUNT]),
    ) {
        let (mut operands, mut bound) = ([(0, Type::I32); COUNT], Vec::new());
        for operand in operands.iter_mut().rev() {
            let ty = self.type_at(0);
            if let Some(&(_, Pushed::Local(local))) = self.run.pushes.last() {
                self.discard_push();
                *operand = (local, ty);
            } else {
                *operand = (self.bind(true), ty);
                bound.push(*operand);
            }
        }
        write(self, operands);
        bound.into_iter().for_each(|(local, ty)| self.release(local, ty));
    }

    /// Adds an op, which touches the stack from the depth `lowest` up and changes it like this.
    /// Up to `loose` of the pushes before it are left for the second pass to place.
    pub(super) fn change(
        &mut self,
        op: Op,
        loose: usize,
        lowest: usize,
        change: impl FnOnce(&mut Vec<Slot>),
    ) {
        self.end_run(loose);
        self.reach(lowest);
        self.ops.push(op);
        change(&mut self.stack);
        self.start_run();
    }

    /// Ends the run before the code for the condition on top, if it leaves operands under that.
    pub(super) fn split_before_condition(&mut self) {
        let Run { start, depth, lowest, ref rests, .. } = self.run;
        let under = self.depth() - 1;
        if let Some(&(_, split)) = rests.iter().rfind(|rest| rest.0 == under && under > lowest) {
            let leaves = list(&mut self.leaves, &self.stack[lowest..under]);
            let (code, takes) = (Span::of(start..split), (depth - lowest) as u32);
            self.ops.extend([Op::Run { code, takes, leaves, test: None }, Op::BeforeCondition]);
            (self.run.start, self.run.depth, self.run.lowest) = (split, under, under);
        }
    }

    /// Turns the run into ops. The stack may then be changed, up to [`start_run`](Self::start_run).
    pub(super) fn end_run(&mut self, loose: usize) {
        let Run { start, depth, lowest, ref pushes, last, .. } = self.run;
        let loose = &pushes[pushes.len().saturating_sub(loose)..];
        let end = loose.first().map_or(self.code.len(), |push| push.0);
        let top = self.depth() - loose.len();
        let test = if let Last::Test(test) = last { Some(test) } else { None };
        if end > start || (depth, top) != (lowest, lowest) {
            let leaves = list(&mut self.leaves, &self.stack[lowest..top]);
            let (code, takes) = (Span::of(start..end), (depth - lowest) as u32);
            self.ops.push(Op::Run { code, takes, leaves, test });
        }
        let ends = loose.iter().skip(1).map(|push| push.0).chain([self.code.len()]);
        for ((push, end), slot) in loose.iter().zip(ends).zip(&self.stack[top..]) {
            self.ops.push(Op::Push { code: Span::of(push.0..end), ty: slot.ty });
        }
        self.start_run();
    }

    pub(super) fn start_run(&mut self) {
        let (depth, run) = (self.stack.len(), &mut self.run);
        (run.start, run.depth, run.lowest, run.last) = (self.code.len(), depth, depth, Last::Other);
        run.pushes.clear();
        run.rests.clear();
    }
}

/// Adds the types of the slots to a list, and says where they are in it.
fn list(types: &mut Vec<Type>, slots: &[Slot]) -> Span {
    types.extend(slots.iter().map(|slot| slot.ty));
    Span::of(types.len() - slots.len()..types.len())
}
