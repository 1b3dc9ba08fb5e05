//! The bytecode: one operation for each word, and markers where blocks end.

use super::{Type, Value};

/// Code is a flat list of these, so nothing has to recurse on its nesting. The blocks are
/// `If … Else … End`, `While … Do … End`, `Times … End` and `Dip … End`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Op {
    Push(Value),
    Shuffle(Shuffle),
    Pick(usize),
    Roll(usize),
    Bury(usize),
    Unary(Unary),
    Binary(Binary),
    If,
    Else,
    While,
    Do,
    Times,
    Dip(usize),
    End,
}

impl Op {
    /// False for the markers, which only continue or close a word.
    pub fn is_word(self) -> bool {
        !matches!(self, Self::Else | Self::Do | Self::End)
    }

    /// How many values it takes and leaves, unless it belongs to a block.
    pub fn effect(self) -> Option<(usize, usize)> {
        Some(match self {
            Self::Push(_) => (0, 1),
            Self::Shuffle(shuffle) => (shuffle.pattern().0, shuffle.pattern().1.len()),
            Self::Pick(place) => (place + 1, place + 2),
            Self::Roll(place) | Self::Bury(place) => (place + 1, place + 1),
            Self::Unary(_) => (1, 1),
            Self::Binary(_) => (2, 1),
            _ => return None,
        })
    }

    /// Its name, if it is a word that can be the site of a fault.
    pub fn fault_name(self) -> Option<&'static str> {
        match self {
            Self::Binary(word @ (Binary::Div | Binary::Rem)) => Some(word.name()),
            Self::While => Some("while"),
            Self::Times => Some("times"),
            _ => None,
        }
    }
}

/// Declares a family of words from a table of their names and one other property.
macro_rules! family {
    ($(#[$doc:meta])* $Family:ident.$property:ident -> $Property:ty {
        $($Word:ident $name:literal $value:expr;)*
    }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum $Family {
            $($Word),*
        }

        impl $Family {
            pub const ALL: &[Self] = &[$(Self::$Word),*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$Word => $name),*
                }
            }

            $(#[$doc])*
            pub fn $property(self) -> $Property {
                match self {
                    $(Self::$Word => $value),*
                }
            }
        }
    };
}

family! {
    /// How many values it takes, and which of them it leaves, numbered from the lowest.
    Shuffle.pattern -> (usize, &'static [usize]) {
        Dup "dup" (1, &[0, 0]);
        Drop "drop" (1, &[]);
        Swap "swap" (2, &[1, 0]);
        Over "over" (2, &[0, 1, 0]);
        Rot "rot" (3, &[1, 2, 0]);
        Nip "nip" (2, &[1]);
        Tuck "tuck" (2, &[1, 0, 1]);
        TwoDup "2dup" (2, &[0, 1, 0, 1]);
        TwoDrop "2drop" (2, &[]);
        TwoSwap "2swap" (4, &[2, 3, 0, 1]);
        TwoOver "2over" (4, &[0, 1, 2, 3, 0, 1]);
    }
}

const INTEGERS: &[Type] = &[Type::I64];
const FLOATS: &[Type] = &[Type::F64];
const NUMBERS: &[Type] = &[Type::I64, Type::F64];
const BITS: &[Type] = &[Type::I64, Type::Bool];

family! {
    /// The types that it works on.
    Unary.operands -> &'static [Type] {
        Neg "neg" NUMBERS;
        Abs "abs" NUMBERS;
        Sqrt "sqrt" FLOATS;
        Floor "floor" FLOATS;
        Ceil "ceil" FLOATS;
        ToF64 "to_f64" INTEGERS;
        ToI64 "to_i64" FLOATS;
        Not "not" BITS;
    }
}

family! {
    /// The types that it works on. Both operands have the same one.
    Binary.operands -> &'static [Type] {
        Add "+" NUMBERS;
        Sub "-" NUMBERS;
        Mul "*" NUMBERS;
        Div "/" NUMBERS;
        Rem "%" INTEGERS;
        Min "min" NUMBERS;
        Max "max" NUMBERS;
        Eq "==" &Type::ALL;
        Ne "!=" &Type::ALL;
        Lt "<" NUMBERS;
        Le "<=" NUMBERS;
        Gt ">" NUMBERS;
        Ge ">=" NUMBERS;
        And "and" BITS;
        Or "or" BITS;
        Xor "xor" BITS;
        Shl "shl" INTEGERS;
        Shr "shr" INTEGERS;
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

impl Unary {
    pub fn result(self, operand: Type) -> Type {
        match self {
            Self::ToF64 => Type::F64,
            Self::ToI64 => Type::I64,
            _ => operand,
        }
    }
}

impl Binary {
    pub fn result(self, operand: Type) -> Type {
        match self {
            Self::Eq | Self::Ne | Self::Lt | Self::Le | Self::Gt | Self::Ge => Type::Bool,
            _ => operand,
        }
    }
}
