//! From tokens to words.

mod advice;
mod arguments;
mod rust;
mod splice;

pub use advice::NEEDS_NO_MUT;
use advice::{stray, unknown};
use arguments::{application, expression, index, is_number, message, names};
use proc_macro2::{Delimiter, Group, Ident, Punct, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Result};
use typed_stack_vocabulary::hints::{BRANCH, ELSE_IF};
use typed_stack_vocabulary::{Entry, Form, RESERVED, look_up};

use crate::syntax::{
    Arm, Kind, Literal, Loop, Message, Program, Promise, Signature, Word, Words, spelling,
};
use crate::tokens::{Tokens, is_invisible, is_punct, touch, visible};
use crate::{literal, pattern, signature};

/// A program, in which a mistake in the syntax is a word like any other, and the first such mistake.
pub struct Parsed {
    pub program: Program,
    pub mistake: Option<Error>,
    /// Whether the mistake is in the signature, so that nothing is known of the inputs.
    pub lacks_signature: bool,
}

impl Parsed {
    /// The program as rustc is to check it. The words after a hole are left out, up to the next `shape`,
    /// since nothing says what stack they start from.
    pub fn strictly(mut self) -> Result<Program> {
        fn skip_after_holes(words: &mut Words) {
            let mut is_skipped = false;
            words.retain(|word| {
                is_skipped &= !matches!(word.kind, Kind::Shape(_));
                let is_kept = !is_skipped;
                is_skipped |= word.kind.is_hole();
                is_kept
            });
            words.iter_mut().flat_map(|word| word.kind.blocks_mut()).for_each(skip_after_holes);
        }
        skip_after_holes(&mut self.program.body);
        self.mistake.map_or(Ok(self.program), Err)
    }
}

pub fn program(tokens: TokenStream) -> Parsed {
    let mut tokens = Tokens::new(tokens);
    let signature = tokens.group(Delimiter::Parenthesis).map(|group| {
        let signature = signature::parse(group.stream(), group.span())?;
        match signature.promises.iter().all(|promise| matches!(promise, Promise::Emit(_))) {
            true => Ok(signature),
            false => Err(Error::new(
                group.span(),
                "after its `;`, the signature of a `program!` takes `Emit` or `Emit<Machine>`",
            )),
        }
    });
    words(signature.transpose(), tokens.remainder(), &[])
}

/// The program with this signature and these words. `recursive` names the definitions around it that recurse.
pub fn words(
    signature: Result<Option<Signature>>,
    tokens: TokenStream,
    recursive: &[String],
) -> Parsed {
    let mut parser = Parser {
        recursive: recursive.to_vec(),
        mistake: signature.as_ref().err().cloned(),
        ..Parser::default()
    };
    let (lacks_signature, signature) = (signature.is_err(), signature.unwrap_or_default());
    let inputs = signature.iter().flat_map(|signature| &signature.inputs.listed);
    let names: Vec<Ident> = inputs.filter_map(|input| input.0.clone()).collect();
    let first = names.first().map(Ident::span).map(|span| parser.binding(names, span));
    let mut body = Vec::from_iter(first.map(|first| parser.recover(first, None)));
    body.extend(parser.words(&mut Tokens::new(tokens)));
    number(&mut body, &mut 0);
    Parsed { program: Program::new(signature, body), mistake: parser.mistake, lacks_signature }
}

/// Gives each word an id.
fn number(words: &mut [Word], count: &mut usize) {
    for word in words {
        word.id = std::mem::replace(count, *count + 1);
        word.kind.blocks_mut().into_iter().for_each(|block| number(block, count));
    }
}

/// The parser tells names from words by their spelling. Whether a name may be used is for rustc to say.
#[derive(Default)]
struct Parser {
    in_sight: Vec<String>,
    /// The names whose blocks have ended, or that belong to the code around a `#{ }`.
    out_of_sight: Vec<String>,
    /// The variables that an `eval` has declared. They are no names, but are easily taken for some.
    bound_in_rust: Vec<String>,
    recursive: Vec<String>,
    mistake: Option<Error>,
}

impl Parser {
    /// The word, or one that stands for the mistake which began at `first`.
    fn recover(&mut self, word: Result<Word>, first: Option<&TokenTree>) -> Word {
        word.unwrap_or_else(|error| {
            let span = error.span();
            self.mistake.get_or_insert(error);
            let kind = match first {
                Some(TokenTree::Ident(name)) if !RESERVED.contains(&&*name.to_string()) => {
                    Kind::Mistake(Some(name.clone()))
                }
                // The block of a word that is half typed still has names to show.
                Some(TokenTree::Group(block)) if block.delimiter() == Delimiter::Brace => {
                    let mistake = Word::new(Kind::Mistake(None), String::new(), span);
                    Kind::Checked(
                        [mistake]
                            .into_iter()
                            .chain(self.words(&mut Tokens::new(block.stream())))
                            .collect(),
                    )
                }
                _ => Kind::Mistake(None),
            };
            Word::new(kind, String::new(), span)
        })
    }

    /// Reads the rest of a block.
    fn words(&mut self, tokens: &mut Tokens) -> Words {
        let (mut words, outer) = (Vec::<Word>::new(), self.in_sight.len());
        loop {
            if let Some(label) = tokens.label() {
                let word = self.labelled(label, tokens);
                words.push(self.recover(word, None));
                continue;
            }
            match tokens.next() {
                None => break,
                Some(ref token @ TokenTree::Group(ref group)) if is_invisible(token) => {
                    words.extend(fragment(group, tokens))
                }
                Some(token) => {
                    let word = match rust::written_as_words(
                        &token,
                        tokens,
                        words.last(),
                        &self.in_sight,
                    ) {
                        Some(error) => Err(error),
                        None => self.word(&token, tokens),
                    };
                    words.push(self.recover(word, Some(&token)));
                }
            }
        }
        for at in 1..words.len() {
            words[at].follows = (words[at - 1].kind.always_exits()
                && !words[at - 1].kind.is_hole())
            .then(|| words[at - 1].text.clone());
            let takes_two_alike =
                |entry: &Entry| entry.is_operator() && entry.takes == 2 && !entry.takes_a_count();
            if let (Kind::Literal(Literal::Integer { .. }), Kind::Simple(entry)) =
                (&words[at - 1].kind, &words[at].kind)
                && takes_two_alike(entry)
                && !words[at - 1].text.contains(['i', 'u'])
            {
                (words[at - 1].is_paired, words[at].is_paired) = (true, true);
            }
        }
        self.forget_from(outer);
        words
    }

    fn see(&mut self, names: &[Ident]) -> Result<()> {
        if let Some(name) = names.iter().find(|name| RESERVED.contains(&&*name.to_string())) {
            return Err(Error::new(
                name.span(),
                format!("`{name}` is a keyword, and cannot be a name"),
            ));
        }
        self.in_sight.extend(names.iter().map(spelling));
        Ok(())
    }

    fn forget_from(&mut self, first: usize) {
        self.out_of_sight.extend(self.in_sight.drain(first..));
    }

    fn binding(&mut self, names: Vec<Ident>, span: Span) -> Result<Word> {
        let text = format!("let({})", names.iter().map(spelling).collect::<Vec<_>>().join(", "));
        self.see(&names).map(|()| Word::new(Kind::Let(names), text, span))
    }

    /// Reads what follows a label.
    fn labelled(&mut self, label: Ident, tokens: &mut Tokens) -> Result<Word> {
        let span = label.span();
        let misplaced = || {
            Error::new(span, "a label stands before a loop or a block, as in `'rows: times { … }`")
        };
        if !tokens.punct(':') {
            return Err(misplaced());
        }
        if let Some(block) = tokens.group(Delimiter::Brace) {
            let (text, words) = (format!("'{label}"), self.words(&mut Tokens::new(block.stream())));
            return Ok(Word::new(Kind::Labelled(label, words), text, span));
        }
        let mut word = self.word(&visible(&tokens.next().ok_or_else(misplaced)?), tokens)?;
        let Kind::Loop(it) = &mut word.kind else { return Err(misplaced()) };
        it.label = Some(label);
        Ok(word)
    }

    fn word(&mut self, token: &TokenTree, tokens: &mut Tokens) -> Result<Word> {
        let span = token.span();
        let (text, literal) = match token {
            TokenTree::Group(group) => return Err(stray(group)),
            TokenTree::Punct(punct) if punct.as_char() == '#' => return self.splice(span, tokens),
            TokenTree::Punct(punct) => match signed_literal(punct, tokens)? {
                Some(signed) => signed,
                None => (tokens.operator(punct), None),
            },
            _ => (token.to_string(), literal::recognize(None, token)),
        };
        let more_spans = tokens
            .last
            .iter()
            .map(TokenTree::span)
            .filter(|_| text.len() > 1 && matches!(token, TokenTree::Punct(_)))
            .collect();
        if tokens.is_glued() {
            let phrase = rust::phrase(&text, tokens);
            return Err(Error::new(
                span,
                rust::advice(&phrase, &self.in_sight)
                    .unwrap_or_else(|| unknown(&phrase, &self.in_sight, None)),
            ));
        }
        if let Some(literal) = literal {
            return Ok(Word { more_spans, ..Word::new(Kind::Literal(literal), text, span) });
        }
        let entry = look_up(&text);
        if let TokenTree::Ident(name) = token
            && !tokens.is_before_group()
            && let name_text = spelling(name)
            && (self.in_sight.contains(&name_text)
                || entry.is_none() && self.out_of_sight.contains(&name_text))
        {
            return Ok(Word::new(Kind::Get(name.clone()), name_text, span));
        }
        if entry.is_none() && self.bound_in_rust.contains(&text) {
            let message = format!(
                "unknown word `{text}`: a variable ends with its `eval`; to make a name, write `eval(value) let({text})`"
            );
            return Err(Error::new(span, message));
        }
        let entry =
            entry.ok_or_else(|| Error::new(span, unknown(&text, &self.in_sight, tokens.peek())))?;
        Ok(Word { more_spans, ..self.arguments(entry, span, tokens)? })
    }

    fn arguments(
        &mut self,
        entry: &'static Entry,
        span: Span,
        tokens: &mut Tokens,
    ) -> Result<Word> {
        let name = entry.text;
        let mut parenthesized = |example: &str| {
            tokens.group(Delimiter::Parenthesis).ok_or_else(|| {
                Error::new(span, format!("`{name}` needs an argument, as in `{name}({example})`"))
            })
        };
        let (kind, argument) = match (entry.form, name) {
            (Form::Unit | Form::Shuffle | Form::Constructed, _) => (Kind::Simple(entry), None),
            (Form::Indexed, _) => {
                let group = parenthesized("2")?;
                let is_type = name == "pack" && !is_number(&group);
                (
                    if is_type {
                        Kind::PackInto(group.stream())
                    } else {
                        Kind::Indexed(entry, index(&group)?)
                    },
                    Some(group),
                )
            }
            (_, "shape") => match parenthesized("i64, bool")?.stream() {
                types if types.to_string() == "?" => (Kind::ShowStack, None),
                types => (Kind::Shape(signature::types(types)?), None),
            },
            (_, "todo") => {
                (Kind::Assert(entry, Message::Plain("not yet written".into(), span)), None)
            }
            (_, "push") => (Kind::Push(expression(&parenthesized("value")?, name)?), None),
            (_, "eval") => {
                let rust = expression(&parenthesized("a + b")?, name)?;
                self.bound_in_rust.extend(rust::variables(&rust));
                (Kind::Eval(rust), None)
            }
            (_, "apply") => (application(&parenthesized("function")?)?, None),
            (_, "inspect") => (Kind::Inspect(expression(&parenthesized("function")?, name)?), None),
            (_, "let") => {
                let group = parenthesized("a, b")?;
                rust::refuse_mut(&group, tokens)?;
                let names = names(&group)?;
                return self.binding(names, span);
            }
            (_, "set" | "move") => {
                let group = parenthesized("total")?;
                let name = one_name(&group)?;
                // An unknown name is noted too, so that it is reported here and not as an unknown word at its
                // next use.
                self.out_of_sight.push(spelling(&name));
                (if entry.text == "set" { Kind::Set(name) } else { Kind::Move(name) }, Some(group))
            }
            (_, "at" | "at_unchecked" | "put" | "len") => {
                let group = parenthesized("xs")?;
                (Kind::Elements(entry, one_name(&group)?), Some(group))
            }
            (_, "assert" | "fail") => {
                let group = tokens.group(Delimiter::Parenthesis);
                let message =
                    group.as_ref().map_or(Ok(Message::Plain(String::new(), span)), message)?;
                (Kind::Assert(entry, message), None)
            }
            (_, "break" | "continue") => {
                let label = tokens.label();
                let text =
                    label.as_ref().map_or_else(|| name.into(), |label| format!("{name} '{label}"));
                return Ok(Word::new(Kind::Exit(entry, label), text, span));
            }
            (_, "return") => (Kind::Exit(entry, None), None),
            (_, "?") => (Kind::Try, None),
            _ => self.blocks(entry, span, tokens)?,
        };
        let text =
            argument.map_or_else(|| name.into(), |group| format!("{name}({})", group.stream()));
        Ok(Word::new(kind, text, span))
    }

    fn blocks(
        &mut self,
        entry: &'static Entry,
        at: Span,
        tokens: &mut Tokens,
    ) -> Result<(Kind, Option<Group>)> {
        if entry.text == "match" {
            return Ok((Kind::Match(self.arms(&braces("match", at, tokens)?)?), None));
        }
        let depth = if entry.text == "dip" { tokens.group(Delimiter::Parenthesis) } else { None };
        let first = self.block(entry.text, at, tokens)?;
        let kind = match (entry.form, entry.text) {
            (Form::Branch, _) if tokens.keyword("else") => {
                Kind::Branch(entry, first, self.block("else", at, tokens)?)
            }
            (Form::Branch, _) => Kind::Branch(entry, first, Vec::new()),
            (Form::Loop, _) | (_, "loop") => {
                Kind::Loop(Loop { entry, label: None, condition: None, body: first })
            }
            (_, "while") if tokens.keyword("do") => {
                let body = self.block("do", at, tokens)?;
                Kind::Loop(Loop { entry, label: None, condition: Some(first), body })
            }
            (_, "while") => {
                return Err(Error::new(at, "expected `while { condition } do { body }`"));
            }
            (_, "checked") => Kind::Checked(first),
            _ => Kind::Dip(depth.as_ref().map_or(Ok(quote!(1)), index)?, first),
        };
        Ok((kind, depth))
    }

    fn block(&mut self, keyword: &str, at: Span, tokens: &mut Tokens) -> Result<Words> {
        Ok(self.words(&mut Tokens::new(braces(keyword, at, tokens)?.stream())))
    }

    fn arms(&mut self, group: &Group) -> Result<Vec<Arm>> {
        let (mut tokens, mut arms) = (Tokens::new(group.stream()), Vec::new());
        while let Some(span) = tokens.peek().map(TokenTree::span) {
            let mut pattern = TokenStream::new();
            loop {
                match tokens.next() {
                    Some(token) if is_punct(&token, '=') && tokens.punct('>') => break,
                    Some(token) => pattern.extend([token]),
                    None => return Err(Error::new(span, "an arm is `pattern => { words }`")),
                }
            }
            let head: Vec<_> = pattern.clone().into_iter().collect();
            let head = pattern::without_attributes(&head)?;
            let (bindings, outer) =
                (pattern::bindings(pattern::split_guard(head).0), self.in_sight.len());
            let block = braces("=>", span, &mut tokens)?;
            self.see(&bindings)?;
            let body = self.words(&mut Tokens::new(block.stream()));
            self.forget_from(outer);
            arms.push(Arm { pattern, bindings, body, span, braces: block.span() });
            tokens.punct(',');
        }
        if arms.is_empty() {
            Err(Error::new(group.span(), "`match` needs an arm: `pattern => { words }`"))
        } else {
            Ok(arms)
        }
    }
}

fn one_name(group: &Group) -> Result<Ident> {
    let [name] =
        names(group)?.try_into().map_err(|_| Error::new(group.span(), "expected one name"))?;
    Ok(name)
}

/// `-4` is a literal, and `- 4` is two words.
fn signed_literal(sign: &Punct, tokens: &mut Tokens) -> Result<Option<(String, Option<Literal>)>> {
    let Some(next) = tokens.peek().filter(|next| touch(sign.span(), next.span())).map(visible)
    else {
        return Ok(None);
    };
    let Some(literal) = literal::recognize(Some(sign), &next) else { return Ok(None) };
    match sign.as_char() {
        '.' => Err(Error::new(sign.span(), "in Rust a float starts with a digit, as in `0.5`")),
        '-' | '+' => Ok(tokens.next().map(|_| (format!("{sign}{next}"), Some(literal)))),
        _ => Ok(None),
    }
}

/// A `$x:literal` or `$x:expr` from the user's own macro, where a word should be.
fn fragment(group: &Group, tokens: &mut Tokens) -> Option<Word> {
    let inside: Vec<_> = group.stream().into_iter().collect();
    // The sign of such a literal need not touch its digits, since Rust has already read the two as one.
    if let [TokenTree::Punct(sign), digits] = &inside[..]
        && sign.as_char() == '-'
        && let Some(literal) = literal::recognize(Some(sign), &visible(digits))
    {
        return Some(Word::new(Kind::Literal(literal), format!("-{digits}"), group.span()));
    }
    tokens.put_back(inside);
    None
}

fn braces(keyword: &str, at: Span, tokens: &mut Tokens) -> Result<Group> {
    let at = tokens.last.as_ref().map_or(at, TokenTree::span);
    let advice = match keyword {
        "if" => BRANCH.into(),
        "else" if tokens.peek().is_some() => ELSE_IF.into(),
        _ => format!("`{keyword} {{ … }}`"),
    };
    tokens
        .group(Delimiter::Brace)
        .ok_or_else(|| Error::new(at, format!("`{keyword}` needs a block: {advice}")))
}
