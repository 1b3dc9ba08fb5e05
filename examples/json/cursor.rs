//! A place in the text. It knows nothing of the grammar.

use super::value::{Error, Parsed};

pub struct Cursor<'a> {
    text: &'a str,
    pub offset: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, offset: 0 }
    }

    pub fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.offset).copied()
    }

    /// Steps over `word` if it comes next.
    #[inline]
    pub fn eat(&mut self, word: &str) -> bool {
        let is_next = self.text.as_bytes()[self.offset..].starts_with(word.as_bytes());
        self.offset += if is_next { word.len() } else { 0 };
        is_next
    }

    /// Steps over the bytes that `is_wanted` accepts, which must take or leave each character whole.
    pub fn eat_while(&mut self, is_wanted: impl Fn(u8) -> bool) -> &'a str {
        let start = self.offset;
        while self.peek().is_some_and(&is_wanted) {
            self.offset += 1;
        }
        self.since(start)
    }

    pub fn skip_space(&mut self) {
        self.eat_while(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r'));
    }

    pub fn since(&self, start: usize) -> &'a str {
        &self.text[start..self.offset]
    }

    /// An error at this place.
    #[cold]
    pub fn expected<T>(&self, expected: &'static str) -> Parsed<T> {
        let before = self.since(0);
        let line = before.rsplit('\n').next().unwrap_or(before);
        Err(Error {
            expected,
            line: before.matches('\n').count() + 1,
            column: line.chars().count() + 1,
        })
    }
}
