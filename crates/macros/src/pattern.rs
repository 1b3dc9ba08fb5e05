//! Finding the names that a Rust pattern binds.
//!
//! Rust tells a binding from a constant by looking the name up, which a macro cannot do. This goes
//! by convention: a binding starts with a lower-case letter or `_`.

use proc_macro2::{Ident, Spacing, TokenStream, TokenTree};

use crate::syntax::spelling;
use crate::tokens::is_punct;

pub fn bindings(pattern: &TokenStream) -> Vec<Ident> {
    let is_guard = |token: &TokenTree| matches!(token, TokenTree::Ident(word) if word == "if");
    let mut names = Vec::new();
    collect(
        &pattern.clone().into_iter().take_while(|token| !is_guard(token)).collect::<Vec<_>>(),
        &mut names,
    );
    names
}

fn collect(tokens: &[TokenTree], names: &mut Vec<Ident>) {
    let mut angles = 0_usize;
    for (at, token) in tokens.iter().enumerate() {
        let (before, next) = (&tokens[..at], tokens.get(at + 1));
        match token {
            _ if is_punct(token, '<') => angles += 1,
            _ if is_punct(token, '>') => angles = angles.saturating_sub(1),
            _ if angles > 0 => {}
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
                let is_keyword =
                    ["_", "ref", "mut", "true", "false"].iter().any(|word| name == word);
                let is_constant = spelling(name).starts_with(char::is_uppercase);
                if !(ends_path || leads || is_keyword || is_constant || names.contains(name)) {
                    names.push(name.clone());
                }
            }
            _ => {}
        }
    }
}
