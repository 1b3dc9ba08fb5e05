//! Reading the words of the main code, or of one function.

use std::collections::HashMap;
use std::sync::Arc;

use typed_stack_vocabulary::hints::{self, BRANCH, ELSE_IF};
use typed_stack_vocabulary::{is_built_in, is_plain_name};

use super::lexer::Token;
use super::name::{name, name_at};
use super::reader::Reader;
use super::signature::{self, Header};
use super::{LentWord, ParseError, Span, array, literal, vocabulary};
use crate::code::bytecode::{
    ErrorKind, Identity, LabelUse, Op, Rejection, Rope, Scopes, Type, Variable, Verifier,
};
use crate::flow::Jump;
use crate::printable::quote;

/// A block whose `}` is still to come.
struct Unclosed {
    opener: Op,
    /// The word that the block belongs to, which is blamed for what the block leaves.
    word: Span,
    brace: Span,
    /// Whether the rope needed a scope before this block.
    needed_scope: bool,
}

pub(super) struct Words {
    verifier: Verifier,
    rope: Rope,
    scopes: Scopes,
    variables: HashMap<String, Arc<Variable>>,
    /// Where each name was last moved.
    moves: HashMap<Identity<String>, Span>,
    open: Vec<Unclosed>,
    /// Whether the dictionary has put all the words in a `checked` block.
    is_wrapped: bool,
    last: Span,
}

impl Words {
    pub fn start(
        reader: &mut Reader<'_>,
        header: &Header,
        is_wrapped: bool,
    ) -> Result<Self, ParseError> {
        let verifier = Verifier::new(&header.inputs, reader.lexicon.limits, reader.tally);
        let (rope, scopes, variables, moves, open) = Default::default();
        let mut words =
            Self { verifier, rope, scopes, variables, moves, open, is_wrapped, last: 0..0 };
        let span = header.span.clone().unwrap_or_default();
        words.verify(reader, &span, |verifier| verifier.check_size())?;
        if let Some(outputs) = &header.outputs {
            words.verifier.declare(outputs);
        }
        words.rope.notes.result_names.clone_from(&header.result_names);
        words.rope.notes.has_named_inputs = !header.input_names.is_empty();
        let bind =
            words.rope.notes.has_named_inputs.then(|| Op::Let(header.input_names.clone().into()));
        for op in bind.into_iter().chain(is_wrapped.then_some(Op::Checked)) {
            words.verify(reader, &span, |verifier| verifier.step_excused(&op))?;
            words.scopes.follow(&op);
            words.rope.push(op);
        }
        Ok(words)
    }

    pub fn count_definition(
        &mut self,
        reader: &mut Reader<'_>,
        name: &Span,
    ) -> Result<(), ParseError> {
        self.verify(reader, name, |verifier| verifier.count(1, 0))
    }

    /// Reads main code. Returns `true` before a declaration, and `false` at the end of the text.
    pub fn read_until_definition(&mut self, reader: &mut Reader<'_>) -> Result<bool, ParseError> {
        loop {
            let before = reader.lexer.clone();
            let token = reader.lexer.next();
            match (&*token.text, self.open.last()) {
                ("", Some(block)) => {
                    return Err(reader.syntax_error("this `{` is never closed", &block.brace));
                }
                (word, None)
                    if matches!(word, "" | "def") || word == "array" && array::is_next(&before) =>
                {
                    reader.lexer = before;
                    return Ok(!token.text.is_empty());
                }
                _ => self.word(reader, &token)?,
            }
        }
    }

    /// Reads the body of a function, which began at `brace`.
    pub fn read_body(&mut self, reader: &mut Reader<'_>, brace: &Span) -> Result<(), ParseError> {
        loop {
            let token = reader.lexer.next();
            match (&*token.text, self.open.last()) {
                ("", block) => {
                    return Err(reader.syntax_error(
                        "this `{` is never closed",
                        block.map_or(brace, |block| &block.brace),
                    ));
                }
                ("}", None) => return Ok(()),
                _ => self.word(reader, &token)?,
            }
        }
    }

    pub fn finish(
        mut self,
        reader: &mut Reader<'_>,
        header: &Header,
    ) -> Result<(Vec<Type>, Rope), ParseError> {
        let blamed = header.span.clone().unwrap_or(self.last.clone());
        if self.is_wrapped {
            self.emit(reader, Op::End, &blamed)?;
        }
        Ok((self.verify(reader, &blamed, Verifier::finish)?, self.rope))
    }

    fn word(&mut self, reader: &mut Reader<'_>, token: &Token<'_>) -> Result<(), ParseError> {
        let mut span = token.span.clone();
        self.last = span.clone();
        // A name hides a word, unless what follows shows that the word is meant.
        if let Some(name) = name_at(&reader.lexer, &span)?
            && self.is_known(reader, &name)
            && !(reader.lexer.is_next("(") || reader.lexer.is_next("{"))
        {
            return self.named(reader, &name, &span);
        }
        let op = match &*token.text {
            "}" => return self.close_block(reader, &span),
            "shape" => {
                reader.lexer.expect("(", "and the types, as in `shape(i64, bool)`")?;
                let types = signature::list(&mut reader.lexer, ")")?.types;
                return self.verify(reader, &span, |verifier| verifier.require(&types));
            }
            "if" => Op::If,
            "while" => Op::While(None),
            "times" => Op::Times(None),
            "loop" => Op::Loop(None),
            word if word.starts_with('\'') => labelled(reader, token, &mut span)?,
            "checked" => Op::Checked,
            "@" => Op::Place(reader.place()?.into()),
            "lent" if reader.lexer.is_next("(") => return self.lent(reader, span),
            "at" => Op::At(reader.array(&mut span)?),
            "put" => Op::Put(reader.array(&mut span)?),
            "len" => Op::Len(reader.array(&mut span)?),
            "#" if reader.lexer.is_next("{") => Op::Scope,
            "dip" if !reader.lexer.is_next("(") => Op::Dip(1),
            "dip" => Op::Dip(reader.index(&mut span)?),
            "drop" if reader.lexer.is_next("(") => Op::Discard(reader.index(&mut span)?),
            "pick" => Op::Pick(reader.index(&mut span)?),
            "roll" => Op::Roll(reader.index(&mut span)?),
            "bury" => Op::Bury(reader.index(&mut span)?),
            "assert" => Op::Assert(reader.message(&mut span)?.into()),
            "fail" => Op::Fail(reader.message(&mut span)?.into()),
            "break" => Op::Exit(Jump::Break, self.named_label(reader, &mut span)?),
            "continue" => Op::Exit(Jump::Continue, self.named_label(reader, &mut span)?),
            "return" => Op::Exit(Jump::Return, None),
            "let" => Op::Let(reader.names(&mut span)?.into()),
            word @ ("set" | "move") => self.on_name(reader, word == "set", &mut span)?,
            word if word.starts_with('$') => Op::Load(self.variable(reader, token)?),
            word => match vocabulary::plain_word(word) {
                Some(op) => op,
                None if vocabulary::resembles_pair_word(word) => {
                    return Err(self.unknown(reader, token));
                }
                None => Op::Push(
                    literal::literal(&reader.lexer, token)?
                        .ok_or_else(|| self.unknown(reader, token))?,
                ),
            },
        };
        if op.opens_block() {
            self.open_block(reader, op, span)
        } else {
            self.emit(reader, op, &span)
        }
    }

    fn is_known(&self, reader: &Reader<'_>, name: &str) -> bool {
        self.scopes.find(name).is_some()
            || reader.functions.contains_key(name)
            || reader.lexicon.words.contains_key(name)
    }

    /// A name in scope, a function or a word of the dictionary, in that order.
    fn named(
        &mut self,
        reader: &mut Reader<'_>,
        name: &str,
        span: &Span,
    ) -> Result<(), ParseError> {
        let get = self.scopes.find(name).map(|(distance, name)| Op::Get(distance, name));
        if let Some(op) = get.or_else(|| reader.functions.get(name).cloned().map(Op::Call)) {
            return self.emit(reader, op, span);
        }
        if is_built_in(&reader.lexer.text[span.clone()]) && is_plain_name(name) {
            reader.ambiguous.push(span.clone());
        }
        let word = &reader.lexicon.words[name];
        self.splice(reader, word, span)
    }

    /// Reads what follows `lent`. The dictionary's word of that name replaces the block.
    fn lent(&mut self, reader: &mut Reader<'_>, mut span: Span) -> Result<(), ParseError> {
        reader.lexer.expect("(", "and a name")?;
        let token = reader.lexer.next();
        let name = name(&reader.lexer, &token)?;
        span.end = reader.lexer.expect(")", "after the name")?.end;
        let Some(word) = reader.lexicon.words.get(&*name) else {
            let loan = reader.stand_ins.word(&name, &span);
            return self.open_block(reader, Op::Lent(loan), span);
        };
        let brace = reader.lexer.clone().expect("{", "to start a block")?;
        if !reader.lexer.skip_block() {
            return Err(reader.syntax_error("this `{` is never closed", &brace));
        }
        self.splice(reader, word, &span)
    }

    fn splice(
        &mut self,
        reader: &mut Reader<'_>,
        word: &LentWord,
        span: &Span,
    ) -> Result<(), ParseError> {
        self.verify(reader, span, |verifier| {
            verifier.step_over(&word.signature, word.words, word.moves)
        })?;
        reader.stand_ins.uses_originals |= word.has_state;
        self.rope.locate(reader.locate(span));
        self.rope.splice(&word.code);
        Ok(())
    }

    /// Reads the argument of `set` or `move`, and extends the word's span over it.
    fn on_name(
        &mut self,
        reader: &mut Reader<'_>,
        is_set: bool,
        word: &mut Span,
    ) -> Result<Op, ParseError> {
        reader.lexer.expect("(", "and a name, as in `set(total)`")?;
        let token = reader.lexer.next();
        let op = if is_set && token.text.starts_with('$') {
            Op::Store(self.variable(reader, &token)?)
        } else {
            let written = name(&reader.lexer, &token)?;
            let (distance, name) = self.scopes.find(&written).ok_or_else(|| {
                let written = quote(&written);
                let nearest = hints::nearest(&written, self.scopes.in_sight(), true);
                let advice = match nearest.filter(|name| self.scopes.find(name).is_some()) {
                    Some(name) => format!("did you mean `{}`?", quote(name)),
                    None => "`let` binds a name, until the end of its block".into(),
                };
                reader.lexer.error(
                    ErrorKind::UnknownWord,
                    format!("unknown name `{written}`: {advice}"),
                    &token.span,
                )
            })?;
            if is_set { Op::Set(distance, name) } else { Op::Move(distance, name) }
        };
        word.end = reader.lexer.expect(")", "after the name")?.end;
        if let Op::Move(_, name) = &op {
            self.moves.insert(Identity::of(name), word.clone());
        }
        Ok(op)
    }

    /// Reads the label after `break` or `continue`, if there is one, and extends the word's span over it.
    fn named_label(
        &self,
        reader: &mut Reader<'_>,
        word: &mut Span,
    ) -> Result<LabelUse, ParseError> {
        if !reader.lexer.clone().next().text.starts_with('\'') {
            return Ok(None);
        }
        let token = reader.lexer.next();
        word.end = token.span.end;
        let found = reader.label(&token)?.and_then(|label| self.scopes.find_label(&label));
        found.map(Some).ok_or_else(|| {
            let written = reader.lexer.quote(&token.span);
            let message = format!(
                "unknown label `{written}`: a label is in sight in the body of its loop or block"
            );
            reader.lexer.error(ErrorKind::UnknownWord, message, &token.span)
        })
    }

    /// The variable that a token names. A new one has the type of the first value that the text gives it.
    fn variable(
        &mut self,
        reader: &Reader<'_>,
        token: &Token<'_>,
    ) -> Result<Arc<Variable>, ParseError> {
        let name = name_at(&reader.lexer, &(token.span.start + 1..token.span.end))?;
        let name: String =
            name.ok_or_else(|| reader.lexer.unexpected(token, "a name after the `$`"))?.into();
        let ty = self.verifier.at(0).unwrap_or(Type::I64);
        Ok(self
            .variables
            .entry(name.clone())
            .or_insert_with(|| Variable { name, ty }.into())
            .clone())
    }

    fn open_block(
        &mut self,
        reader: &mut Reader<'_>,
        opener: Op,
        word: Span,
    ) -> Result<(), ParseError> {
        let why = match opener {
            Op::Else if !reader.lexer.is_next("") => &format!("to start a block ({ELSE_IF})"),
            Op::If | Op::Else => &format!("to start a block ({BRANCH})"),
            _ => "to start a block",
        };
        let brace = reader.lexer.expect("{", why)?;
        let needed_scope = self.rope.needs_scope;
        self.emit(reader, opener.clone(), &word)?;
        self.open.push(Unclosed { opener, word, brace, needed_scope });
        Ok(())
    }

    fn close_block(&mut self, reader: &mut Reader<'_>, brace: &Span) -> Result<(), ParseError> {
        let Some(Unclosed { opener, word, needed_scope, .. }) = self.open.pop() else {
            return Err(reader.syntax_error("this `}` closes no block", brace));
        };
        match opener {
            Op::If if reader.lexer.accept("else").is_some() => {
                return self.open_block(reader, Op::Else, word);
            }
            Op::If => self.emit(reader, Op::Else, &word)?,
            Op::While(_) => {
                reader.lexer.expect("do", "after the condition of a `while`")?;
                return self.open_block(reader, Op::Do, word);
            }
            Op::Scope => self.rope.needs_scope = needed_scope,
            _ => {}
        }
        self.emit(reader, Op::End, &word)
    }

    fn emit(&mut self, reader: &mut Reader<'_>, op: Op, word: &Span) -> Result<(), ParseError> {
        self.verify(reader, word, |verifier| verifier.step(&op))?;
        if op.fault_name().is_some() {
            self.rope.locate(reader.locate(word));
        }
        self.scopes.follow(&op);
        self.rope.push(op);
        Ok(())
    }

    fn verify<T>(
        &mut self,
        reader: &mut Reader<'_>,
        word: &Span,
        check: impl FnOnce(&mut Verifier) -> Result<T, Rejection>,
    ) -> Result<T, ParseError> {
        self.verifier.tally = reader.tally;
        let verdict = check(&mut self.verifier);
        reader.tally = self.verifier.tally;
        verdict.map_err(|why| {
            let moved = why.moved_name().and_then(|name| self.moves.get(&Identity::of(name)));
            let word = moved.unwrap_or(word);
            reader
                .lexer
                .error(why.kind, why.describe(&reader.lexer.quote(word)), word)
                .with_stacks(why)
        })
    }

    /// The error for a token that does not start a word.
    fn unknown(&self, reader: &Reader<'_>, token: &Token<'_>) -> ParseError {
        let written = reader.lexer.quote(&token.span);
        if let Some(message) = vocabulary::misplaced(&token.text) {
            return reader.syntax_error(&message, &token.span);
        }
        if self.is_known(reader, &written) {
            let message = format!(
                "`{written}` takes no parentheses and no block: its arguments come before it"
            );
            return reader.syntax_error(&message, &token.span);
        }
        let lent = reader.functions.keys().chain(reader.lexicon.words.keys()).map(String::as_str);
        let message = vocabulary::unknown(&written, self.scopes.in_sight().chain(lent));
        reader.lexer.error(ErrorKind::UnknownWord, message, &token.span)
    }
}

/// The opener that follows a label. The word's span moves to the loop, if it is one.
fn labelled(reader: &mut Reader<'_>, token: &Token<'_>, word: &mut Span) -> Result<Op, ParseError> {
    let label = reader.label(token)?;
    reader.lexer.expect(":", "after a label, as in `'rows: times { … }`")?;
    if reader.lexer.is_next("{") {
        return Ok(Op::Bare(label));
    }
    let next = reader.lexer.next();
    word.clone_from(&next.span);
    match &*next.text {
        "while" => Ok(Op::While(label)),
        "times" => Ok(Op::Times(label)),
        "loop" => Ok(Op::Loop(label)),
        _ => Err(reader.lexer.unexpected(&next, "a loop or a block after the label")),
    }
}
