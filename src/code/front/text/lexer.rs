//! Cutting text into tokens.

use std::borrow::Cow;
use std::ops::Range;

use super::ParseError;
use crate::code::bytecode::ErrorKind;
use crate::excerpt::{UNICODE_MINUS, is_line_break};
use crate::printable::{is_blank, quote};

/// A word or a mark of punctuation. At the end of the text it is empty.
#[derive(Clone)]
pub(super) struct Token<'a> {
    /// The token in lower case, and with `-` for the Unicode minus.
    pub text: Cow<'a, str>,
    pub span: Range<usize>,
}

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    pub text: &'a str,
    offset: usize,
    /// In the declaration of an array, `[`, `]`, `;` and `=` are punctuation too.
    pub is_in_declaration: bool,
}

fn starts_comment(text: &str) -> bool {
    text.starts_with('\\') || text.starts_with("//")
}

/// The length of the punctuation that `text` starts with.
fn punctuation(text: &str, is_in_declaration: bool) -> Option<usize> {
    match text.as_bytes() {
        [b'(' | b')' | b'{' | b'}' | b',' | b':', ..] => Some(1),
        [b'[' | b']' | b';' | b'=', ..] if is_in_declaration => Some(1),
        [b'-', b'-', ..] => Some(2),
        _ => None,
    }
}

/// The length of the string that `text` starts with, perhaps after a `$` or a `'`. It ends with its line.
fn string(text: &str) -> Option<usize> {
    let content = text.strip_prefix(['$', '\'']).unwrap_or(text).strip_prefix('"')?;
    let mut is_escaped = false;
    let length = content.char_indices().find_map(|(at, c)| match c {
        c if is_line_break(c) => Some(at),
        '"' if !is_escaped => Some(at + 1),
        _ => {
            is_escaped = c == '\\' && !is_escaped;
            None
        }
    });
    Some(text.len() - content.len() + length.unwrap_or(content.len()))
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, offset: 0, is_in_declaration: false }
    }

    pub fn next(&mut self) -> Token<'a> {
        let mut rest = self.text[self.offset..].trim_start_matches(is_blank);
        while starts_comment(rest) {
            rest = rest.trim_start_matches(|c| !is_line_break(c)).trim_start_matches(is_blank);
        }
        let ends_word = |&(at, c): &(usize, char)| {
            is_blank(c)
                || punctuation(&rest[at..], self.is_in_declaration).is_some()
                || starts_comment(&rest[at..])
        };
        let word_length = || rest.char_indices().find(ends_word).map_or(rest.len(), |end| end.0);
        let written = &rest[..punctuation(rest, self.is_in_declaration)
            .or_else(|| string(rest))
            .unwrap_or_else(word_length)];
        if written.is_empty() {
            // Errors about the end of the text point just past its last word.
            return Token { text: "".into(), span: self.offset..self.offset };
        }
        let start = self.text.len() - rest.len();
        self.offset = start + written.len();
        let text = if written.bytes().all(|byte| byte.is_ascii() && !byte.is_ascii_uppercase()) {
            written.into()
        } else {
            written.to_ascii_lowercase().replace(UNICODE_MINUS, "-").into()
        };
        Token { text, span: start..self.offset }
    }

    /// Whether the next token is `wanted`.
    pub fn is_next(&self, wanted: &str) -> bool {
        self.clone().next().text == wanted
    }

    /// Takes the next token if it is `wanted`.
    pub fn accept(&mut self, wanted: &str) -> Option<Range<usize>> {
        let mut ahead = self.clone();
        let token = ahead.next();
        (token.text == wanted).then(|| {
            *self = ahead;
            token.span
        })
    }

    /// Takes the next token, which must be `wanted`; `why` completes the message if it is not.
    pub fn expect(&mut self, wanted: &str, why: &str) -> Result<Range<usize>, ParseError> {
        match self.next() {
            token if token.text == wanted => Ok(token.span),
            token => Err(self.unexpected(&token, &format!("`{wanted}` {why}"))),
        }
    }

    /// Passes over the block that comes next. False if none does, or if it is never closed.
    pub fn skip_block(&mut self) -> bool {
        let mut nesting = usize::from(self.accept("{").is_some());
        let is_block = nesting > 0;
        while nesting > 0 {
            match &*self.next().text {
                "" => return false,
                "{" => nesting += 1,
                "}" => nesting -= 1,
                _ => {}
            }
        }
        is_block
    }

    pub fn unexpected(&self, token: &Token<'_>, expected: &str) -> ParseError {
        let found = match self.quote(&token.span) {
            written if written.is_empty() => "the end of the text".to_owned(),
            written => format!("`{written}`"),
        };
        self.error(ErrorKind::Syntax, format!("expected {expected}, found {found}"), &token.span)
    }

    pub fn error(&self, kind: ErrorKind, message: String, span: &Range<usize>) -> ParseError {
        ParseError::new(kind, message, self.text, span.clone())
    }

    /// The text as it was written, fit for a message.
    pub fn quote(&self, span: &Range<usize>) -> String {
        quote(&self.text[span.clone()])
    }
}
