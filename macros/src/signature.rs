//! Signatures and lists of types, and the `Program!` type.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::{Error, Result, Token, Type};

use crate::syntax::Signature;

pub fn parse(tokens: TokenStream, span: Span) -> Result<Signature> {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let Some(dashes) = tokens.windows(2).position(|pair| pair.iter().all(|t| is_punct(t, '-')))
    else {
        return Err(Error::new(span, "a signature needs `--`, as in `( i64, i64 -- bool )`"));
    };
    let inputs = types(tokens[..dashes].iter().cloned().collect())?;
    let outputs = types(tokens[dashes + 2..].iter().cloned().collect())?;
    Ok(Signature { inputs, outputs, span })
}

/// Types with or without commas between them.
pub fn types(tokens: TokenStream) -> Result<Vec<Type>> {
    let list = |input: ParseStream<'_>| {
        let mut types = Vec::new();
        while !input.is_empty() {
            types.push(input.parse().map_err(|e| Error::new(e.span(), "expected a type"))?);
            input.parse::<Option<Token![,]>>()?;
        }
        Ok(types)
    };
    list.parse2(tokens)
}

/// The `HList` type of a stack, given bottom to top.
pub fn stack_type(root: &TokenTree, types: &[Type]) -> TokenStream {
    types
        .iter()
        .fold(quote!(#root::shape::HNil), |below, top| quote!(#root::shape::HCons<#top, #below>))
}

/// `Program!(inputs -- outputs; bounds)`.
pub fn program_type(root: &TokenTree, tokens: TokenStream) -> Result<TokenStream> {
    let mut tokens = tokens.into_iter();
    let effect = tokens.by_ref().take_while(|token| !is_punct(token, ';')).collect();
    let signature = parse(effect, Span::call_site())?;
    let (inputs, outputs) =
        (stack_type(root, &signature.inputs), stack_type(root, &signature.outputs));
    // Clippy objects to a bound that another implies: `Word` by `Trace` or `Emit`, `Clone` by `Copy`.
    let mut clone = Some(quote!(::core::clone::Clone+));
    let mut result = Some(quote!(, Out = #outputs));
    let mut bounds = TokenStream::new();
    for token in tokens {
        bounds.extend(match &token {
            TokenTree::Ident(name) if name == "Trace" || name == "Emit" => {
                let result = result.take();
                quote!(#root::#name<#inputs #result>)
            }
            TokenTree::Ident(name) if name == "Copy" => {
                clone = None;
                token.into_token_stream()
            }
            _ => token.into_token_stream(),
        });
    }
    let word = result.map(|result| quote!(#root::Word<#inputs #result> +));
    let body = quote!(impl #word #clone #bounds);
    Ok(quote!(#root::Program<#inputs, #outputs, #body>))
}

pub fn is_punct(token: &TokenTree, c: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == c)
}
