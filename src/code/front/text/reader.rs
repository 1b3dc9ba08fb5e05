//! Reading what follows a word: its number, its names, its message or its label.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use super::lexer::{Lexer, Token};
use super::name::{name, name_at};
use super::stand_in::StandIns;
use super::{Lexicon, ParseError, Span, literal, signature};
use crate::code::bytecode::{Array, ErrorKind, Function, Label, MAX_WORDS, Name, Tally, Value};
use crate::excerpt::Position;

/// What all the routines of a text share.
pub(super) struct Reader<'a> {
    pub lexer: Lexer<'a>,
    pub lexicon: &'a Lexicon,
    pub functions: BTreeMap<String, Arc<Function>>,
    pub arrays: HashMap<String, Arc<Array>>,
    pub stand_ins: StandIns,
    /// Where a word of the dictionary is written as a built-in word would be.
    pub ambiguous: Vec<Span>,
    pub tally: Tally,
    /// An offset and its position, from which the next position is counted.
    pub located: (usize, Position),
}

impl Reader<'_> {
    pub fn locate(&mut self, word: &Span) -> Position {
        let (offset, position) = self.located;
        self.located = (word.start, position.after(&self.lexer.text[offset..word.start]));
        self.located.1
    }

    pub fn syntax_error(&self, message: &str, span: &Span) -> ParseError {
        self.lexer.error(ErrorKind::Syntax, message.to_owned(), span)
    }

    /// Reads `(N)`, and extends the word's span over it.
    pub fn index(&mut self, word: &mut Span) -> Result<usize, ParseError> {
        self.lexer.expect("(", "and a number, as in `pick(2)`")?;
        let token = self.lexer.next();
        let index = match literal::literal(&self.lexer, &token)? {
            Some(Value::I64(index @ 0..)) => usize::try_from(index).unwrap_or(usize::MAX),
            _ => return Err(self.lexer.unexpected(&token, "a whole number from 0 up")),
        };
        if index > MAX_WORDS {
            let message = format!("a word may reach at most {MAX_WORDS} places down");
            return Err(self.lexer.error(ErrorKind::TooLarge, message, &token.span));
        }
        word.end = self.lexer.expect(")", "after the number")?.end;
        Ok(index)
    }

    /// Reads `(a, b)`, and extends the word's span over it.
    pub fn names(&mut self, word: &mut Span) -> Result<Vec<Name>, ParseError> {
        self.lexer.expect("(", "and names, as in `let(a, b)`")?;
        let mut names = Vec::new();
        loop {
            let token = self.lexer.next();
            names.push(Name::new(name(&self.lexer, &token)?.into()));
            self.lexer.accept(",");
            if let Some(end) = self.lexer.accept(")") {
                word.end = end.end;
                return signature::distinct(&self.lexer, &names, word).map(|()| names);
            }
        }
    }

    /// Reads `(xs)`, and extends the word's span over it.
    pub fn array(&mut self, word: &mut Span) -> Result<Arc<Array>, ParseError> {
        self.lexer.expect("(", "and the name of an array, as in `at(xs)`")?;
        let token = self.lexer.next();
        let array = self.arrays.get(&*name(&self.lexer, &token)?).cloned().ok_or_else(|| {
            let written = self.lexer.quote(&token.span);
            let message = format!("unknown array `{written}`: declare it outside any block, as in `array {written}: [i64; 10]`");
            self.lexer.error(ErrorKind::UnknownWord, message, &token.span)
        })?;
        word.end = self.lexer.expect(")", "after the name")?.end;
        Ok(array)
    }

    /// Reads `(line, column)`.
    pub fn place(&mut self) -> Result<Position, ParseError> {
        self.lexer.expect("(", "and a line and a column, as in `@(12, 5) { … }`")?;
        let mut number = |then: &str| {
            let token = self.lexer.next();
            let number = token
                .text
                .parse()
                .map_err(|_| self.lexer.unexpected(&token, "a whole number from 0 up"))?;
            self.lexer.expect(then, "after the number").map(|_| number)
        };
        Ok(Position { line: number(",")?, column: number(")")? })
    }

    /// Reads `("message")` if it is there.
    pub fn message(&mut self, word: &mut Span) -> Result<String, ParseError> {
        if self.lexer.accept("(").is_none() {
            return Ok(String::new());
        }
        let token = self.lexer.next();
        if !token.text.starts_with('"') {
            return Err(self.lexer.unexpected(&token, "a message in double quotes"));
        }
        let message = name(&self.lexer, &token)?.into();
        word.end = self.lexer.expect(")", "after the message")?.end;
        Ok(message)
    }

    /// The label that a token such as `'rows` spells. `'_` is none.
    pub fn label(&self, token: &Token<'_>) -> Result<Label, ParseError> {
        if token.text == "'_" {
            return Ok(None);
        }
        let name = name_at(&self.lexer, &(token.span.start + 1..token.span.end))?;
        Ok(Some(Name::new(
            name.ok_or_else(|| self.lexer.unexpected(token, "a name after the `'`"))?.into(),
        )))
    }
}
