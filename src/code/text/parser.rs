//! Reading a program. Each word is verified as it is read, so the first mistake is the one reported.

use std::ops::Range;
use std::sync::Arc;

use super::lexer::{Lexer, Token};
use super::{ParseError, literal, signature, vocabulary};
use crate::code::body::Body;
use crate::code::value::Signature;
use crate::code::verify::{Rejection, Verifier};
use crate::code::{Builder, ErrorKind, MAX_WORDS, Op, Value};
use crate::excerpt::Position;

type Span = Range<usize>;

/// Reads, verifies and translates a program. `required` is the signature of a Rust type.
pub(in crate::code) fn parse(
    text: &str,
    required: Option<Signature>,
) -> Result<(Signature, Arc<Body>), ParseError> {
    let mut lexer = Lexer::new(text);
    let (written, signature_span) = signature::signature(&mut lexer)?.unzip();
    if let (Some(written), Some(required), Some(span)) = (&written, &required, &signature_span) {
        same_signature(&lexer, written, required, span)?;
    }
    let declared = written.or(required);
    let inputs = declared.as_ref().map(|declared| declared.inputs.clone()).unwrap_or_default();
    let mut parser = Parser {
        lexer,
        verifier: Verifier::new(&inputs),
        code: Builder::new(),
        open: Vec::new(),
        last_located: (0, Position::START),
    };
    let last_word = parser.words()?;
    if let Some(declared) = &declared {
        let verdict = parser.verifier.require(&declared.outputs, ErrorKind::SignatureMismatch);
        verdict.map_err(|why| parser.rejected(why, &signature_span.unwrap_or(last_word)))?;
    }
    let body = parser.code.finish();
    body.machine(|| inputs.clone()).expect("the verifier has applied the limits");
    Ok((Signature { inputs, outputs: parser.verifier.types() }, body))
}

fn same_signature(
    lexer: &Lexer<'_>,
    written: &Signature,
    required: &Signature,
    span: &Span,
) -> Result<(), ParseError> {
    let kind = ErrorKind::SignatureMismatch;
    let sides = [(&required.inputs, &written.inputs), (&required.outputs, &written.outputs)];
    let Some((expected, actual)) = sides.into_iter().find(|(a, b)| a != b) else { return Ok(()) };
    let message = format!("the signature differs from the Rust type, which is {required}");
    let stacks = Rejection::between(kind, expected, actual.clone());
    Err(lexer.error(kind, message, span).with_stacks(stacks))
}

/// A block whose `}` is still to come.
struct OpenBlock {
    opener: Op,
    /// The word that the block belongs to, which is blamed for what the block leaves.
    word: Span,
    brace: Span,
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    verifier: Verifier,
    code: Builder,
    open: Vec<OpenBlock>,
    /// An offset and its position, from which the next position is counted.
    last_located: (usize, Position),
}

impl Parser<'_> {
    /// Reads to the end of the text, and returns the span of its last token.
    fn words(&mut self) -> Result<Span, ParseError> {
        let mut last = 0..0;
        loop {
            let token = self.lexer.next();
            if token.text.is_empty() {
                break;
            }
            self.word(&token)?;
            last = token.span;
        }
        match self.open.pop() {
            Some(block) => Err(self.syntax_error("this `{` is never closed", &block.brace)),
            None => Ok(last),
        }
    }

    fn word(&mut self, token: &Token<'_>) -> Result<(), ParseError> {
        let mut span = token.span.clone();
        let op = match &*token.text {
            "}" => return self.close_block(&span),
            "shape" => return self.shape(span),
            "if" => Op::If,
            "while" => Op::While,
            "times" => Op::Times,
            "dip" if self.lexer.clone().accept("(").is_none() => Op::Dip(1),
            "dip" => Op::Dip(self.index(&mut span)?),
            "pick" => Op::Pick(self.index(&mut span)?),
            "roll" => Op::Roll(self.index(&mut span)?),
            "bury" => Op::Bury(self.index(&mut span)?),
            name => match vocabulary::plain_word(name) {
                Some(op) => op,
                None if vocabulary::resembles_pair_word(name) => return Err(self.misplaced(token)),
                None => match literal::literal(&self.lexer, token)? {
                    Some(value) => Op::Push(value),
                    None => return Err(self.misplaced(token)),
                },
            },
        };
        if op.effect().is_some() { self.emit(op, &span) } else { self.open_block(op, span) }
    }

    /// Reads `(N)`, and extends the word's span over it.
    fn index(&mut self, word: &mut Span) -> Result<usize, ParseError> {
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

    fn shape(&mut self, word: Span) -> Result<(), ParseError> {
        self.lexer.expect("(", "and the types, as in `shape(i64, bool)`")?;
        let (types, _) = signature::types(&mut self.lexer, ")")?;
        let verdict = self.verifier.require(&types, ErrorKind::TypeMismatch);
        verdict.map_err(|why| self.rejected(why, &word))
    }

    fn open_block(&mut self, opener: Op, word: Span) -> Result<(), ParseError> {
        let brace = self.lexer.expect("{", "to start a block")?;
        self.emit(opener, &word)?;
        self.open.push(OpenBlock { opener, word, brace });
        Ok(())
    }

    fn close_block(&mut self, brace: &Span) -> Result<(), ParseError> {
        let Some(OpenBlock { opener, word, .. }) = self.open.pop() else {
            return Err(self.syntax_error("this `}` closes no block", brace));
        };
        match opener {
            Op::If if self.lexer.accept("else").is_some() => {
                return self.open_block(Op::Else, word);
            }
            Op::If => self.emit(Op::Else, &word)?,
            Op::While => {
                self.lexer.expect("do", "after the condition of a `while`")?;
                return self.open_block(Op::Do, word);
            }
            _ => {}
        }
        self.emit(Op::End, &word)
    }

    fn emit(&mut self, op: Op, word: &Span) -> Result<(), ParseError> {
        self.verifier.step(op).map_err(|why| self.rejected(why, word))?;
        if op.fault_name().is_some() {
            let (offset, position) = self.last_located;
            self.last_located = (word.start, position.after(&self.lexer.text[offset..word.start]));
            self.code.locate(self.last_located.1);
        }
        self.code.push(op);
        Ok(())
    }

    fn rejected(&self, why: Rejection, word: &Span) -> ParseError {
        self.lexer.error(why.kind, why.describe(&self.lexer.quote(word)), word).with_stacks(why)
    }

    fn syntax_error(&self, message: &str, span: &Span) -> ParseError {
        self.lexer.error(ErrorKind::Syntax, message.to_owned(), span)
    }

    /// The error for a token that does not start a word.
    fn misplaced(&self, token: &Token<'_>) -> ParseError {
        let message = match &*token.text {
            "else" => "`else` must follow the block of an `if`",
            "do" => "`do` must follow the condition of a `while`",
            "{" => "a block must follow `if`, `else`, `while`, `do`, `times` or `dip`",
            "(" => "a signature must come first, and a comment starts with `//` or `\\`",
            ")" => "this `)` closes nothing",
            "--" => "`--` belongs in the signature, which comes first and in parentheses",
            "," => "words are separated by spaces, not commas",
            _ => {
                let message = vocabulary::unknown(&self.lexer.quote(&token.span));
                return self.lexer.error(ErrorKind::UnknownWord, message, &token.span);
            }
        };
        self.syntax_error(message, &token.span)
    }
}
