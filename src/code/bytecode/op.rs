//! The bytecode: one operation for each word, and markers where blocks end.

use std::sync::Arc;

use typed_stack_vocabulary::text_of;

use super::{Binary, Function, Host, Operation, Unary, Value, Variable};
use crate::word;

/// The text of a name, behind a thin pointer so that an [`Op`] stays small.
pub type Name = Arc<String>;

/// Code is a flat list of these, so nothing has to recurse on its nesting. The blocks are
/// `If … Else … End` and `While … Do … End`, and `Times`, `Dip`, `Checked` and `Scope` up to `End`.
#[derive(Clone)]
pub enum Op {
    Push(Value),
    Shuffle(Shuffle),
    Pick(usize),
    Roll(usize),
    Bury(usize),
    Unary(Unary),
    Binary(Binary),
    Assert(Arc<String>),
    Let(Arc<Vec<Name>>),
    /// The number counts the names that were bound after this one, so splicing does not change it.
    Get(u32, Name),
    Set(u32, Name),
    Move(u32, Name),
    Load(Arc<Variable>),
    Store(Arc<Variable>),
    Call(Arc<Function>),
    Host(Arc<Host>),
    Break,
    Continue,
    Return,
    If,
    Else,
    While,
    Do,
    Times,
    Dip(usize),
    Checked,
    /// A spliced program, to which its names and its `return` are confined.
    Scope,
    End,
}

impl Op {
    /// The text has one `nan`, so the code has too.
    pub fn literal(value: Value) -> Self {
        Self::Push(if matches!(value, Value::F64(x) if x.is_nan()) {
            f64::NAN.into()
        } else {
            value
        })
    }

    /// False for the markers, which only continue or close a word.
    pub fn is_word(&self) -> bool {
        !matches!(self, Self::Else | Self::Do | Self::End)
    }

    pub fn opens_block(&self) -> bool {
        use Op::*;
        matches!(self, If | While | Times | Dip(_) | Checked | Scope)
    }

    /// What it counts towards the limit on moves.
    pub fn moves(&self) -> usize {
        match self {
            Self::Roll(count) | Self::Bury(count) | Self::Dip(count) => *count,
            Self::Call(function) => function.signature.width(),
            Self::Host(host) => host.signature.width(),
            _ => 0,
        }
    }

    /// Its name as the site of a fault, if it can have one.
    pub fn fault_name(&self) -> Option<&'static str> {
        Some(match self {
            Self::Unary(word) => word.name(),
            Self::Binary(word) => word.name(),
            Self::Assert(_) => const { text_of("Assert") },
            Self::While => const { text_of("While") },
            Self::Times => const { text_of("Times") },
            Self::Call(_) | Self::Host(_) => "call",
            Self::Load(_) => "get",
            _ => return None,
        })
    }
}

/// Declares a family of words, each of which is the type of the same name in [`word`].
macro_rules! family {
    ($(#[$doc:meta])* $Family:ident.$property:ident -> $Property:ty {
        $($Word:ident $(<$How:ident>)? => $value:expr $(, needs $Needs:ident)?;)*
    }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $Family {
            $($Word),*
        }

        impl $Family {
            pub const ALL: &[Self] = &[$(Self::$Word),*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$Word => const { text_of(stringify!($Word)) }),*
                }
            }

            $(#[$doc])*
            pub fn $property(self) -> $Property {
                match self {
                    $(Self::$Word => $value),*
                }
            }
        }

        $(impl$(<$How>)? Operation for word::$Word$(<$How>)? {
            #[allow(unused_parens)]
            type Needs = ($($Needs)?);
            const OP: Op = Op::$Family($Family::$Word);
        })*
    };
}
pub(super) use family;

family! {
    /// How many values it takes, and which of them it leaves, numbered from the lowest.
    Shuffle.pattern -> (usize, &'static [usize]) {
        Dup => (1, &[0, 0]);
        Drop => (1, &[]);
        Swap => (2, &[1, 0]);
        Over => (2, &[0, 1, 0]);
        Rot => (3, &[1, 2, 0]);
        Nip => (2, &[1]);
        Tuck => (2, &[1, 0, 1]);
        TwoDup => (2, &[0, 1, 0, 1]);
        TwoDrop => (2, &[]);
        TwoSwap => (4, &[2, 3, 0, 1]);
        TwoOver => (4, &[0, 1, 2, 3, 0, 1]);
    }
}

impl Shuffle {
    /// Rearranges the top of a stack that is deep enough.
    pub fn apply<T: Copy>(self, stack: &mut Vec<T>) {
        let (takes, leaves) = self.pattern();
        let base = stack.len() - takes;
        for index in leaves {
            stack.push(stack[base + index]);
        }
        stack.drain(base..base + takes);
    }
}

macro_rules! indexed {
    ($($Word:ident)*) => {$(
        impl<const N: usize> Operation for word::$Word<N> {
            type Needs = ();
            const OP: Op = Op::$Word(N);
        }
    )*};
}
indexed!(Pick Roll Bury);
