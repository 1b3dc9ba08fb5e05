//! Finding the late words in printed text.
//!
//! A word is *late* if it is newer than text version 3, as `rotl` is. A name of that spelling has to print as
//! it always has. So where the name would hide the word, the printer puts the word in `#{ }` instead.

use core::fmt::{self, Display, Write};

use typed_stack_vocabulary::WORDS;

/// A set of the spellings of late words, with one bit for each row of the vocabulary.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct LateWords(u128);

const _: () = assert!(WORDS.len() <= u128::BITS as usize, "give `LateWords` more bits");

impl LateWords {
    /// The spellings that stand alone in a text, outside its strings and outside any `#{ }`.
    pub fn within(text: &dyn Display) -> Self {
        let mut scanner = Scanner::default();
        // A text that fails to print fails again when it is printed in earnest.
        let _ = write!(scanner, "{text} ");
        scanner.found
    }

    pub fn add(&mut self, others: Self) {
        self.0 |= others.0;
    }

    /// Whether names of these spellings would hide a word of the text.
    pub fn hide_part_of(self, text: &dyn Display) -> bool {
        self.0 != 0 && self.0 & Self::within(text).0 != 0
    }
}

/// Reads text as it is printed, and needs no allocator.
#[derive(Default)]
struct Scanner {
    found: LateWords,
    /// The start of the current token, which is more than any word has, and the token's whole length.
    token: ([u8; 32], usize),
    is_in_string: bool,
    is_escaped: bool,
    /// How many blocks are open, counting from the outermost `#{`.
    confined: usize,
}

impl Scanner {
    fn end_token(&mut self) {
        let (bytes, length) = core::mem::take(&mut self.token);
        match bytes.get(..length).unwrap_or_default() {
            b"#{" => self.confined += 1,
            b"{" if self.confined > 0 => self.confined += 1,
            b"}" if self.confined > 0 => self.confined -= 1,
            _ if self.confined > 0 => {}
            token => {
                let row = WORDS.iter().position(|it| it.is_late && it.text.as_bytes() == token);
                self.found.0 |= row.map_or(0, |row| 1 << row);
            }
        }
    }
}

impl Write for Scanner {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for byte in text.bytes() {
            if byte == b' ' && !self.is_in_string {
                self.end_token();
                continue;
            }
            self.is_in_string ^= byte == b'"' && !self.is_escaped;
            self.is_escaped = byte == b'\\' && !self.is_escaped;
            let (bytes, length) = &mut self.token;
            if let Some(place) = bytes.get_mut(*length) {
                *place = byte;
            }
            *length += 1;
        }
        Ok(())
    }
}
