//! The verifier: the typing rules of the words, applied at run time.

mod blocks;
mod fingerprint;
mod journal;
mod leniency;
mod locals;
mod moved;
mod rejection;
mod stack;
mod tree;

use std::collections::HashMap;
use std::sync::Arc;

use blocks::{OpenBlock, Setting};
use leniency::Leniency;
use locals::Locals;
pub use rejection::{ErrorKind, Rejection};
use stack::TypeStack;

use super::limits::DEEPEST_BY_CALLS;
use super::{Identity, Limit, Limits, Local, Op, Referent, Signature, Type};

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
    /// Whether the current path is a ghost: see [`blocks`].
    is_ghost: bool,
    locals: Locals,
    /// The open blocks, of which the first is the routine itself.
    blocks: Vec<OpenBlock>,
    leniency: Leniency,
    /// The blocks whose labels are in sight.
    labels: Vec<usize>,
    setting: Setting,
    /// The two sides of each long signature, so that a call takes no time for its length.
    signatures: HashMap<Identity<Signature>, [TypeStack; 2]>,
    limits: Limits,
    pub tally: Tally,
    /// How many of the open blocks are not in the text.
    excused_blocks: usize,
    minds_unset_variables: bool,
}

impl Verifier {
    pub fn new(inputs: &[Type], limits: Limits, tally: Tally) -> Self {
        Self {
            stack: TypeStack::of(inputs),
            is_reached: true,
            is_ghost: false,
            locals: Locals::default(),
            blocks: vec![OpenBlock::routine(None)],
            leniency: Leniency::default(),
            labels: Vec::new(),
            setting: Setting::default(),
            signatures: HashMap::new(),
            limits,
            tally,
            excused_blocks: 0,
            minds_unset_variables: true,
        }
    }

    /// A verifier for code whose shape is already checked. It only follows the stack, and leaves the
    /// variables to a later pass.
    pub fn for_shapes(inputs: &[Type]) -> Self {
        Self { minds_unset_variables: false, ..Self::new(inputs, Limits::new(), Tally::default()) }
    }

    /// Holds every `return`, and the end, to these results.
    pub fn declare(&mut self, outputs: &[Type]) {
        self.blocks[0] = OpenBlock::routine(Some(TypeStack::of(outputs)));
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

    /// Like [`step`](Self::step), for a word that is not in the text, and so counts towards no limit.
    pub fn step_excused(&mut self, op: &Op) -> Result<Referent, Rejection> {
        self.excused_blocks += usize::from(op.opens_block());
        self.follow(op)
    }

    pub fn is_reached(&self) -> bool {
        self.is_reached
    }

    /// Whether the next word could run. Unlike [`is_reached`](Self::is_reached), it is false on a ghost.
    pub fn can_run(&self) -> bool {
        self.is_reached && !self.is_ghost
    }

    /// Notes that the code which was just stepped over does not return.
    pub fn become_ghost(&mut self) {
        self.is_ghost = true;
    }

    pub fn is_checked(&self) -> bool {
        self.setting.is_checked
    }

    /// How many values `dip` and `times` hold.
    pub fn aside(&self) -> usize {
        self.setting.aside
    }

    /// Applies the rule of one operation, and returns what that refers to.
    pub fn step(&mut self, op: &Op) -> Result<Referent, Rejection> {
        if op.is_word() {
            self.count(1, op.moves())?;
        }
        self.follow(op)
    }

    fn follow(&mut self, op: &Op) -> Result<Referent, Rejection> {
        let mut referent = Referent::Nothing;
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
            Op::Discard(count) => drop(self.take(*count)?),
            Op::Unary(word) => {
                let operand = self.take_operands(1, word.operands())?;
                self.stack.push(word.result(operand));
            }
            Op::Binary(word) => {
                let operand = self.take_operands(2, word.operands())?;
                self.stack.push(word.result(operand));
            }
            Op::Assert(_) => drop(self.take_operands(1, &[Type::Bool])?),
            Op::Fail(_) => self.is_reached = false,
            Op::Let(names) => {
                referent = Referent::Names(self.locals.names.len() as u32);
                for (name, ty) in names.iter().zip(self.take(names.len())?.types()) {
                    self.locals.bind(name.clone(), ty);
                }
            }
            Op::Get(distance, _) | Op::Set(distance, _) | Op::Move(distance, _) => {
                referent = Referent::Local(
                    self.use_name(op, self.locals.names.len() - 1 - *distance as usize)?,
                );
            }
            Op::Load(variable) => {
                let local = self.locals.variable(variable);
                if self.minds_unset_variables && !self.locals.is_marked(local) {
                    return Err(Rejection::saying(
                        ErrorKind::Unset,
                        "may be read before it is set",
                    ));
                }
                self.stack.push(variable.ty);
                referent = Referent::Local(local);
            }
            Op::Store(variable) => {
                self.take_operands(1, &[variable.ty])?;
                let local = self.locals.variable(variable);
                self.locals.mark(local);
                referent = Referent::Local(local);
            }
            Op::At(array) => self.replace(&[Type::I64], &[array.ty])?,
            Op::Put(array) => self.replace(&[array.ty, Type::I64], &[])?,
            Op::Len(_) => self.stack.push(Type::I64),
            Op::Leave(block) => {
                self.replace(&block.outputs, &[])?;
                self.is_reached = false;
            }
            Op::Call(function) => self.apply(&function.signature)?,
            Op::Host(host) => self.apply(&host.signature)?,
            Op::Exit(jump, label) => referent = self.leave(*jump, label)?,
            Op::Else | Op::Do | Op::End => referent = self.close_block()?,
            _ => self.open_block(op)?,
        }
        self.check_size().map(|()| referent)
    }

    /// Steps over verified code of this signature and size.
    pub fn step_over(
        &mut self,
        signature: &Arc<Signature>,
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
        if self.depth() + self.setting.aside + self.locals.names.len() > depth {
            return Err(Limit::Depth(depth).into());
        }
        if (self.blocks.len() - 1).saturating_sub(self.excused_blocks) > nesting {
            Err(Limit::Nesting(nesting).into())
        } else {
            Ok(())
        }
    }

    /// Refuses a word after one that does not return.
    fn check_reached(&self) -> Result<(), Rejection> {
        let unreachable = "can never run: the word before it does not return";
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
        self.count_moves(moves, Limit::Moves)
    }

    fn count_moves(&mut self, moves: usize, cause: fn(usize) -> Limit) -> Result<(), Rejection> {
        self.tally.moves = self.tally.moves.saturating_add(moves);
        if self.tally.moves > self.limits.moves {
            Err(cause(self.limits.moves).into())
        } else {
            Ok(())
        }
    }

    fn use_name(&mut self, op: &Op, index: usize) -> Result<Local, Rejection> {
        let local = Local::Name(index as u32);
        if self.locals.is_marked(local) {
            return Err(Rejection::saying(
                ErrorKind::Moved,
                "uses a name whose value has been moved",
            ));
        }
        let ty = self.locals.names[index].ty;
        if let Op::Set(..) = op {
            return self.take_operands(1, &[ty]).map(|_| local);
        }
        if let Op::Move(..) = op {
            self.locals.mark(local);
            self.note_move(index);
        }
        self.stack.push(ty);
        Ok(local)
    }

    fn replace(&mut self, inputs: &[Type], outputs: &[Type]) -> Result<(), Rejection> {
        self.apply(&Signature { inputs: inputs.into(), outputs: outputs.into() }.into())
    }

    fn apply(&mut self, signature: &Arc<Signature>) -> Result<(), Rejection> {
        let sides = || [&signature.inputs, &signature.outputs].map(|types| TypeStack::of(types));
        let [inputs, outputs] = match signature.width() {
            0..=32 => sides(),
            _ => self.signatures.entry(Identity::of(signature)).or_insert_with(sides).clone(),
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
            && self.depth() + self.setting.aside > DEEPEST_BY_CALLS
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
        if self.is_ghost || self.stack == *expected {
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
