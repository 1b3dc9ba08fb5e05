//! What a parse gives: a value that borrows from the text, or an error with its place.

use std::borrow::Cow;
use std::fmt;

/// A string borrows from the text unless it has an escape. A number is kept as it was written.
#[derive(Debug, PartialEq)]
pub enum Json<'a> {
    Null,
    Bool(bool),
    Number(&'a str),
    String(Cow<'a, str>),
    Array(Vec<Json<'a>>),
    Object(Vec<(Cow<'a, str>, Json<'a>)>),
}

/// Lines and columns count from 1, and a column is a character.
#[derive(Debug, PartialEq)]
pub struct Error {
    pub expected: &'static str,
    pub line: usize,
    pub column: usize,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: expected {}", self.line, self.column, self.expected)
    }
}

pub type Parsed<T> = Result<T, Error>;
