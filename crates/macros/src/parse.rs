//! From tokens to words.

use proc_macro2::{Delimiter, Group, Ident, Punct, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Error, LitInt, LitStr, Result};
use typed_stack_vocabulary::hints::{self, BRANCH, COMMENT};
use typed_stack_vocabulary::{Entry, Form, RESERVED, look_up};

use crate::syntax::{Arm, Block, Kind, Literal, Program, Word, spelling};
use crate::tokens::{Tokens, is_invisible, is_punct, touch, visible};
use crate::{literal, pattern, signature};

/// The largest number that typenum maps from a plain one without gaps.
const MAX_INDEX: usize = 1024;

pub fn program(tokens: TokenStream) -> Result<Program> {
    let (mut tokens, mut parser) = (Tokens::new(tokens), Parser::default());
    let signature = tokens.group(Delimiter::Parenthesis);
    let signature =
        signature.map(|group| signature::parse(group.stream(), group.span())).transpose()?;
    let inputs = signature.iter().flat_map(|signature| &signature.inputs.listed);
    let names: Vec<Ident> = inputs.filter_map(|input| input.0.clone()).collect();
    let body = match names.first().map(Ident::span) {
        Some(span) => vec![parser.binding(names, span, &mut tokens)?],
        None => parser.words(&mut tokens)?,
    };
    Ok(Program { signature, body })
}

/// It tells names from words by their spelling. Whether a name may be used is for rustc to say.
#[derive(Default)]
struct Parser {
    in_sight: Vec<String>,
    /// The names whose blocks have ended, or that belong to the code around a `#{ }`.
    out_of_sight: Vec<String>,
}

impl Parser {
    fn words(&mut self, tokens: &mut Tokens) -> Result<Block> {
        let mut words = Vec::new();
        while let Some(token) = tokens.next() {
            match &token {
                TokenTree::Group(group) if is_invisible(&token) => {
                    words.extend(fragment(group, tokens))
                }
                _ => words.push(self.word(&token, tokens)?),
            }
        }
        Ok(words)
    }

    /// Reads the rest of a block, with more names in sight.
    fn seeing(&mut self, names: &[Ident], tokens: &mut Tokens) -> Result<Block> {
        let outer = self.in_sight.len();
        for name in names {
            let text = spelling(name);
            if RESERVED.contains(&&*name.to_string()) {
                return Err(Error::new(
                    name.span(),
                    format!("`{text}` is a keyword, and cannot be a name"),
                ));
            }
            if self.in_sight[outer..].contains(&text) {
                return Err(Error::new(
                    name.span(),
                    format!("the name `{text}` is bound twice here"),
                ));
            }
            self.in_sight.push(text);
        }
        let words = self.words(tokens)?;
        self.out_of_sight.extend(self.in_sight.drain(outer..));
        Ok(words)
    }

    fn binding(&mut self, names: Vec<Ident>, span: Span, tokens: &mut Tokens) -> Result<Word> {
        let text = format!("let({})", names.iter().map(spelling).collect::<Vec<_>>().join(", "));
        let rest = self.seeing(&names, tokens)?;
        Ok(Word { kind: Kind::Let(names, rest), text, span })
    }

    fn word(&mut self, token: &TokenTree, tokens: &mut Tokens) -> Result<Word> {
        let span = token.span();
        let (mut text, literal) = match token {
            TokenTree::Group(group) => return Err(stray(group)),
            TokenTree::Punct(punct) if punct.as_char() == '#' => return self.splice(span, tokens),
            TokenTree::Punct(punct) => match signed_literal(punct, tokens)? {
                Some(signed) => signed,
                None => (tokens.operator(punct), None),
            },
            _ => (token.to_string(), literal::recognize(None, token)),
        };
        if let Some(glued) = tokens.glued() {
            text.extend(
                [glued]
                    .into_iter()
                    .chain(std::iter::from_fn(|| tokens.glued()))
                    .map(|part| part.to_string()),
            );
            return Err(Error::new(span, self.unknown(&text)));
        }
        if let Some(literal) = literal {
            return Ok(Word { kind: Kind::Literal(literal), text, span });
        }
        let entry = look_up(&text);
        if let TokenTree::Ident(name) = token
            && !tokens.is_before_group()
            && let name_text = spelling(name)
            && (self.in_sight.contains(&name_text)
                || entry.is_none() && self.out_of_sight.contains(&name_text))
        {
            return Ok(Word { kind: Kind::Get(name.clone()), text: name_text, span });
        }
        self.arguments(entry.ok_or_else(|| Error::new(span, self.unknown(&text)))?, span, tokens)
    }

    fn splice(&mut self, hash: Span, tokens: &mut Tokens) -> Result<Word> {
        let expected =
            || Error::new(hash, format!("expected `#name` or `#(expression)`; {COMMENT}"));
        let token = tokens.next().ok_or_else(expected)?;
        let (kind, text) = match (&token, visible(&token)) {
            (TokenTree::Group(group), _) if group.delimiter() == Delimiter::Parenthesis => {
                (Kind::SpliceExpr(expression(group, "#")?), "#(…)".into())
            }
            (TokenTree::Group(group), _) if group.delimiter() == Delimiter::Brace => {
                let out_of_sight = [&self.out_of_sight[..], &self.in_sight].concat();
                let words = Self { in_sight: Vec::new(), out_of_sight }
                    .words(&mut Tokens::new(group.stream()))?;
                (Kind::Scope(words), "#{…}".into())
            }
            (_, TokenTree::Ident(name)) => (Kind::SpliceName(name.clone()), format!("#{name}")),
            _ if is_invisible(&token) => (Kind::SpliceExpr(token.clone().into()), "#(…)".into()),
            _ => return Err(expected()),
        };
        let is_hidden = !matches!(kind, Kind::Scope(_))
            && self.in_sight.iter().any(|name| look_up(name).is_some());
        let word = Word { kind, text, span: token.span() };
        // Written out in place, its words would be read as our names.
        Ok(if is_hidden {
            Word { text: word.text.clone(), span: word.span, kind: Kind::Scope(vec![word]) }
        } else {
            word
        })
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
            (Form::Unit | Form::Constructed, _) => (Kind::Simple(entry), None),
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
            (_, "shape") => {
                (Kind::Shape(signature::types(parenthesized("i64, bool")?.stream())?), None)
            }
            (_, "push") => (Kind::Push(expression(&parenthesized("value")?, name)?), None),
            (_, "apply") => (application(&parenthesized("function")?)?, None),
            (_, "inspect") => (Kind::Inspect(expression(&parenthesized("function")?, name)?), None),
            (_, "let") => {
                let names = names(&parenthesized("a, b")?)?;
                return self.binding(names, span, tokens);
            }
            (_, "set" | "move") => {
                let group = parenthesized("total")?;
                let [name] = names(&group)?
                    .try_into()
                    .map_err(|_| Error::new(group.span(), "expected one name"))?;
                (if entry.text == "set" { Kind::Set(name) } else { Kind::Move(name) }, Some(group))
            }
            (_, "assert") => {
                let message = tokens
                    .group(Delimiter::Parenthesis)
                    .map(|group| syn::parse2::<LitStr>(group.stream()));
                (
                    Kind::Assert(message.transpose()?.map(|message| message.into_token_stream())),
                    None,
                )
            }
            (_, "break" | "continue" | "return") => (Kind::Exit(entry), None),
            (_, "?") => (Kind::Try, None),
            _ => self.blocks(entry, span, tokens)?,
        };
        let text =
            argument.map_or_else(|| name.into(), |group| format!("{name}({})", group.stream()));
        Ok(Word { kind, text, span })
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
            (Form::Loop, _) => Kind::Loop(entry, first),
            (_, "while") if tokens.keyword("do") => {
                Kind::While(first, self.block("do", at, tokens)?)
            }
            (_, "while") => {
                return Err(Error::new(at, "expected `while { condition } do { body }`"));
            }
            (_, "checked") => Kind::Checked(first),
            _ => Kind::Dip(depth.as_ref().map_or(Ok(quote!(1)), index)?, first),
        };
        Ok((kind, depth))
    }

    fn block(&mut self, keyword: &str, at: Span, tokens: &mut Tokens) -> Result<Block> {
        self.words(&mut Tokens::new(braces(keyword, at, tokens)?.stream()))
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
            let bindings = pattern::bindings(&pattern);
            let block = braces("=>", span, &mut tokens)?;
            let body = self.seeing(&bindings, &mut Tokens::new(block.stream()))?;
            arms.push(Arm { pattern, bindings, body, span, braces: block.span() });
            tokens.punct(',');
        }
        if arms.is_empty() {
            Err(Error::new(group.span(), "`match` needs an arm: `pattern => { words }`"))
        } else {
            Ok(arms)
        }
    }

    fn unknown(&self, written: &str) -> String {
        let is_name = written.chars().all(|c| c.is_alphanumeric() || c == '_')
            && !written.starts_with(char::is_numeric);
        let splice = format!(
            "to splice a program write `#{written}`, and to push a value `push({written})`"
        );
        let nearest =
            hints::nearest(written, self.in_sight.iter().rev().map(String::as_str), false);
        let is_glued = !is_name && written.contains(char::is_alphanumeric);
        let advice = match (written, hints::advice(written), nearest) {
            ("else", ..) => {
                return "`else` must follow the block of an `if`, `if_some` or `if_ok`".into();
            }
            ("do", ..) => return "`do` must follow the condition of a `while`".into(),
            ("def", ..) => {
                "only text defines functions; use `Code::recursive`, or `apply` a Rust function"
                    .into()
            }
            (_, Some(advice), _) => advice.into(),
            (.., Some(word)) if is_name => format!("did you mean `{word}`?\notherwise, {splice}"),
            (.., Some(word)) if !is_glued || !written.contains(word) => {
                format!("did you mean `{word}`?")
            }
            _ if is_name => splice,
            _ => "words are separated by spaces".into(),
        };
        format!("unknown word `{written}`: {advice}")
    }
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
    // Its sign need not touch its digits, since Rust has already read the two as one.
    if let [TokenTree::Punct(sign), digits] = &inside[..]
        && sign.as_char() == '-'
        && let Some(literal) = literal::recognize(Some(sign), &visible(digits))
    {
        return Some(Word {
            kind: Kind::Literal(literal),
            text: format!("-{digits}"),
            span: group.span(),
        });
    }
    tokens.put_back(inside);
    None
}

fn braces(keyword: &str, at: Span, tokens: &mut Tokens) -> Result<Group> {
    let at = tokens.last.as_ref().map_or(at, TokenTree::span);
    let advice = if keyword == "if" { BRANCH.into() } else { format!("`{keyword} {{ … }}`") };
    tokens
        .group(Delimiter::Brace)
        .ok_or_else(|| Error::new(at, format!("`{keyword}` needs a block: {advice}")))
}

fn stray(group: &Group) -> Error {
    let message = match group.delimiter() {
        Delimiter::Parenthesis => &format!("a signature must come first, and {COMMENT}"),
        Delimiter::Brace => "a block must follow a word that takes one, such as `if` or `times`",
        _ => "to push an array, write `push([…])`",
    };
    Error::new(group.span(), message)
}

/// Whether it holds a literal, or a path whose last name is in capitals, as a constant's is.
fn is_number(group: &Group) -> bool {
    match group.stream().into_iter().last().as_ref().map(visible) {
        Some(TokenTree::Ident(name)) => !name.to_string().contains(char::is_lowercase),
        last => matches!(last, Some(TokenTree::Literal(_)) | None),
    }
}

/// A const argument.
fn index(group: &Group) -> Result<TokenStream> {
    if let Ok(constant) = syn::parse2::<syn::Path>(group.stream()) {
        return Ok(quote!({ #constant }));
    }
    let number = syn::parse2::<LitInt>(group.stream()).and_then(|int| int.base10_parse::<usize>());
    number.ok().filter(|&n| n <= MAX_INDEX).map(ToTokens::into_token_stream).ok_or_else(|| {
        Error::new(
            group.span(),
            format!("expected a whole number from 0 to {MAX_INDEX}, or the name of a constant"),
        )
    })
}

fn names(group: &Group) -> Result<Vec<Ident>> {
    let tokens = group.stream().into_iter().filter(|token| !is_punct(token, ','));
    let names = tokens.map(|token| match visible(&token) {
        TokenTree::Ident(name) => Ok(name),
        other => Err(Error::new(other.span(), "expected a name")),
    });
    names.collect::<Result<Vec<_>>>().and_then(|names| match names.is_empty() {
        true => Err(Error::new(group.span(), "expected a name")),
        false => Ok(names),
    })
}

/// `apply(f)`, `apply(&a, f)` or `apply(&mut a, f)`.
fn application(group: &Group) -> Result<Kind> {
    let mut tokens = Tokens::new(expression(group, "apply")?);
    let (is_borrowed, is_mutable) = (tokens.punct('&'), tokens.keyword("mut"));
    match tokens.next().as_ref().map(visible) {
        Some(TokenTree::Ident(name)) if tokens.punct(',') && tokens.peek().is_some() => {
            match is_borrowed {
                true => Ok(Kind::Borrow { name, is_mutable, function: tokens.remainder() }),
                false => Err(Error::new(
                    name.span(),
                    format!("to lend a name, write `&{name}` or `&mut {name}`"),
                )),
            }
        }
        _ => Ok(Kind::Apply(group.stream())),
    }
}

fn expression(group: &Group, word: &str) -> Result<TokenStream> {
    if group.stream().is_empty() {
        return Err(Error::new(group.span(), format!("`{word}(…)` needs an expression")));
    }
    Ok(group.stream())
}
