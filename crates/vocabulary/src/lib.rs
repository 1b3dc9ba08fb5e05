//! The one list of `typed-stack`'s words, which its macro, its parser and its printers all read.
//! It is no part of the API: depend on `typed-stack`.
#![cfg_attr(not(feature = "hints"), no_std)]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

#[cfg(feature = "hints")]
pub mod hints;
mod table;
mod words;

pub use words::{COPIES, NUMBERS, WORDS};

/// A word of the language.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    /// How it is written.
    pub text: &'static str,
    /// The name of its row, which is that of its type if it has a type of its own.
    pub name: &'static str,
    /// The name by which macros find its type in `typed_stack::word`.
    pub ty: &'static str,
    /// What follows it.
    pub form: Form,
    /// How many values it takes, not counting those that its argument asks for.
    pub takes: usize,
    /// What it asks of them. This completes the sentence "`word` …" in an error.
    pub asks: &'static str,
    /// Whether text has it too. If not, it needs Rust.
    pub in_text: bool,
    /// Whether it is newer than text version 3. Released programs may use its spelling for something of
    /// their own, so that must print as it always has, and its type is in a submodule of `word`.
    pub is_late: bool,
    /// For an operator, the types that bytecode has it for. Two operands have one type.
    pub operands: &'static [Scalar],
    /// For an operator, when it has no result.
    pub failure: Failure,
    /// What it takes and leaves, bottom to top, with `--` between. Equal names stand for one type.
    pub effect: &'static str,
    /// A sentence on what it does.
    pub does: &'static str,
    /// The heading under which the catalogue lists it.
    pub section: &'static str,
    /// A program that uses it.
    pub example: &'static str,
    /// The values that the example leaves, bottom to top.
    pub leaves: &'static [&'static str],
    /// How it is written as a value, where its form does not settle that. Empty if it cannot be.
    pub built_as: Option<&'static str>,
}

impl Entry {
    /// Whether it takes one value or two, and computes one.
    #[must_use]
    pub const fn is_operator(&self) -> bool {
        !self.operands.is_empty()
    }

    /// Whether it is an operator whose top operand is a count, which may have a type of its own.
    #[must_use]
    pub fn takes_a_count(&self) -> bool {
        self.is_operator() && self.effect.contains("count --")
    }

    /// The type of an operator's result, unless that is the type of its operands.
    #[must_use]
    pub const fn result(&self) -> Option<Scalar> {
        match self.effect.as_bytes() {
            [.., b'i', b'6', b'4'] => Some(Scalar::I64),
            [.., b'f', b'6', b'4'] => Some(Scalar::F64),
            [.., b'b', b'o', b'o', b'l'] => Some(Scalar::Bool),
            _ => None,
        }
    }

    /// Whether a name of this spelling hides it. None does if brackets have to follow the word.
    #[must_use]
    pub fn can_be_hidden(&self) -> bool {
        matches!(self.form, Form::Unit | Form::Shuffle | Form::Constructed)
            || matches!(self.text, "assert" | "fail")
    }
}

/// A type that bytecode holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scalar {
    /// `i64`
    I64,
    /// `f64`
    F64,
    /// `bool`
    Bool,
}

/// When an operator has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// It always has one, inside `checked` too.
    Never,
    /// Inside `checked`, where an integer would wrap. A type that is not primitive is asked through num-traits.
    Overflow,
    /// Inside `checked`, where a conversion would saturate.
    Range,
    /// Inside `checked`, for a count that is negative or past the last bit.
    Count,
    /// Everywhere, for an integer divisor of zero.
    Divisor,
}

impl Failure {
    /// Whether the operator can lose a value outside `checked`.
    #[must_use]
    pub const fn can_lose_a_value(self) -> bool {
        matches!(self, Self::Overflow | Self::Range)
    }

    /// Whether the operator makes a test inside `checked` that it does not make outside.
    #[must_use]
    pub const fn depends_on_checked(self) -> bool {
        match self {
            Self::Overflow | Self::Range | Self::Count => true,
            Self::Never | Self::Divisor => false,
        }
    }

    /// What the documentation says of it.
    #[must_use]
    pub const fn sentence(self) -> Option<&'static str> {
        match self {
            Self::Never => None,
            Self::Overflow => Some(fails_on!(Overflow)),
            Self::Range => Some(fails_on!(Range)),
            Self::Count => Some(fails_on!(Count)),
            Self::Divisor => Some(fails_on!(Divisor)),
        }
    }
}

/// What follows the name of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Nothing, and its type is a unit struct.
    Unit,
    /// Nothing, and its type is a unit struct that only rearranges values, whatever their types.
    Shuffle,
    /// Nothing, and its value is made by `new()`.
    Constructed,
    /// `(N)`.
    Indexed,
    /// A block, and perhaps `else` and another.
    Branch,
    /// A block that is run any number of times.
    Loop,
    /// Something of its own.
    Special,
}

/// Words that no name can hide.
pub const RESERVED: &[&str] = &[
    "if", "else", "while", "do", "let", "move", "match", "break", "continue", "return", "def",
    "true", "false", "inf", "nan", "_",
];

/// The word that is written like this.
#[must_use]
pub fn look_up(text: &str) -> Option<&'static Entry> {
    WORDS.iter().find(|word| word.text == text)
}

/// The row of the word whose type has this name.
///
/// # Panics
/// If there is no such word, which in a constant stops the build of the library.
#[must_use]
pub const fn row_of(name: &str) -> &'static Entry {
    let mut words = WORDS;
    while let [word, others @ ..] = words {
        if same_letters(word.name, name) || word.is_late && same_letters(word.ty, name) {
            return word;
        }
        words = others;
    }
    panic!("add a row for this word to crates/vocabulary/src/words.rs")
}

/// How many words text has that are not [late](Entry::is_late). No new word may join them.
const EARLY_WORDS: usize = 67;

const _: () = {
    let (mut words, mut early) = (WORDS, 0);
    while let [word, others @ ..] = words {
        early += (word.in_text && !word.is_late) as usize;
        words = others;
    }
    assert!(
        early == EARLY_WORDS,
        "mark the row of a new word with `.late(…)`, as that of `rotl` is"
    );
};

/// `str::eq_ignore_ascii_case`, which a constant cannot call before Rust 1.89.
#[must_use]
pub const fn same_letters(a: &str, b: &str) -> bool {
    let (mut a, mut b) = (a.as_bytes(), b.as_bytes());
    while let ([x, a_rest @ ..], [y, b_rest @ ..]) = (a, b)
        && x.eq_ignore_ascii_case(y)
    {
        (a, b) = (a_rest, b_rest);
    }
    a.is_empty() && b.is_empty()
}

/// How the word whose type has this name is written.
///
/// # Panics
/// Where [`row_of`] does.
#[must_use]
pub const fn text_of(name: &str) -> &'static str {
    row_of(name).text
}

/// Whether text can have this name without quotes around it.
#[must_use]
pub fn is_plain_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && name.chars().all(|c| c.is_alphanumeric() || c == '_')
        && !RESERVED.iter().any(|word| word.eq_ignore_ascii_case(name))
}

/// Whether text would read this name as a built-in word, if nothing gave it another meaning.
#[must_use]
pub fn is_built_in(name: &str) -> bool {
    WORDS.iter().any(|word| word.in_text && word.text.eq_ignore_ascii_case(name))
}
