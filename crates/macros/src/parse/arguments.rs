//! Reading what stands in the parentheses after a word.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Error, LitInt, LitStr, Result};

use crate::syntax::{Kind, Message};
use crate::tokens::{Tokens, is_punct, visible};

/// The largest number that typenum maps from a plain one without gaps.
const MAX_INDEX: usize = 1024;

/// Whether the group holds a literal, or a path whose last name is in capitals, as a constant's is.
pub fn is_number(group: &Group) -> bool {
    match group.stream().into_iter().last().as_ref().map(visible) {
        Some(TokenTree::Ident(name)) => !name.to_string().contains(char::is_lowercase),
        last => matches!(last, Some(TokenTree::Literal(_)) | None),
    }
}

/// The number in the parentheses of a word such as `pick(2)`, as a const argument.
pub fn index(group: &Group) -> Result<TokenStream> {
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

pub fn names(group: &Group) -> Result<Vec<Ident>> {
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
pub fn application(group: &Group) -> Result<Kind> {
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

/// A string literal, or `format!(…)`, or the arguments of that if there are more than one.
pub fn message(group: &Group) -> Result<Message> {
    let written = group.stream();
    if let Ok(text) = syn::parse2::<LitStr>(written.clone()) {
        return Ok(Message::Plain(text.value(), text.span()));
    }
    match &written.clone().into_iter().collect::<Vec<_>>()[..] {
        [TokenTree::Ident(name), bang, TokenTree::Group(arguments)]
            if name == "format" && is_punct(bang, '!') =>
        {
            Ok(Message::Formatted { arguments: arguments.stream(), written })
        }
        [first, comma, ..]
            if matches!(visible(first), TokenTree::Literal(_)) && is_punct(comma, ',') =>
        {
            Ok(Message::Formatted { arguments: written.clone(), written })
        }
        _ => Err(Error::new(
            group.span(),
            "expected a message, as in `(\"too large\")` or `(format!(\"{n} is too large\"))`",
        )),
    }
}

pub fn expression(group: &Group, word: &str) -> Result<TokenStream> {
    if group.stream().is_empty() {
        return Err(Error::new(group.span(), format!("`{word}(…)` needs an expression")));
    }
    Ok(group.stream())
}
