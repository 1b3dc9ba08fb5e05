//! The verifier: the typing rules of the words, applied at run time.

mod rejection;
mod stacks;

pub use rejection::ErrorKind;
pub(super) use rejection::Rejection;
use stacks::{EMPTY, StackId, Stacks};

use super::{Op, Site, Type};

/// The most words that code may have. It also bounds the depth of its stack and of its nesting.
pub const MAX_WORDS: usize = 1 << 24;

/// The most that the `N`s of all `roll(N)`, `bury(N)` and `dip(N)` in code may add up to.
pub const MAX_MOVES: usize = 1 << 25;

/// An open block, with the stacks that its end will be held to.
enum Block {
    Then { start: StackId },
    Else { then: StackId },
    Condition { start: StackId },
    Loop { start: StackId, exit: StackId },
    Dip { aside: Vec<Type> },
}

/// Follows the stack of types through code whose blocks nest properly.
pub(super) struct Verifier {
    stacks: Stacks,
    stack: StackId,
    blocks: Vec<Block>,
    words: usize,
    moves: usize,
}

impl Verifier {
    pub fn new(inputs: &[Type]) -> Self {
        let mut verifier =
            Self { stacks: Stacks::new(), stack: EMPTY, blocks: Vec::new(), words: 0, moves: 0 };
        verifier.push(inputs);
        verifier
    }

    pub fn depth(&self) -> usize {
        self.stacks.depth(self.stack)
    }

    /// The type at a place, counted from the top.
    pub fn at(&self, place: usize) -> Option<Type> {
        self.stacks.top(self.stacks.below(self.stack, place))
    }

    /// The whole stack, bottom to top.
    pub fn types(&self) -> Vec<Type> {
        self.stacks.types(self.stack, usize::MAX)
    }

    pub fn step(&mut self, op: Op) -> Result<(), Rejection> {
        self.count(op)?;
        match op {
            Op::Push(value) => self.push(&[value.ty()]),
            Op::Shuffle(word) => self.rearrange(word.pattern().0, |types| word.apply(types))?,
            Op::Roll(place) => self.rearrange(place + 1, |types| types.rotate_left(1))?,
            Op::Bury(place) => self.rearrange(place + 1, |types| types.rotate_right(1))?,
            Op::Pick(place) => {
                let picked = self.at(place).ok_or_else(|| self.too_few(vec![None; place + 1]))?;
                self.push(&[picked]);
            }
            Op::Unary(word) => {
                let operand = self.take_operands(1, word.operands())?;
                self.push(&[word.result(operand)]);
            }
            Op::Binary(word) => {
                let operand = self.take_operands(2, word.operands())?;
                self.push(&[word.result(operand)]);
            }
            Op::If => {
                self.take_operands(1, &[Type::Bool])?;
                self.blocks.push(Block::Then { start: self.stack });
            }
            Op::While => self.blocks.push(Block::Condition { start: self.stack }),
            Op::Times => {
                self.take_operands(1, &[Type::I64])?;
                self.blocks.push(Block::Loop { start: self.stack, exit: self.stack });
            }
            Op::Dip(count) => {
                let aside = self.take(count)?;
                self.blocks.push(Block::Dip { aside });
            }
            Op::Else | Op::Do | Op::End => self.close_block()?,
        }
        Ok(())
    }

    /// Holds the whole stack to `expected`.
    pub fn require(&self, expected: &[Type], kind: ErrorKind) -> Result<(), Rejection> {
        match self.types() {
            actual if actual == expected => Ok(()),
            actual => Err(Rejection::between(kind, expected, actual)),
        }
    }

    fn close_block(&mut self) -> Result<(), Rejection> {
        match self.blocks.pop().expect("blocks nest properly") {
            Block::Then { start } => {
                self.blocks.push(Block::Else { then: self.stack });
                self.stack = start;
            }
            Block::Else { then } => self.agree(then, ErrorKind::BranchMismatch)?,
            Block::Condition { start } => {
                self.take_operands(1, &[Type::Bool])?;
                self.blocks.push(Block::Loop { start, exit: self.stack });
            }
            Block::Loop { start, exit } => {
                self.agree(start, ErrorKind::LoopMismatch)?;
                self.stack = exit;
            }
            Block::Dip { aside } => self.push(&aside),
        }
        Ok(())
    }

    fn agree(&self, expected: StackId, kind: ErrorKind) -> Result<(), Rejection> {
        if self.stack == expected {
            return Ok(());
        }
        self.require(&self.stacks.types(expected, usize::MAX), kind)
    }

    fn count(&mut self, op: Op) -> Result<(), Rejection> {
        self.words += usize::from(op.is_word());
        if let Op::Roll(moved) | Op::Bury(moved) | Op::Dip(moved) = op {
            self.moves += moved;
        }
        if self.words > MAX_WORDS || self.moves > MAX_MOVES {
            return Err(Rejection::between(ErrorKind::TooLarge, &[], Vec::new()));
        }
        Ok(())
    }

    fn push(&mut self, types: &[Type]) {
        self.stack = types.iter().fold(self.stack, |stack, &ty| self.stacks.push(stack, ty));
    }

    fn take(&mut self, count: usize) -> Result<Vec<Type>, Rejection> {
        if self.depth() < count {
            return Err(self.too_few(vec![None; count]));
        }
        let taken = self.stacks.types(self.stack, count);
        self.stack = self.stacks.below(self.stack, count);
        Ok(taken)
    }

    fn rearrange(&mut self, count: usize, how: impl Fn(&mut Vec<Type>)) -> Result<(), Rejection> {
        let mut types = self.take(count)?;
        how(&mut types);
        self.push(&types);
        Ok(())
    }

    /// Takes `count` values that all have the same one of the `allowed` types, and returns it.
    fn take_operands(&mut self, count: usize, allowed: &[Type]) -> Result<Type, Rejection> {
        let found = (0..count).rev().map(|place| self.at(place));
        let ty = found.clone().flatten().find(|ty| allowed.contains(ty)).unwrap_or(allowed[0]);
        if self.depth() < count {
            return Err(self.too_few(vec![Some(ty); count]));
        }
        if !found.clone().all(|operand| operand == Some(ty)) {
            return Err(Rejection::between(
                ErrorKind::TypeMismatch,
                &vec![ty; count],
                self.types(),
            ));
        }
        self.stack = self.stacks.below(self.stack, count);
        Ok(ty)
    }

    fn too_few(&self, expected: Vec<Option<Type>>) -> Rejection {
        Rejection { kind: ErrorKind::Underflow, expected, actual: self.types() }
    }
}

/// An operation, with what the verifier knew when it got there.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub op: Op,
    /// The type on top of the stack, which settles what an operator means.
    pub top: Option<Type>,
    words_before: u32,
}

impl Step {
    /// Where a fault in this word would be, if it can have one.
    pub fn site(self) -> Option<Site> {
        let index = self.words_before as usize;
        self.op.fault_name().map(|word| Site { word, index, position: None })
    }

    pub fn operand(self) -> Type {
        self.top.expect("a verified operator has an operand")
    }
}

pub(super) struct Verified {
    pub steps: Vec<Step>,
    pub inputs: usize,
    pub deepest: usize,
}

/// Recovers the types in well-shaped code, unless it is past the limits.
pub(super) fn verify(inputs: &[Type], ops: impl Iterator<Item = Op>) -> Option<Verified> {
    let mut verifier = Verifier::new(inputs);
    let mut verified = Verified { steps: Vec::new(), inputs: inputs.len(), deepest: inputs.len() };
    for op in ops {
        verified.steps.push(Step { op, top: verifier.at(0), words_before: verifier.words as u32 });
        if let Err(rejection) = verifier.step(op) {
            assert_eq!(rejection.kind, ErrorKind::TooLarge, "the shape has been checked already");
            return None;
        }
        verified.deepest = verified.deepest.max(verifier.depth());
    }
    Some(verified)
}
