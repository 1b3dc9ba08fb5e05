//! Pointing at a place in a text, for error messages.

use std::fmt;
use std::ops::Range;

use crate::printable::{BOM, MOST_QUOTED, quote};

/// A line and a column, both counted from 1. Columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

impl Position {
    pub const START: Self = Self { line: 1, column: 1 };

    /// The position that follows `text`, if `text` starts at this one.
    pub fn after(mut self, text: &str) -> Self {
        let mut previous = ' ';
        for c in text.chars() {
            match c {
                '\n' if previous == '\r' => {}
                c if is_line_break(c) => self = Self { line: self.line + 1, column: 1 },
                BOM => {}
                _ => self.column += 1,
            }
            previous = c;
        }
        self
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
    }
}

pub(crate) const UNICODE_MINUS: char = '\u{2212}';

pub(crate) fn is_line_break(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Part of one line of a text, with a span underlined.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Excerpt {
    pub span: Range<usize>,
    pub position: Position,
    before: String,
    marked: String,
    after: String,
}

impl Excerpt {
    pub fn new(text: &str, span: Range<usize>) -> Self {
        let first_line = |text: &str| quote(text.split(is_line_break).next().unwrap_or(""));
        let start = &text[..span.start];
        let before = start.rsplit(is_line_break).next().unwrap_or("");
        let backwards: String = before.chars().rev().take(2 * MOST_QUOTED).collect();
        let marked = &text[span.clone()];
        let after = if marked.contains(is_line_break) { "" } else { &text[span.end..] };
        Self {
            position: Position::START.after(start),
            before: quote(&backwards).chars().rev().collect(),
            marked: first_line(marked),
            after: first_line(after),
            span,
        }
    }
}

impl fmt::Display for Excerpt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { position, before, marked, after, .. } = self;
        let indent = " ".repeat(before.chars().count());
        let carets = "^".repeat(marked.chars().count().max(1));
        write!(f, " --> {position}\n  | {before}{marked}{}\n  | {indent}{carets}", after.trim_end())
    }
}
