//! From tokens to words.

use std::collections::VecDeque;

use proc_macro2::{Delimiter, Group, Punct, Spacing, Span, TokenStream, TokenTree};
use syn::{Error, LitInt, Result};

use crate::literal;
use crate::signature::{self, is_punct};
use crate::syntax::{Block, Kind, Place, Program, Word};
use crate::vocabulary::{self, Form};

/// The largest number that typenum maps from a plain one without gaps.
const MAX_INDEX: usize = 1024;

pub fn program(tokens: TokenStream) -> Result<Program> {
    let mut parser = Parser::new(tokens);
    let signature = parser.group(Delimiter::Parenthesis);
    let signature = signature.map(|group| signature::parse(group.stream(), group.span()));
    Ok(Program { signature: signature.transpose()?, body: parser.words()? })
}

struct Parser {
    tokens: VecDeque<TokenTree>,
    /// The last token taken, other than a block.
    last: Option<TokenTree>,
}

impl Parser {
    fn new(tokens: TokenStream) -> Self {
        Self { tokens: tokens.into_iter().collect(), last: None }
    }

    fn next(&mut self) -> Option<TokenTree> {
        self.last = self.tokens.pop_front();
        self.last.clone()
    }

    fn next_if(&mut self, wanted: impl FnOnce(&TokenTree) -> bool) -> Option<TokenTree> {
        if wanted(self.tokens.front()?) { self.next() } else { None }
    }

    fn keyword(&mut self, keyword: &str) -> bool {
        self.next_if(|token| matches!(token, TokenTree::Ident(name) if name == keyword)).is_some()
    }

    fn group(&mut self, delimiter: Delimiter) -> Option<Group> {
        // A `$body:block` from the user's own macro arrives inside an invisible group.
        let TokenTree::Group(group) = visible(self.tokens.front()?) else { return None };
        self.next_if(|_| group.delimiter() == delimiter).and(Some(group))
    }

    fn words(mut self) -> Result<Block> {
        let mut words = Vec::new();
        loop {
            let previous = self.last.clone();
            match self.next() {
                None => return Ok(words),
                Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::None => {
                    words.extend(fragment(&group)?);
                }
                Some(token) => words.push(self.word(&token, previous.as_ref())?),
            }
        }
    }

    fn word(&mut self, token: &TokenTree, previous: Option<&TokenTree>) -> Result<Word> {
        let first = token.span();
        if let Some(literal) = literal::recognize(None, token) {
            return Ok(self.ending_here(first, Kind::Literal(literal)));
        }
        let name = match token {
            TokenTree::Group(group) => return Err(stray(group)),
            TokenTree::Punct(punct) if punct.as_char() == '#' => return self.splice(first),
            TokenTree::Punct(punct) => match self.signed_literal(punct, previous)? {
                Some(kind) => return Ok(self.ending_here(first, kind)),
                None => self.operator(punct),
            },
            _ => token.to_string(),
        };
        let form = vocabulary::look_up(&name).map_err(|message| Error::new(first, message))?;
        self.arguments(&name, form, first)
    }

    fn ending_here(&self, first: Span, kind: Kind) -> Word {
        Word {
            kind,
            place: Place { first, last: self.last.as_ref().map_or(first, TokenTree::span) },
        }
    }

    /// `-4` is a literal, and `- 4` is two words.
    fn signed_literal(
        &mut self,
        sign: &Punct,
        previous: Option<&TokenTree>,
    ) -> Result<Option<Kind>> {
        let Some(next) = self.tokens.front().filter(|next| touch(sign.span(), next.span())) else {
            return Ok(None);
        };
        let Some(literal) = literal::recognize(Some(sign), &visible(next)) else { return Ok(None) };
        let is_glued = |token: &TokenTree| {
            !matches!(token, TokenTree::Group(_)) && touch(token.span(), sign.span())
        };
        match sign.as_char() {
            '.' => Err(Error::new(sign.span(), "in Rust a float starts with a digit, as in `0.5`")),
            '-' | '+' if previous.is_some_and(is_glued) => {
                Err(Error::new(sign.span(), "a sign or an operator? put spaces between words"))
            }
            '-' | '+' => Ok(self.next().and(Some(Kind::Literal(literal)))),
            _ => Ok(None),
        }
    }

    fn operator(&mut self, first: &Punct) -> String {
        let (mut name, mut last) = (first.to_string(), first.clone());
        while last.spacing() == Spacing::Joint {
            let joins =
                |next: &TokenTree| matches!(next, TokenTree::Punct(_)) && !is_punct(next, '#');
            let Some(TokenTree::Punct(next)) = self.next_if(joins) else { break };
            name.push(next.as_char());
            last = next;
        }
        name
    }

    fn splice(&mut self, hash: Span) -> Result<Word> {
        let kind = match self.next() {
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis => {
                Kind::SpliceExpr(expression(&group, "#")?)
            }
            Some(token) => match visible(&token) {
                TokenTree::Ident(name) => Kind::SpliceName(name),
                _ if is_invisible(&token) => Kind::SpliceExpr(token.into()),
                _ => return Err(Error::new(hash, "expected `#name` or `#(expression)`")),
            },
            None => return Err(Error::new(hash, "expected `#name` or `#(expression)`")),
        };
        Ok(self.ending_here(hash, kind))
    }

    fn arguments(&mut self, name: &str, form: Form, first: Span) -> Result<Word> {
        let mut parenthesized = |example: &str| {
            self.group(Delimiter::Parenthesis).ok_or_else(|| {
                Error::new(first, format!("`{name}` needs an argument, as in `{name}({example})`"))
            })
        };
        let kind = match form {
            Form::Unit(word) => Kind::Unit(word),
            Form::Constructed(word) => Kind::Constructed(word),
            Form::Indexed(word) => Kind::Indexed(word, index(&parenthesized("2")?)?),
            Form::Shape => Kind::Shape(signature::types(parenthesized("i64, bool")?.stream())?),
            Form::Push => Kind::Push(expression(&parenthesized("value")?, name)?),
            Form::Apply => Kind::Apply(expression(&parenthesized("function")?, name)?),
            Form::Inspect => Kind::Inspect(expression(&parenthesized("function")?, name)?),
            _ => return Ok(Word { kind: self.blocks(name, form, first)?, place: first.into() }),
        };
        Ok(self.ending_here(first, kind))
    }

    fn blocks(&mut self, name: &str, form: Form, at: Span) -> Result<Kind> {
        let depth =
            if matches!(form, Form::Dip) { self.group(Delimiter::Parenthesis) } else { None };
        let first = self.block(name, at)?;
        Ok(match form {
            Form::Branch(word) if self.keyword("else") => {
                Kind::Branch(word, first, self.block("else", at)?)
            }
            Form::Branch(word) => Kind::Branch(word, first, Vec::new()),
            Form::Loop(word) => Kind::Loop(word, first),
            Form::While if self.keyword("do") => Kind::While(first, self.block("do", at)?),
            Form::While => {
                return Err(Error::new(at, "expected `while { condition } do { body }`"));
            }
            _ => Kind::Dip(depth.as_ref().map_or(Ok(1), index)?, first),
        })
    }

    fn block(&mut self, keyword: &str, at: Span) -> Result<Block> {
        let at = self.last.as_ref().map_or(at, TokenTree::span);
        let missing = || Error::new(at, format!("`{keyword}` needs a block: `{keyword} {{ … }}`"));
        Self::new(self.group(Delimiter::Brace).ok_or_else(missing)?.stream()).words()
    }
}

/// A `$x:literal` or `$x:expr` from the user's own macro, where a word should be.
fn fragment(group: &Group) -> Result<Block> {
    // Its sign need not touch its digits, since Rust has already read the two as one.
    if let [TokenTree::Punct(sign), digits] = &group.stream().into_iter().collect::<Vec<_>>()[..]
        && sign.as_char() == '-'
        && let Some(literal) = literal::recognize(Some(sign), &visible(digits))
    {
        return Ok(vec![Word { kind: Kind::Literal(literal), place: group.span().into() }]);
    }
    Parser::new(group.stream()).words()
}

fn is_invisible(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::None)
}

/// The token inside any invisible groups that hold it alone.
fn visible(token: &TokenTree) -> TokenTree {
    if let TokenTree::Group(group) = token
        && is_invisible(token)
        && let [inner] = &group.stream().into_iter().collect::<Vec<_>>()[..]
    {
        return visible(inner);
    }
    token.clone()
}

/// Whether nothing stands between two tokens. Generated tokens, which share one span, do not touch.
fn touch(left: Span, right: Span) -> bool {
    left.end() == right.start() && left.start() != right.start()
}

fn stray(group: &Group) -> Error {
    let message = match group.delimiter() {
        Delimiter::Parenthesis => "a signature must come first; for a comment use `//`",
        Delimiter::Brace => "a block must follow a word that takes one, such as `if` or `times`",
        _ => "to push an array, write `push([…])`",
    };
    Error::new(group.span(), message)
}

fn index(group: &Group) -> Result<usize> {
    let number = syn::parse2::<LitInt>(group.stream()).and_then(|int| int.base10_parse());
    number.ok().filter(|&n| n <= MAX_INDEX).ok_or_else(|| {
        Error::new(group.span(), format!("expected a whole number from 0 to {MAX_INDEX}"))
    })
}

fn expression(group: &Group, word: &str) -> Result<TokenStream> {
    if group.stream().is_empty() {
        return Err(Error::new(group.span(), format!("`{word}(…)` needs an expression")));
    }
    Ok(group.stream())
}
