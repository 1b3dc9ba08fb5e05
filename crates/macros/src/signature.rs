//! Signatures and lists of types, and the `Program!` type.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Lifetime, Result, Token};

use crate::parse::NEEDS_NO_MUT;
use crate::syntax::{Promise, Signature, Types};
use crate::tokens::{is_keyword, is_punct};

pub fn parse(tokens: TokenStream, span: Span) -> Result<Signature> {
    let (lifetimes, tokens) = binder.parse2(tokens)?;
    let mut after = tokens.into_iter();
    let tokens: Vec<_> = after.by_ref().take_while(|token| !is_punct(token, ';')).collect();
    let Some(dashes) = tokens.windows(2).position(|pair| pair.iter().all(|t| is_punct(t, '-')))
    else {
        return Err(Error::new(
            span,
            "a signature needs `--` between its inputs and its results, as in `( i64, i64 -- bool )`",
        ));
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
    Ok(Signature {
        lifetimes,
        inputs,
        outputs,
        promises: promises(&after.collect::<Vec<_>>()),
        span,
    })
}

/// Reads the promises after a `;`, which have a `+` between them.
fn promises(tokens: &[TokenTree]) -> Vec<Promise> {
    let (mut angles, mut follows_dash) = (0_usize, false);
    let ends_a_bound = |token: &TokenTree| {
        let is_arrow = std::mem::replace(&mut follows_dash, is_punct(token, '-'));
        angles = (angles + usize::from(is_punct(token, '<')))
            .saturating_sub(usize::from(is_punct(token, '>') && !is_arrow));
        angles == 0 && is_punct(token, '+')
    };
    let promise = |bound: &[TokenTree]| match bound {
        [name] if is_keyword(name, "Trace") => Promise::Trace,
        [name] if is_keyword(name, "Emit") => Promise::Emit(None),
        [name, _, machine @ .., _] if is_keyword(name, "Emit") => {
            Promise::Emit(Some(machine.iter().cloned().collect()))
        }
        _ => Promise::Other(bound.iter().cloned().collect()),
    };
    tokens.split(ends_a_bound).filter(|bound| !bound.is_empty()).map(promise).collect()
}

/// Reads types, with or without commas between them. Each may have a name.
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
            if input.peek(Token![mut]) && !input.peek2(Token![:]) {
                return Err(input.error(NEEDS_NO_MUT));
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
    let signature = parse(tokens, Span::call_site())?;
    // A program is covariant, so one over `'static` borrows can be called on any.
    Ok(opaque(
        root,
        &signature.renamed(|_| Lifetime::new("'static", Span::call_site())),
        &signature,
    ))
}

/// The type of a program with the signature `fixed`, whose body is hidden and has the signature `any`.
pub fn opaque(root: &TokenTree, fixed: &Signature, any: &Signature) -> TokenStream {
    let (inputs, outputs) = (stack_type(root, &any.inputs), stack_type(root, &any.outputs));
    let for_all =
        any.lifetimes.as_ref().filter(|all| !all.is_empty()).map(|all| quote!(for<#(#all),*>));
    // Clippy objects to a bound that another implies: `Word` by `Trace` or `Emit`, `Clone` by `Copy`.
    let mut result = Some(quote!(, Out = #outputs));
    let mut of_words = |path: TokenStream| {
        let result = result.take();
        quote!(#for_all #root::#path #inputs #result>)
    };
    let bound = |promise: &Promise| match promise {
        Promise::Trace => of_words(quote!(Trace<)),
        Promise::Emit(None) => of_words(quote!(Emit<)),
        Promise::Emit(Some(machine)) => of_words(quote!(__private::Assemble<#machine,)),
        Promise::Other(bound) => bound.clone(),
    };
    let bounds: Vec<_> = any.promises.iter().map(bound).collect();
    let word = result.map(|result| quote!(#for_all #root::Word<#inputs #result>));
    let clone = bounds
        .iter()
        .all(|bound| bound.to_string() != "Copy")
        .then(|| quote!(::core::clone::Clone));
    let (bounds, inputs, outputs) = (
        word.into_iter().chain(clone).chain(bounds),
        stack_type(root, &fixed.inputs),
        stack_type(root, &fixed.outputs),
    );
    quote!(#root::Program<#inputs, #outputs, impl #(#bounds)+*>)
}

/// The lifetimes of a leading `for<…>`, unless that starts the type of a function, and what follows.
fn binder(input: ParseStream<'_>) -> Result<(Option<Vec<Lifetime>>, TokenStream)> {
    let ahead = input.fork();
    let binder = ahead.parse::<Option<syn::BoundLifetimes>>()?;
    if binder.is_none()
        || ahead.peek(Token![fn])
        || ahead.peek(Token![unsafe])
        || ahead.peek(Token![extern])
    {
        return Ok((None, input.parse()?));
    }
    let parameters = input.parse::<syn::BoundLifetimes>()?.lifetimes;
    let lifetimes = parameters.iter().map(|parameter| syn::parse2(parameter.to_token_stream()));
    Ok((Some(lifetimes.collect::<Result<_>>()?), input.parse()?))
}

/// The tokens with each of these lifetimes replaced by what `new` gives for its index.
fn renamed(
    tokens: TokenStream,
    lifetimes: &[Lifetime],
    new: &impl Fn(usize) -> Lifetime,
) -> TokenStream {
    let mut follows_quote = false;
    let replace = |token: TokenTree| match (
        std::mem::replace(&mut follows_quote, is_punct(&token, '\'')),
        token,
    ) {
        (true, TokenTree::Ident(name)) => {
            let at = lifetimes.iter().position(|it| it.ident == name);
            at.map_or(name, |at| new(at).ident).into()
        }
        (_, TokenTree::Group(group)) => {
            Group::new(group.delimiter(), renamed(group.stream(), lifetimes, new)).into()
        }
        (_, token) => token,
    };
    tokens.into_iter().map(replace).collect()
}

impl Signature {
    /// The signature without its `for`, and with what `new` gives for the index of each lifetime after that.
    pub fn renamed(&self, new: impl Fn(usize) -> Lifetime) -> Self {
        let mut signature = self.clone();
        let lifetimes = signature.lifetimes.take().unwrap_or_default();
        for types in [&mut signature.inputs, &mut signature.outputs]
            .into_iter()
            .filter(|_| !lifetimes.is_empty())
        {
            for ty in types
                .below
                .as_deref_mut()
                .into_iter()
                .chain(types.listed.iter_mut().map(|it| &mut it.1))
            {
                *ty = syn::parse2(renamed(ty.to_token_stream(), &lifetimes, &new))
                    .expect("it is the same type with other lifetimes");
            }
        }
        signature
    }

    /// The machines that the signature promises code for. `None` stands for that of `Code`.
    pub fn machines(&self) -> impl Iterator<Item = &Option<TokenStream>> {
        self.promises.iter().filter_map(|promise| {
            if let Promise::Emit(machine) = promise { Some(machine) } else { None }
        })
    }
}
