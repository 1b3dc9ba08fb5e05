//! Signatures and lists of types, and the `Program!` type.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Lifetime, Result, Token};

use crate::syntax::{Signature, Types};
use crate::tokens::is_punct;

pub fn parse(tokens: TokenStream, span: Span) -> Result<Signature> {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let Some(dashes) = tokens.windows(2).position(|pair| pair.iter().all(|t| is_punct(t, '-')))
    else {
        return Err(Error::new(span, "a signature needs `--`, as in `( i64, i64 -- bool )`"));
    };
    let inputs = types(tokens[..dashes].iter().cloned().collect())?;
    let outputs = match &tokens[dashes + 2..] {
        [never] if is_punct(never, '!') => Types { is_gone: true, ..Types::default() },
        listed => types(listed.iter().cloned().collect())?,
    };
    let named = inputs.listed.iter().filter(|input| input.0.is_some()).count();
    if named > 0 && named < inputs.listed.len() {
        return Err(Error::new(span, "name all the inputs, or none"));
    }
    Ok(Signature { inputs, outputs, span })
}

/// Types with or without commas between them, each perhaps with a name.
pub fn types(tokens: TokenStream) -> Result<Types> {
    let list = |input: ParseStream<'_>| {
        let mut types = Types::default();
        let ty = || {
            let ty = input.parse().map_err(|e| Error::new(e.span(), "expected a type"))?;
            input.parse::<Option<Token![,]>>().map(|_| ty)
        };
        if input.parse::<Option<Token![...]>>()?.is_some() {
            types.below = Some(Box::new(ty()?));
        }
        while !input.is_empty() {
            if input.peek(Token![...]) {
                return Err(input
                    .error("`...` comes first: it stands for what lies below the other values"));
            }
            let is_named =
                input.peek(Ident::peek_any) && input.peek2(Token![:]) && !input.peek2(Token![::]);
            let name = is_named.then(|| Ident::parse_any(input)).transpose()?;
            is_named.then(|| input.parse::<Token![:]>()).transpose()?;
            types.listed.push((name, ty()?));
        }
        Ok(types)
    };
    list.parse2(tokens)
}

/// The `HList` type of a stack.
pub fn stack_type(root: &TokenTree, types: &Types) -> TokenStream {
    if types.is_gone {
        return quote!(#root::shape::Gone);
    }
    let below =
        types.below.as_ref().map_or_else(|| quote!(#root::shape::HNil), ToTokens::to_token_stream);
    on_top(root, below, types.listed.iter().map(|listed| &listed.1))
}

pub fn on_top(
    root: &TokenTree,
    below: TokenStream,
    types: impl IntoIterator<Item: ToTokens>,
) -> TokenStream {
    types.into_iter().fold(below, |below, top| quote!(#root::shape::HCons<#top, #below>))
}

/// `Program!(for<'a> inputs -- outputs; bounds)`.
pub fn program_type(root: &TokenTree, tokens: TokenStream) -> Result<TokenStream> {
    let mut tokens = tokens.into_iter();
    let (lifetimes, effect) =
        binder.parse2(tokens.by_ref().take_while(|token| !is_punct(token, ';')).collect())?;
    let signature = parse(effect, Span::call_site())?;
    let (inputs, outputs) =
        (stack_type(root, &signature.inputs), stack_type(root, &signature.outputs));
    let for_all = (!lifetimes.is_empty()).then(|| quote!(for<#(#lifetimes),*>));
    // Clippy objects to a bound that another implies: `Word` by `Trace` or `Emit`, `Clone` by `Copy`.
    let mut clone = Some(quote!(::core::clone::Clone+));
    let mut result = Some(quote!(, Out = #outputs));
    let mut bounds = TokenStream::new();
    for token in tokens {
        bounds.extend(match &token {
            TokenTree::Ident(name) if name == "Trace" || name == "Emit" => {
                let result = result.take();
                quote!(#for_all #root::#name<#inputs #result>)
            }
            TokenTree::Ident(name) if name == "Copy" => {
                clone = None;
                token.into_token_stream()
            }
            _ => token.into_token_stream(),
        });
    }
    let word = result.map(|result| quote!(#for_all #root::Word<#inputs #result> +));
    // A program is covariant, so one over `'static` borrows can be called on any.
    let [inputs, outputs] = [inputs, outputs].map(|stack| made_static(stack, &lifetimes));
    Ok(quote!(#root::Program<#inputs, #outputs, impl #word #clone #bounds>))
}

/// The lifetimes of a leading `for<…>`, unless that starts the type of a function, and what follows.
fn binder(input: ParseStream<'_>) -> Result<(Vec<Lifetime>, TokenStream)> {
    let ahead = input.fork();
    let binder = ahead.parse::<Option<syn::BoundLifetimes>>()?;
    if binder.is_none()
        || ahead.peek(Token![fn])
        || ahead.peek(Token![unsafe])
        || ahead.peek(Token![extern])
    {
        return Ok((Vec::new(), input.parse()?));
    }
    let parameters = input.parse::<syn::BoundLifetimes>()?.lifetimes;
    let lifetimes = parameters.iter().map(|parameter| syn::parse2(parameter.to_token_stream()));
    Ok((lifetimes.collect::<Result<_>>()?, input.parse()?))
}

fn made_static(tokens: TokenStream, lifetimes: &[Lifetime]) -> TokenStream {
    let mut follows_quote = false;
    let replace = |token: TokenTree| match (
        std::mem::replace(&mut follows_quote, is_punct(&token, '\'')),
        token,
    ) {
        (true, TokenTree::Ident(name))
            if lifetimes.iter().any(|lifetime| lifetime.ident == name) =>
        {
            Ident::new("static", name.span()).into()
        }
        (_, TokenTree::Group(group)) if !lifetimes.is_empty() => {
            Group::new(group.delimiter(), made_static(group.stream(), lifetimes)).into()
        }
        (_, token) => token,
    };
    tokens.into_iter().map(replace).collect()
}
