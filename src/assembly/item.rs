//! The words of a program without their types.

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
    /// An instruction that does not return.
    Fail(Instruction),
    Literal {
        kind: Kind,
        pushes: Vec<Instruction>,
        /// Its value as the count of a `times`, if it is an integer.
        count: Option<usize>,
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
}

impl Element for Item {
    type Notes = ();

    const SCOPE: [Self; 2] = [
        Self::Control(Flow::Open { block: Block::Scope, has_label: false }),
        Self::Control(Flow::End),
    ];

    fn flow(&self) -> Flow {
        match *self {
            Self::Control(flow) => flow,
            Self::Fail(_) => Flow::Stop,
            Self::Let(_) => Flow::Bind,
            _ => Flow::Plain,
        }
    }
}
