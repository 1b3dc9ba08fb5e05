//! The verifier: the typing rules of the words, applied at run time.

mod blocks;
mod fingerprint;
mod locals;
mod rejection;
mod stack;
mod tree;

use std::collections::HashMap;

use blocks::{Block, Reach};
use locals::{Locals, Slot};
pub use rejection::{ErrorKind, Rejection};
use stack::TypeStack;

use super::limits::DEEPEST_BY_CALLS;
use super::{Limit, Limits, Op, Signature, Type};

/// What counts towards the limits, over the main code and its functions.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub words: usize,
    moves: usize,
}

/// Follows the stack of types through one routine, whose blocks nest properly.
pub struct Verifier {
    stack: TypeStack,
    is_reached: bool,
    locals: Locals,
    /// The first is the routine itself.
    blocks: Vec<Block>,
    reach: Reach,
    /// The two sides of each long signature, so that a call takes no time for its length.
    signatures: HashMap<usize, [TypeStack; 2]>,
    limits: Limits,
    pub tally: Tally,
    /// The slot that the latest operation used: the first one for a `Let`, and for the end of a
    /// block the first whose name is now gone.
    pub slot: Slot,
}

impl Verifier {
    pub fn new(inputs: &[Type], limits: Limits, tally: Tally) -> Self {
        Self {
            stack: TypeStack::of(inputs),
            is_reached: true,
            locals: Locals::default(),
            blocks: vec![Block::routine(None)],
            reach: Reach::default(),
            signatures: HashMap::new(),
            limits,
            tally,
            slot: 0,
        }
    }

    /// Holds every `return`, and the end, to these results.
    pub fn declare(&mut self, outputs: &[Type]) {
        self.blocks[0] = Block::routine(Some(TypeStack::of(outputs)));
    }

    pub fn depth(&self) -> usize {
        self.stack.depth()
    }

    /// The type at a place, counted from the top.
    pub fn at(&self, place: usize) -> Option<Type> {
        self.stack.at(place)
    }

    /// The whole stack, bottom to top.
    pub fn types(&self) -> Vec<Type> {
        self.stack.types()
    }

    /// Widens a host's limits by a word that is not in the text.
    pub fn excuse(&mut self, op: &Op) {
        self.limits = self.limits.words(self.limits.words + 1);
        self.limits.nesting = self.limits.nesting.saturating_add(op.opens_block().into());
    }

    pub fn is_reached(&self) -> bool {
        self.is_reached
    }

    pub fn is_checked(&self) -> bool {
        self.reach.is_checked
    }

    /// How many values `dip` and `times` hold.
    pub fn aside(&self) -> usize {
        self.reach.aside
    }

    pub fn step(&mut self, op: &Op) -> Result<(), Rejection> {
        if op.is_word() {
            self.count(1, op.moves())?;
        }
        match op {
            Op::Push(value) => self.stack.push(value.ty()),
            Op::Shuffle(word) => {
                let (takes, leaves) = word.pattern();
                let taken = self.take(takes)?;
                leaves
                    .iter()
                    .flat_map(|index| taken.at(takes - 1 - index))
                    .for_each(|ty| self.stack.push(ty));
            }
            Op::Pick(place) => {
                let picked =
                    self.at(*place).ok_or_else(|| self.too_few(place.saturating_add(1)))?;
                self.stack.push(picked);
            }
            Op::Roll(place) => self.exchange(1, *place)?,
            Op::Bury(place) => self.exchange(*place, 1)?,
            Op::Unary(word) => {
                let operand = self.take_operands(1, word.rule().0)?;
                self.stack.push(word.result(operand));
            }
            Op::Binary(word) => {
                let operand = self.take_operands(2, word.rule().0)?;
                self.stack.push(word.result(operand));
            }
            Op::Assert(_) => drop(self.take_operands(1, &[Type::Bool])?),
            Op::Let(names) => {
                self.slot = self.locals.next_name();
                for (name, ty) in names.iter().zip(self.take(names.len())?.types()) {
                    self.locals.bind(name.clone(), ty);
                }
            }
            Op::Get(distance, _) | Op::Set(distance, _) | Op::Move(distance, _) => {
                self.use_name(op, self.locals.names.len() - 1 - *distance as usize)?;
            }
            Op::Load(variable) => {
                self.slot = self.locals.variable(variable);
                if !self.locals.is_marked(self.slot) {
                    return Err(Rejection::saying(
                        ErrorKind::Unset,
                        "may be read before it is set",
                    ));
                }
                self.stack.push(variable.ty);
            }
            Op::Store(variable) => {
                self.take_operands(1, &[variable.ty])?;
                self.slot = self.locals.variable(variable);
                self.locals.mark(self.slot);
            }
            Op::Call(function) => self.apply(&function.signature)?,
            Op::Host(host) => self.apply(&host.signature)?,
            Op::Break | Op::Continue | Op::Return => self.leave(op)?,
            Op::Else | Op::Do | Op::End => self.close_block()?,
            _ => self.open_block(op)?,
        }
        self.check_size()
    }

    /// Steps over verified code of this signature and size. The signature must outlive the verifier.
    pub fn step_over(
        &mut self,
        signature: &Signature,
        words: usize,
        moves: usize,
    ) -> Result<(), Rejection> {
        self.count(words, moves)?;
        self.apply(signature)?;
        self.check_size()
    }

    /// Holds the whole stack to `expected`.
    pub fn require(&self, expected: &[Type]) -> Result<(), Rejection> {
        self.check_reached()?;
        self.agree(&TypeStack::of(expected), ErrorKind::TypeMismatch)
    }

    pub fn check_size(&self) -> Result<(), Rejection> {
        let Limits { depth, nesting, .. } = self.limits;
        if self.depth() + self.reach.aside + self.locals.names.len() > depth {
            return Err(Limit::Depth(depth).into());
        }
        if self.blocks.len() - 1 > nesting { Err(Limit::Nesting(nesting).into()) } else { Ok(()) }
    }

    /// Refuses a word after an exit.
    fn check_reached(&self) -> Result<(), Rejection> {
        let unreachable =
            "can never run: `break`, `continue` and `return` come last in their block";
        if self.is_reached {
            Ok(())
        } else {
            Err(Rejection::saying(ErrorKind::Syntax, unreachable))
        }
    }

    pub fn count(&mut self, words: usize, moves: usize) -> Result<(), Rejection> {
        self.check_reached()?;
        self.tally.words = self.tally.words.saturating_add(words);
        if self.tally.words > self.limits.words {
            return Err(Limit::Words(self.limits.words).into());
        }
        self.count_moves(moves)
    }

    fn count_moves(&mut self, moves: usize) -> Result<(), Rejection> {
        self.tally.moves = self.tally.moves.saturating_add(moves);
        if self.tally.moves > self.limits.moves {
            Err(Limit::Moves(self.limits.moves).into())
        } else {
            Ok(())
        }
    }

    fn use_name(&mut self, op: &Op, index: usize) -> Result<(), Rejection> {
        self.slot = 2 * index as Slot;
        if self.locals.is_marked(self.slot) {
            return Err(Rejection::saying(
                ErrorKind::Moved,
                "uses a name whose value has been moved",
            ));
        }
        let ty = self.locals.names[index].1;
        match op {
            Op::Set(..) => return self.take_operands(1, &[ty]).map(drop),
            Op::Move(..) if index < self.reach.names_outside_loop => {
                let reason = "is inside a loop, so a second turn would find the value gone";
                return Err(Rejection::saying(ErrorKind::Moved, reason));
            }
            Op::Move(..) => self.locals.mark(self.slot),
            _ => {}
        }
        self.stack.push(ty);
        Ok(())
    }

    fn apply(&mut self, signature: &Signature) -> Result<(), Rejection> {
        let sides = || [&signature.inputs, &signature.outputs].map(|types| TypeStack::of(types));
        let [inputs, outputs] = match signature.width() {
            0..=32 => sides(),
            _ => self
                .signatures
                .entry(std::ptr::from_ref(signature).addr())
                .or_insert_with(sides)
                .clone(),
        };
        let before = self.stack.clone();
        if self.depth() < inputs.depth() {
            return Err(Rejection::between(
                ErrorKind::Underflow,
                &signature.inputs,
                before.types(),
            ));
        }
        if self.stack.split_off(inputs.depth()) != inputs {
            return Err(Rejection::between(
                ErrorKind::TypeMismatch,
                &signature.inputs,
                before.types(),
            ));
        }
        self.stack.append(&outputs);
        if outputs.depth() > inputs.depth() + 1
            && self.depth() + self.reach.aside > DEEPEST_BY_CALLS
        {
            return Err(Limit::Depth(DEEPEST_BY_CALLS).into());
        }
        Ok(())
    }

    /// Swaps the top `upper` values with the `lower` ones under them.
    fn exchange(&mut self, lower: usize, upper: usize) -> Result<(), Rejection> {
        if self.depth() < lower + upper {
            return Err(self.too_few(lower + upper));
        }
        let parts = [upper, lower].map(|count| self.stack.split_off(count));
        parts.iter().for_each(|part| self.stack.append(part));
        Ok(())
    }

    fn agree(&self, expected: &TypeStack, kind: ErrorKind) -> Result<(), Rejection> {
        if self.stack == *expected {
            return Ok(());
        }
        Err(Rejection::between(kind, &expected.types(), self.stack.types()))
    }

    fn take(&mut self, count: usize) -> Result<TypeStack, Rejection> {
        if self.depth() < count {
            Err(self.too_few(count))
        } else {
            Ok(self.stack.split_off(count))
        }
    }

    /// Takes `count` values that all have the same one of the `allowed` types, and returns it.
    fn take_operands(&mut self, count: usize, allowed: &[Type]) -> Result<Type, Rejection> {
        let found = (0..count).rev().map(|place| self.at(place));
        let ty = found.clone().flatten().find(|ty| allowed.contains(ty)).unwrap_or(allowed[0]);
        if !found.clone().all(|operand| operand == Some(ty)) {
            let kind =
                if self.depth() < count { ErrorKind::Underflow } else { ErrorKind::TypeMismatch };
            return Err(Rejection::between(kind, &vec![ty; count], self.stack.types()));
        }
        self.stack.split_off(count);
        Ok(ty)
    }

    fn too_few(&self, wanted: usize) -> Rejection {
        Rejection::too_few(wanted, self.stack.types())
    }
}
