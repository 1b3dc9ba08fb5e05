//! The control flow that all engines share: blocks, exits, and words that do not return.
//!
//! An engine holds code as a flat list, in which a block is an opener, its words and an end. So
//! nothing recurses on how deeply blocks nest. [`Flow`] says what part an element of such a list
//! plays, `reach` finds the elements that can run, and `rope` lets lists splice in constant time.

mod reach;
#[cfg(any(feature = "assembly", feature = "code"))]
pub mod rope;
#[cfg(any(feature = "assembly", feature = "code"))]
pub mod shuffle;

#[cfg(any(feature = "assembly", feature = "code"))]
pub use reach::DeepReach;
pub use reach::ShallowReach;

/// A word that has a block.
#[derive(Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs, reason = "each is named after its word")]
pub enum Block {
    If,
    IfSome,
    IfOk,
    While,
    Times,
    Each,
    Loop,
    Dip(usize),
    Checked,
    /// A block that confines names and `return`, as a splice does.
    Scope,
    /// A block that confines only names. With a label, `break` can leave it.
    Bare,
    Match,
    Arm(&'static str),
}

/// The three exits.
#[derive(Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs, reason = "each is named after its word")]
pub enum Jump {
    Break,
    Continue,
    Return,
}

/// The part that an element plays in the control flow.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flow {
    /// It goes on to the next element.
    Plain,
    /// It goes on to the next element, and binds names until the end of its block.
    Bind,
    Open {
        block: Block,
        has_label: bool,
    },
    /// `else` or `do`. Every branch has its `else`, even an empty one.
    Middle,
    End,
    /// An exit with a label has the number of labels that were declared after that one.
    Exit(Jump, Option<u32>),
    /// It neither returns nor leads anywhere in this code, as `fail` does.
    Stop,
}

impl Flow {
    /// False for the markers, which only continue or close a word.
    pub fn is_word(self) -> bool {
        !matches!(self, Self::Middle | Self::End)
    }
}
