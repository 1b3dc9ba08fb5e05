//! Reading an [`Expr`] from text.

use std::error::Error;
use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use super::Expr;
use crate::excerpt::{Excerpt, UNICODE_MINUS};
use crate::printable::is_blank;

/// Why a text is not an [`Expr`]. Displayed, it points at the place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseExprError {
    message: &'static str,
    place: Box<Excerpt>,
}

impl ParseExprError {
    /// The bytes of the text at which it went wrong.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.place.span.clone()
    }
}

impl fmt::Display for ParseExprError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\n{}", self.message, self.place)
    }
}

impl Error for ParseExprError {}

struct Reader<'a> {
    text: &'a str,
    at: usize,
}

impl Reader<'_> {
    fn skip(&mut self, skipped: impl Fn(char) -> bool) {
        self.at = self.text.len() - self.text[self.at..].trim_start_matches(skipped).len();
    }

    fn peek(&mut self) -> Option<char> {
        self.skip(is_blank);
        self.text[self.at..].chars().next()
    }

    fn eat(&mut self, any_of: &[char]) -> bool {
        let found = self.peek().filter(|c| any_of.contains(c));
        self.at += found.map_or(0, char::len_utf8);
        found.is_some()
    }

    fn error(&self, message: &'static str, span: Range<usize>) -> ParseExprError {
        ParseExprError { message, place: Box::new(Excerpt::new(self.text, span)) }
    }

    fn unexpected(&mut self, message: &'static str) -> ParseExprError {
        let width = self.peek().map_or(0, char::len_utf8);
        self.error(message, self.at..self.at + width)
    }

    fn number<N: FromStr>(&mut self) -> Result<N, ParseExprError> {
        self.skip(is_blank);
        let start = self.at;
        let sign = if self.eat(MINUS) { "-" } else { "" };
        if !self.peek().is_some_and(|c| c.is_ascii_digit()) {
            return Err(self.unexpected("expected a number or `(`"));
        }
        let digits = self.at;
        self.skip(|c| c.is_ascii_digit());
        format!("{sign}{}", &self.text[digits..self.at])
            .parse()
            .map_err(|_| self.error("this number is out of range", start..self.at))
    }
}

const MINUS: &[char] = &['-', UNICODE_MINUS];

/// Whole numbers, `-` and parentheses. Subtraction associates to the left.
impl<N: FromStr> FromStr for Expr<N> {
    type Err = ParseExprError;

    fn from_str(text: &str) -> Result<Self, ParseExprError> {
        let mut reader = Reader { text, at: 0 };
        // For each open parenthesis: its place, and the left operand that waits for its value.
        let mut open: Vec<(usize, Option<Self>)> = Vec::new();
        let mut left = None;
        loop {
            while reader.eat(&['(']) {
                open.push((reader.at - 1, left.take()));
            }
            let mut value = Self::Lit(reader.number()?);
            loop {
                if let Some(left) = left.take() {
                    value = Self::diff(left, value);
                }
                if reader.eat(MINUS) {
                    left = Some(value);
                    break;
                }
                match (reader.peek(), open.pop()) {
                    (None, None) => return Ok(value),
                    (None, Some((at, _))) => {
                        return Err(reader.error("this `(` is never closed", at..at + 1));
                    }
                    (Some(')'), Some((_, waiting))) => (left, reader.at) = (waiting, reader.at + 1),
                    (Some(')'), None) => return Err(reader.unexpected("this `)` closes nothing")),
                    (_, Some(_)) => return Err(reader.unexpected("expected `-` or `)`")),
                    (_, None) => return Err(reader.unexpected("expected `-` or the end")),
                }
            }
        }
    }
}
