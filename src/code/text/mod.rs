//! Code as text, in both directions.

mod error;
mod lexer;
mod literal;
mod parser;
mod printer;
mod signature;
mod vocabulary;

pub use error::ParseError;
pub(super) use parser::parse;
pub(super) use printer::{write_body, write_ops};
