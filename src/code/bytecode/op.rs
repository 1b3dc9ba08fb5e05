//! The bytecode: one operation for each word, and markers where blocks end.

use std::sync::Arc;

use typed_stack_vocabulary::text_of;

use super::{
    Array, Binary, Function, Host, Loan, Operation, Shuffle, Signature, Unary, Value, Variable,
};
use crate::excerpt::Position;
use crate::flow::{Block, Flow, Jump};
use crate::word;

/// The text of a name, behind a thin pointer so that an [`Op`] stays small.
pub type Name = Arc<String>;

/// The label of a loop or a block, if it has one.
pub type Label = Option<Name>;

/// The label that an exit names, if it does, and how many labels were declared after that one.
pub type LabelUse = Option<(u32, Name)>;

/// One operation of bytecode. Code is a flat list of these, so nothing has to recurse on its nesting. The
/// blocks are `If … Else … End` and `While … Do … End`, and each of the other openers up to `End`.
#[derive(Clone)]
pub enum Op {
    Push(Value),
    Shuffle(Shuffle),
    Pick(usize),
    Roll(usize),
    Bury(usize),
    /// `drop(N)`, which drops that many values.
    Discard(usize),
    Unary(Unary),
    Binary(Binary),
    Assert(Arc<String>),
    Fail(Arc<String>),
    Let(Arc<Vec<Name>>),
    /// Reads a name. The number counts the names that were bound after this one, so splicing does not
    /// change it.
    Get(u32, Name),
    Set(u32, Name),
    Move(u32, Name),
    Load(Arc<Variable>),
    Store(Arc<Variable>),
    At(Arc<Array>),
    Put(Arc<Array>),
    Len(Arc<Array>),
    Call(Arc<Function>),
    Host(Arc<Host>),
    Exit(Jump, LabelUse),
    If,
    Else,
    While(Label),
    Do,
    Times(Label),
    Loop(Label),
    /// A block that confines names, and that `break` can leave if it has a label.
    Bare(Label),
    Dip(usize),
    Checked,
    /// A spliced program, to which its names and its `return` are confined.
    Scope,
    /// A bare block whose words come from this place in some source.
    Place(Arc<Position>),
    /// A bare block around the words that a word of a dictionary stands for.
    Lent(Arc<Loan>),
    /// A block of generated code, and an exit from it. The identity of both is that of the block's
    /// signature. See [`without_exits`](super::without_exits).
    Block(Arc<Signature>),
    Leave(Arc<Signature>),
    End,
}

impl Op {
    pub fn literal(value: Value) -> Self {
        Self::Push(value.as_in_text())
    }

    pub fn flow(&self) -> Flow {
        let block = match self {
            Self::If => Block::If,
            Self::While(_) => Block::While,
            Self::Times(_) => Block::Times,
            Self::Loop(_) => Block::Loop,
            Self::Bare(_) | Self::Place(_) | Self::Lent(_) | Self::Block(_) => Block::Bare,
            Self::Dip(count) => Block::Dip(*count),
            Self::Checked => Block::Checked,
            Self::Scope => Block::Scope,
            Self::Else | Self::Do => return Flow::Middle,
            Self::End => return Flow::End,
            Self::Let(_) => return Flow::Bind,
            Self::Exit(jump, label) => {
                return Flow::Exit(*jump, label.as_ref().map(|label| label.0));
            }
            Self::Fail(_) | Self::Leave(_) => return Flow::Stop,
            _ => return Flow::Plain,
        };
        Flow::Open { block, has_label: self.label().is_some() }
    }

    /// The array that it names.
    pub fn array(&self) -> Option<&Arc<Array>> {
        if let Self::At(array) | Self::Put(array) | Self::Len(array) = self {
            Some(array)
        } else {
            None
        }
    }

    /// The label that it declares.
    pub fn label(&self) -> Option<&Name> {
        match self {
            Self::While(label) | Self::Times(label) | Self::Loop(label) | Self::Bare(label) => {
                label.as_ref()
            }
            _ => None,
        }
    }

    /// Whether it is a word of its own. A marker is not, since it only continues or closes a word.
    pub fn is_word(&self) -> bool {
        self.flow().is_word()
    }

    pub fn opens_block(&self) -> bool {
        matches!(self.flow(), Flow::Open { .. })
    }

    /// How much the operation counts towards the limit on moves.
    pub fn moves(&self) -> usize {
        match self {
            Self::Roll(count) | Self::Bury(count) | Self::Dip(count) => *count,
            Self::Call(function) => function.signature.width(),
            Self::Host(host) => host.signature.width(),
            Self::Leave(block) => block.outputs.len(),
            _ => 0,
        }
    }

    /// Its name as the site of a fault, if it can have one.
    pub fn fault_name(&self) -> Option<&'static str> {
        Some(match self {
            Self::Unary(word) => word.name(),
            Self::Binary(word) => word.name(),
            Self::Assert(_) => const { text_of("Assert") },
            Self::Fail(_) => const { text_of("Fail") },
            Self::While(_) => const { text_of("While") },
            Self::Times(_) => const { text_of("Times") },
            Self::Loop(_) => const { text_of("Loop") },
            Self::Call(_) | Self::Host(_) => "call",
            Self::Load(_) => "get",
            Self::At(_) => const { text_of("At") },
            Self::Put(_) => const { text_of("Put") },
            Self::Leave(_) => "exit",
            _ => return None,
        })
    }
}

/// Each shuffle is an operation.
macro_rules! shuffle {
    (shuffle $Word:ident $message:literal) => {
        impl Operation for word::$Word {
            type Needs = ();
            const OP: Op = Op::Shuffle(Shuffle::$Word);
        }
    };
    ($($other:tt)*) => {};
}
typed_stack_macros::for_each_word!(shuffle);

macro_rules! indexed {
    ($($Word:ident)*) => {$(
        impl<const N: usize> Operation for word::$Word<N> {
            type Needs = ();
            const OP: Op = Op::$Word(N);
        }
    )*};
}
indexed!(Pick Roll Bury);
