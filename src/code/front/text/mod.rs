//! Reading code from text. Each word is verified as it is read, so the first mistake is the one
//! that is reported.

mod array;
mod error;
mod lexer;
mod lexicon;
mod literal;
mod name;
mod program;
mod reader;
mod signature;
mod stand_in;
mod vocabulary;
mod words;

pub use error::ParseError;
pub use lexicon::{LentWord, Lexicon};
pub use program::{Parsed, parse};

type Span = std::ops::Range<usize>;
