//! The words of a program without their types.

use std::sync::Arc;

use super::Instruction;
use super::value::Kind;
use crate::flow::rope::Element;
use crate::flow::shuffle::Shuffle;
use crate::flow::{Block, Flow};

/// The most items that code may have, with splices written out and loops unrolled.
pub const MOST_ITEMS: usize = 1 << 22;

pub type Rope = crate::flow::rope::Rope<Item>;

#[derive(Clone)]
pub enum Item {
    Instruction {
        instruction: Instruction,
        takes: usize,
        leaves: Vec<Kind>,
    },
    /// `assert`, with the instruction for one that stands alone.
    Assert(Instruction),
    Call(Arc<Subroutine>),
    /// Values that were at the bottom of the stack all along, but that only this branch knows of.
    Arrive {
        kinds: Vec<Kind>,
        /// The most slots that still lie unseen under them.
        unseen: usize,
    },
    /// Starts words that are assembled word for word, and that take so many values.
    Verbatim(usize),
    EndVerbatim,
    /// `at` or `put` on a name, which is given as for `Get`.
    Element {
        name: usize,
        access: Access,
        array: ArrayKind,
    },
    /// Takes the array of an `each`, whose opener comes next.
    Spread(ArrayKind),
    /// Pushes the next of those elements.
    NextElement,
    Literal {
        kind: Kind,
        pushes: Vec<Instruction>,
        /// Its value as a count or an index, if it is an integer.
        number: Option<i64>,
    },
    /// `pack` or `unpack`: the same slots, as other values.
    Regroup {
        takes: usize,
        leaves: Vec<Kind>,
    },
    Shuffle(Shuffle),
    Pick(usize),
    Roll(usize),
    Bury(usize),
    Let(usize),
    /// The number counts the names that were bound after this one.
    Get(usize),
    Set(usize),
    Move(usize),
    /// An opener, an `else` or a `do`, an end, or an exit.
    Control(Flow),
    #[cfg(feature = "wasm-machine")]
    Step(super::wasm::Step),
    #[cfg(feature = "wasm-machine")]
    Packed(super::wasm::Packed),
}

impl Item {
    /// How many values it needs on the stack, and how many it leaves in their place. Control flow
    /// has no such effect, and nor has what works on values out of the program's sight.
    pub fn effect(&self) -> Option<(usize, usize)> {
        Some(match *self {
            Self::Instruction { takes, ref leaves, .. } | Self::Regroup { takes, ref leaves } => {
                (takes, leaves.len())
            }
            Self::Call(ref callee) => {
                (callee.inputs.len(), callee.outputs.as_ref().map_or(0, Vec::len))
            }
            Self::Literal { .. } | Self::Get(_) | Self::Move(_) => (0, 1),
            Self::Shuffle(word) => (word.pattern().0, word.pattern().1.len()),
            Self::Pick(place) => (place + 1, place + 2),
            Self::Roll(place) | Self::Bury(place) => (place + 1, place + 1),
            Self::Let(count) => (count, 0),
            Self::Set(_) | Self::Assert(_) => (1, 0),
            Self::Element { access: Access::Put, .. } => (2, 0),
            Self::Element { .. } => (1, 1),
            Self::Arrive { .. } | Self::Spread(_) | Self::NextElement => return None,
            Self::Verbatim(_) | Self::EndVerbatim | Self::Control(_) => return None,
            #[cfg(feature = "wasm-machine")]
            Self::Step(_) | Self::Packed(_) => return None,
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    At,
    AtUnchecked,
    Put,
}

#[derive(Clone, Copy)]
pub struct ArrayKind {
    pub element: Kind,
    pub length: usize,
}

/// Code that is emitted once, and jumped to.
pub struct Subroutine {
    pub body: Arc<Rope>,
    pub inputs: Vec<Kind>,
    /// `None` if it does not return.
    pub outputs: Option<Vec<Kind>>,
}

/// What the blocks around a word ask of it. A subroutine is lowered once for each mode of its calls.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Mode {
    pub is_checked: bool,
    pub is_verbatim: bool,
}

#[derive(Clone, Copy, Default)]
pub struct Notes {
    /// How many calls can be under way at once.
    pub height: usize,
    /// The most slots that lie under the inputs that the code knows of at its start.
    pub unseen: usize,
    #[cfg(feature = "wasm-machine")]
    pub has_each: bool,
    #[cfg(feature = "wasm-machine")]
    pub has_tail_calls: bool,
}

impl Element for Item {
    type Notes = Notes;

    const SCOPE: [Self; 2] = [
        Self::Control(Flow::Open { block: Block::Scope, has_label: false }),
        Self::Control(Flow::End),
    ];

    #[inline]
    fn flow(&self) -> Flow {
        match *self {
            Self::Control(flow) => flow,
            Self::Instruction { ref instruction, .. } if instruction.0.halts => Flow::Stop,
            Self::Call(ref callee) if callee.outputs.is_none() => Flow::Stop,
            Self::Let(_) => Flow::Bind,
            #[cfg(feature = "wasm-machine")]
            Self::Step(ref step) => step.flow(),
            _ => Flow::Plain,
        }
    }

    #[cfg(feature = "wasm-machine")]
    #[inline]
    fn absorb(&mut self, next: &Self) -> bool {
        super::wasm::Packed::absorb(self, next)
    }

    #[inline]
    fn note(&self, notes: &mut Notes) {
        match self {
            Self::Call(callee) => notes.height = notes.height.max(callee.body.notes.height + 1),
            Self::Arrive { kinds, unseen } => {
                let slots: usize = kinds.iter().map(|kind| kind.slots).sum();
                notes.unseen = notes.unseen.max(slots + unseen);
            }
            #[cfg(feature = "wasm-machine")]
            Self::Spread(_) => notes.has_each = true,
            #[cfg(feature = "wasm-machine")]
            Self::Step(super::wasm::Step::Call(call)) => notes.has_tail_calls |= call.is_tail,
            _ => {}
        }
    }

    fn note_all(spliced: &Notes, notes: &mut Notes) {
        notes.height = notes.height.max(spliced.height);
        notes.unseen = notes.unseen.max(spliced.unseen);
        #[cfg(feature = "wasm-machine")]
        {
            notes.has_each |= spliced.has_each;
            notes.has_tail_calls |= spliced.has_tail_calls;
        }
    }
}
