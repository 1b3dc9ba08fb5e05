//! What the tokens of a closure show: its arguments, and whether it can be written twice.

use proc_macro2::{Ident, Spacing, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{Token, Type};

use crate::tokens::{is_invisible, is_keyword, is_punct};

/// The most arguments that `apply` passes.
const MAX_ARITY: usize = 16;

/// The number of arguments of a closure.
pub fn arity(expression: &TokenStream) -> Option<usize> {
    parameters_are_typed.parse2(expression.clone()).ok().map(|typed| typed.len())
}

/// The number of arguments of a closure that leaves some of their types to inference.
///
/// One that states them all is left alone, so that it stays generic over lifetimes.
pub fn untyped_arity(expression: &TokenStream) -> Option<usize> {
    let typed = parameters_are_typed.parse2(expression.clone()).ok()?;
    (typed.contains(&false) && typed.len() <= MAX_ARITY).then_some(typed.len())
}

fn parameters_are_typed(input: ParseStream<'_>) -> syn::Result<Vec<bool>> {
    input.parse::<Option<Token![move]>>()?;
    input.parse::<Token![|]>()?;
    let mut typed = Vec::new();
    while !input.peek(Token![|]) {
        while !(input.peek(Token![:]) || input.peek(Token![,]) || input.peek(Token![|])) {
            input.parse::<TokenTree>()?;
            input.parse::<Option<Token![::]>>()?;
        }
        let has_type = input.parse::<Option<Token![:]>>()?.is_some();
        if has_type {
            input.parse::<Type>()?;
        }
        typed.push(has_type);
        input.parse::<Option<Token![,]>>()?;
    }
    input.parse::<TokenStream>()?;
    Ok(typed)
}

/// Methods whose result may be inferred from a later word.
const OPEN_ENDED: &[&str] = &[
    "parse",
    "into",
    "try_into",
    "collect",
    "sum",
    "product",
    "as_ref",
    "as_mut",
    "borrow",
    "unzip",
    "partition",
];

/// Whether the expression is a closure of one argument that only calls methods on it, and captures nothing.
/// Such a closure can be written twice, and its result is known from its argument alone.
pub fn only_calls_methods(expression: &TokenStream) -> bool {
    let tokens: Vec<_> = expression.clone().into_iter().collect();
    let [open, TokenTree::Ident(parameter), close, body @ ..] = &tokens[..] else { return false };
    let starts_with_it = matches!(body, [TokenTree::Ident(first), dot, ..] if first == parameter && is_punct(dot, '.'));
    is_punct(open, '|') && is_punct(close, '|') && starts_with_it && mentions_only(parameter, body)
}

fn mentions_only(parameter: &Ident, tokens: &[TokenTree]) -> bool {
    tokens.iter().enumerate().all(|(at, token)| match (&tokens[..at], token, tokens.get(at + 1)) {
        (_, TokenTree::Group(group), _) => {
            mentions_only(parameter, &group.stream().into_iter().collect::<Vec<_>>())
        }
        ([.., receiver, dot], TokenTree::Ident(name), next)
            if is_punct(dot, '.') && !is_punct(receiver, '.') =>
        {
            next.is_some_and(|next| is_punct(next, ':'))
                || !OPEN_ENDED.iter().any(|method| name == method)
        }
        ([.., colon, angle], TokenTree::Ident(name), _)
            if is_punct(colon, ':') && is_punct(angle, '<') =>
        {
            name != "_"
        }
        (_, TokenTree::Ident(name), _) => name == parameter,
        _ => true,
    })
}

/// Whether any token, at any depth, passes the test, which is also given the token before it.
fn has(rust: &TokenStream, test: &impl Fn(Option<&TokenTree>, &TokenTree) -> bool) -> bool {
    let tokens: Vec<_> = rust.clone().into_iter().collect();
    tokens.iter().enumerate().any(|(at, token)| match token {
        TokenTree::Group(group) => has(&group.stream(), test),
        _ => test(at.checked_sub(1).map(|before| &tokens[before]), token),
    })
}

/// Whether this Rust declares a `static`, or a thread's own.
pub fn has_a_static(rust: &TokenStream) -> bool {
    has(rust, &|before, token| {
        let is_a_lifetime = before.is_some_and(|before| is_punct(before, '\''));
        is_keyword(token, "static") && !is_a_lifetime
    })
}

fn is_name(name: &Ident) -> bool {
    syn::parse_str::<Ident>(&name.to_string()).is_ok()
}

/// Whether this Rust calls a macro that may expand to more than its arguments show.
pub fn calls_an_unknown_macro(rust: &TokenStream) -> bool {
    const PLAIN_MACROS: &str = "assert assert_eq assert_ne dbg debug_assert eprint eprintln format \
        format_args matches panic print println todo unreachable vec write writeln";
    let tokens: Vec<_> = rust.clone().into_iter().collect();
    tokens.iter().enumerate().any(|(at, token)| match (&tokens[..at], token) {
        (_, TokenTree::Group(group)) => calls_an_unknown_macro(&group.stream()),
        (_, TokenTree::Punct(mark))
            if mark.as_char() != '!' || mark.spacing() == Spacing::Joint =>
        {
            false
        }
        ([front @ .., TokenTree::Ident(name)], TokenTree::Punct(_)) => {
            let has_path = matches!(front, [.., a, b] if is_punct(a, ':') && is_punct(b, ':'));
            is_name(name) && (has_path || !PLAIN_MACROS.split(' ').any(|it| name == it))
        }
        ([.., fragment], TokenTree::Punct(_)) => is_invisible(fragment),
        _ => false,
    })
}

/// False if the tokens show that nothing in them can return from the function around them.
pub fn may_return(rust: &TokenStream) -> bool {
    has(rust, &|_, token| is_punct(token, '?') || is_keyword(token, "return"))
        || calls_an_unknown_macro(rust)
}

/// False only if this Rust has no closure, item or `async` block inside it, and no macro that could hide one.
pub fn may_make_a_type(rust: &TokenStream) -> bool {
    const KEYWORDS: [&str; 5] = ["async", "fn", "struct", "enum", "union"];
    let mut body = rust.clone().into_iter();
    if arity(rust).is_some() {
        body.by_ref().filter(|token| is_punct(token, '|')).nth(1);
    }
    let starts_one = |before: Option<&TokenTree>, token: &TokenTree| match (before, token) {
        // After a value, a bar is an operator.
        (Some(TokenTree::Ident(name)), TokenTree::Punct(_)) if is_name(name) => false,
        (Some(TokenTree::Literal(_) | TokenTree::Group(_)), TokenTree::Punct(_)) => false,
        (_, TokenTree::Punct(mark)) => {
            mark.as_char() == '|' && !before.is_some_and(|it| is_punct(it, '|'))
        }
        _ => KEYWORDS.iter().any(|it| is_keyword(token, it)),
    };
    calls_an_unknown_macro(rust) || has(&body.collect(), &starts_one)
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_a_macro_or_an_exit_may_return() {
        let may_return = |rust: &&str| super::may_return(&rust.parse().unwrap());
        let may = ["f(x?)", "bail!()", "my::assert!(x)", "format!(\"{}\", { return 1 })"];
        let may_not = ["!x.is_empty()", "a != b", "if !a { b }", "println!(\"{x:?}\")"];
        assert!(may.iter().all(may_return));
        assert_eq!(may_not.into_iter().find(may_return), None);
    }
}
