//! Recognizing closures that need to be told their argument types.

use proc_macro2::{TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{Token, Type};

/// The most arguments that `apply` passes.
const MAX_ARITY: usize = 16;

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
