//! The one list of `typed-stack`'s words, which its macro, its parser and its printers all read.
//! It is no part of the API: depend on `typed-stack`.
#![cfg_attr(not(feature = "hints"), no_std)]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

#[cfg(feature = "hints")]
pub mod hints;
mod words;

pub use words::{COPIES, NUMBERS, WORDS};

/// A word of the language.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    /// How it is written.
    pub text: &'static str,
    /// Its type in `typed_stack::word`.
    pub ty: &'static str,
    /// What follows it.
    pub form: Form,
    /// How many values it takes, not counting those that its argument asks for.
    pub takes: usize,
    /// What it asks of them. This completes the sentence "`word` …" in an error.
    pub asks: &'static str,
    /// Whether text has it too. If not, it needs Rust.
    pub in_text: bool,
    /// What it takes and leaves, bottom to top, with `--` between. Equal names stand for one type.
    pub effect: &'static str,
    /// A sentence on what it does.
    pub does: &'static str,
}

impl Entry {
    /// Whether it takes one value or two, and computes one.
    #[must_use]
    pub fn is_operator(&self) -> bool {
        self.in_text && matches!(self.form, Form::Unit | Form::Constructed)
    }

    /// Whether a name of this spelling hides it. None does if brackets have to follow the word.
    #[must_use]
    pub fn can_be_hidden(&self) -> bool {
        matches!(self.form, Form::Unit | Form::Shuffle | Form::Constructed)
            || matches!(self.text, "assert" | "fail")
    }
}

/// What follows the name of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Nothing, and its type is a unit struct.
    Unit,
    /// The same, for a word that only rearranges values, whatever their types.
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

/// How the word with this type is written.
///
/// # Panics
/// If there is no such word, which in a constant stops the build of the library.
#[must_use]
pub const fn text_of(ty: &str) -> &'static str {
    let mut words = WORDS;
    while let [word, others @ ..] = words {
        if word.ty.eq_ignore_ascii_case(ty) {
            return word.text;
        }
        words = others;
    }
    panic!("every word needs a row in the vocabulary")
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
