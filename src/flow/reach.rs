//! Finding the words that can run.
//!
//! The types let words follow one that does not return: a builder may put them there, and a
//! spliced program has its declared results even if it always fails. Such words have no stack to
//! run on, so every engine leaves them out, and this is what tells it which they are.

use core::ops::{Deref, DerefMut};

use super::{Block, Flow, Jump};

/// A list of the blocks that are open, outermost first.
pub trait Pile<T>: Default + DerefMut<Target = [T]> {
    /// Adds an item, and returns false if there is no room for it.
    fn put(&mut self, item: T) -> bool;
    fn take(&mut self) -> Option<T>;
}

#[cfg(feature = "alloc")]
impl<T> Pile<T> for alloc::vec::Vec<T> {
    fn put(&mut self, item: T) -> bool {
        self.push(item);
        true
    }

    fn take(&mut self) -> Option<T> {
        self.pop()
    }
}

/// A pile that needs no allocator. It holds more blocks than rustc's default limit lets a program nest.
pub struct Few<T>([T; 64], usize);

impl<T: Copy + Default> Default for Few<T> {
    fn default() -> Self {
        Self(core::array::from_fn(|_| T::default()), 0)
    }
}

impl<T> Deref for Few<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0[..self.1]
    }
}

impl<T> DerefMut for Few<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0[..self.1]
    }
}

impl<T: Copy + Default> Pile<T> for Few<T> {
    fn put(&mut self, item: T) -> bool {
        self.0.get_mut(self.1).map(|place| (*place, self.1) = (item, self.1 + 1)).is_some()
    }

    fn take(&mut self) -> Option<T> {
        self.1 = self.1.checked_sub(1)?;
        Some(self.0[self.1])
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Kind {
    /// Its words run once.
    #[default]
    Once,
    Branch,
    Condition,
    Loop,
    Arm,
    Match,
}

/// An open block. Its *level* is the number of blocks around it.
#[derive(Clone, Copy, Default)]
pub struct Open {
    kind: Kind,
    has_label: bool,
    /// Whether some path other than the current one leads past its end.
    is_left: bool,
    /// The levels of the innermost loop and the innermost scope, this block included.
    looping: Option<u32>,
    scope: Option<u32>,
}

/// Finds the words that can run, as it is shown each element in turn. It assumes that blocks nest properly,
/// and that an exit that can run has a target.
#[derive(Default)]
pub struct Reach<Blocks, Labels> {
    blocks: Blocks,
    /// The levels of the blocks whose labels are in sight.
    labels: Labels,
    is_dead: bool,
    /// How many blocks have been opened since the path ended.
    dead_blocks: usize,
    has_returned: bool,
    /// A pile has run out of room, so every word is taken to run.
    is_lost: bool,
}

impl<Blocks: Pile<Open>, Labels: Pile<u32>> Reach<Blocks, Labels> {
    /// Whether the code so far can get to its end, or to a `return`.
    pub fn returns(&self) -> bool {
        self.is_lost || !self.is_dead || self.has_returned
    }

    /// Whether the next word can run.
    #[cfg(feature = "code")]
    pub fn is_reached(&self) -> bool {
        !self.is_dead
    }

    /// How many labels are in sight.
    #[cfg(feature = "code")]
    pub fn labels(&self) -> usize {
        self.labels.len()
    }

    /// The level of the block that an exit leaves, or `None` if it ends the whole code.
    pub fn target(&self, jump: Jump, label: Option<u32>) -> Option<u32> {
        match (jump, label) {
            (_, Some(distance)) => self.labels.iter().rev().nth(distance as usize).copied(),
            (Jump::Return, None) => self.blocks.last()?.scope,
            _ => self.blocks.last()?.looping,
        }
    }

    /// Whether the element stays: a word that can run, or a marker of such a word.
    pub fn follow(&mut self, flow: Flow) -> bool {
        if self.is_lost {
            return true;
        }
        if self.is_dead && (flow.is_word() || self.dead_blocks > 0) {
            match flow {
                Flow::Open { .. } => self.dead_blocks += 1,
                Flow::End => self.dead_blocks -= 1,
                _ => {}
            }
            return false;
        }
        match flow {
            Flow::Plain | Flow::Bind => {}
            Flow::Open { block, has_label } => self.open(block, has_label),
            Flow::Middle => self.middle(),
            Flow::End => self.end(),
            Flow::Exit(jump, label) => {
                match self.target(jump, label) {
                    Some(level) => self.blocks[level as usize].is_left |= jump != Jump::Continue,
                    None => self.has_returned = true,
                }
                self.is_dead = true;
            }
            Flow::Stop => self.is_dead = true,
        }
        true
    }

    fn open(&mut self, block: Block, has_label: bool) {
        let kind = match block {
            Block::If | Block::IfSome | Block::IfOk => Kind::Branch,
            Block::While => Kind::Condition,
            Block::Times | Block::Each | Block::Loop => Kind::Loop,
            Block::Match => Kind::Match,
            Block::Arm(_) => Kind::Arm,
            Block::Dip(_) | Block::Checked | Block::Scope | Block::Bare => Kind::Once,
        };
        let (outer, level) =
            (self.blocks.last().copied().unwrap_or_default(), self.blocks.len() as u32);
        let is_loop = matches!(kind, Kind::Condition | Kind::Loop);
        self.is_lost |= !self.blocks.put(Open {
            kind,
            has_label,
            is_left: matches!(block, Block::Times | Block::Each),
            looping: if is_loop { Some(level) } else { outer.looping },
            scope: if block == Block::Scope { Some(level) } else { outer.scope },
        });
        // The label of a `while` is in sight in its body alone.
        if has_label && kind != Kind::Condition {
            self.labels.put(level);
        }
    }

    fn middle(&mut self) {
        let level = self.blocks.len() - 1;
        let open = &mut self.blocks[level];
        open.is_left |= !self.is_dead;
        if open.kind == Kind::Branch {
            self.is_dead = false;
        } else if open.has_label {
            self.labels.put(level as u32);
        }
    }

    fn end(&mut self) {
        let open = self.blocks.take().expect("blocks nest properly");
        if open.has_label {
            self.labels.take();
        }
        self.is_dead = match open.kind {
            Kind::Once | Kind::Branch => self.is_dead && !open.is_left,
            Kind::Condition | Kind::Loop | Kind::Match => !open.is_left,
            Kind::Arm => {
                self.blocks.last_mut().into_iter().for_each(|all| all.is_left |= !self.is_dead);
                false
            }
        };
    }
}

/// A [`Reach`] for code of any depth.
#[cfg(any(feature = "assembly", feature = "code"))]
pub type DeepReach = Reach<Vec<Open>, Vec<u32>>;

/// A [`Reach`] for the words of one program.
pub type ShallowReach = Reach<Few<Open>, Few<u32>>;
