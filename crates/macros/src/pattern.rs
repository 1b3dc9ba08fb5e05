//! Finding the names that a Rust pattern binds.
//!
//! Rust tells a binding from a constant by looking the name up, which a macro cannot do. This goes
//! by convention: a binding starts with a lower-case letter or `_`.

use proc_macro2::{Ident, Spacing, TokenTree};

use crate::syntax::spelling;
use crate::tokens::{is_keyword, is_punct};

/// An arm after its attributes.
pub fn without_attributes(mut arm: &[TokenTree]) -> syn::Result<&[TokenTree]> {
    while let [hash, TokenTree::Group(attribute), rest @ ..] = arm
        && is_punct(hash, '#')
    {
        if attribute.stream().into_iter().next().is_some_and(|name| is_keyword(&name, "cfg")) {
            let condition =
                attribute.stream().into_iter().nth(1).map(|it| it.to_string()).unwrap_or_default();
            let message = format!(
                "`#[cfg]` is not supported on an arm; give the arm a guard, as in `pattern if cfg!{condition} => {{ … }}`"
            );
            return Err(syn::Error::new(attribute.span(), message));
        }
        arm = rest;
    }
    Ok(arm)
}

/// A pattern, and its guard without the `if`.
pub fn split_guard(arm: &[TokenTree]) -> (&[TokenTree], &[TokenTree]) {
    match arm.iter().position(|token| is_keyword(token, "if")) {
        Some(at) => (&arm[..at], &arm[at + 1..]),
        None => (arm, &[]),
    }
}

pub fn bindings(pattern: &[TokenTree]) -> Vec<Ident> {
    let mut names = Vec::new();
    collect(pattern, &mut names);
    names
}

fn collect(tokens: &[TokenTree], names: &mut Vec<Ident>) {
    // Every alternative binds the same names as the first.
    let (mut angles, mut is_alternative) = (0_usize, false);
    for (at, token) in tokens.iter().enumerate() {
        let (before, next) = (&tokens[..at], tokens.get(at + 1));
        match token {
            _ if is_punct(token, '<') => angles += 1,
            _ if is_punct(token, '>') => angles = angles.saturating_sub(1),
            _ if angles > 0 => {}
            _ if is_punct(token, '|') => is_alternative = at > 0,
            _ if is_punct(token, ',') => is_alternative = false,
            _ if is_alternative => {}
            TokenTree::Group(group) => {
                collect(&group.stream().into_iter().collect::<Vec<_>>(), names)
            }
            TokenTree::Ident(name) => {
                let ends_path = matches!(before, [.., TokenTree::Punct(colon), _] if colon.as_char() == ':' && colon.spacing() == Spacing::Joint);
                let leads = next.is_some_and(|next| {
                    matches!(next, TokenTree::Group(_))
                        || is_punct(next, ':')
                        || is_punct(next, '!')
                });
                let is_reserved =
                    ["_", "ref", "mut", "true", "false"].iter().any(|word| name == word);
                let is_constant = spelling(name).starts_with(char::is_uppercase);
                if !(ends_path || leads || is_reserved || is_constant) {
                    names.push(name.clone());
                }
            }
            _ => {}
        }
    }
}
