//! `define!`: each definition becomes a function that returns its program.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{
    Attribute, Error, Generics, Lifetime, LifetimeParam, Result, Token, Type, Visibility, token,
};

use crate::lifetimes::{MOST_LIFETIMES, Survey, generalized, lifetime};
use crate::syntax::{Definition, Signature, each_word, spelling};
use crate::tokens::{is_keyword, is_punct};
use crate::{expand, parse, signature};

const FORM: &str = "a definition is `def name ( inputs -- results ) { words }`";

struct Def {
    attributes: Vec<Attribute>,
    visibility: Visibility,
    name: Ident,
    generics: Generics,
    parameters: Vec<Parameter>,
    signature: Signature,
    body: Group,
}

struct Parameter {
    /// The pattern, or all of a `self`.
    pattern: TokenStream,
    ty: ParameterType,
}

enum ParameterType {
    Receiver,
    Value(Box<Type>),
    Block(Box<Signature>),
}

/// The function of each definition. One with a mistake in its head becomes an error, and leaves the others as
/// they are.
pub fn functions(root: &TokenTree, tokens: TokenStream) -> TokenStream {
    let (mut all, mut current, mut has_def) = (Vec::new(), TokenStream::new(), false);
    for token in tokens {
        // A stray separator is a mistake of its own, so that the next definition still exists.
        if current.is_empty() && is_separator(&token) {
            all.push(token.into());
            continue;
        }
        has_def |= is_keyword(&token, "def");
        let is_body = has_def
            && matches!(crate::tokens::visible(&token), TokenTree::Group(group) if group.delimiter() == Delimiter::Brace);
        current.extend([token]);
        if is_body {
            all.push(std::mem::take(&mut current));
            has_def = false;
        }
    }
    all.extend((!current.is_empty()).then_some(current));
    let all: Vec<_> = all.into_iter().map(|tokens| def.parse2(tokens)).collect();
    let splices: Vec<_> =
        all.iter().flatten().map(|def| (def.name.to_string(), def.splices())).collect();
    let names = splices.iter().map(|it| it.0.clone());
    let recursive: Vec<_> = names.filter(|name| recurses(name, &splices)).collect();
    let expanded = |def: Result<Def>| def?.function(root, &recursive);
    all.into_iter().map(|def| expanded(def).unwrap_or_else(Error::into_compile_error)).collect()
}

fn is_separator(token: &TokenTree) -> bool {
    is_punct(token, ';') || is_punct(token, ',')
}

/// Whether the definition `name` leads back to itself. `splices` has the names that each one splices.
fn recurses(name: &str, splices: &[(String, Vec<String>)]) -> bool {
    let (mut reached, mut next) = (vec![name], 0);
    while let Some(&from) = reached.get(next) {
        for spliced in splices.iter().filter(|it| it.0 == from).flat_map(|it| &it.1) {
            if spliced == name {
                return true;
            }
            reached.extend((!reached.contains(&spliced.as_str())).then_some(spliced.as_str()));
        }
        next += 1;
    }
    false
}

fn def(input: ParseStream<'_>) -> Result<Def> {
    if let Some(mark) = input.fork().parse().ok().filter(is_separator) {
        return Err(
            input.error(format!("nothing separates definitions, so leave out the `{mark}`"))
        );
    }
    let (attributes, visibility) = (input.call(Attribute::parse_outer)?, input.parse()?);
    if !input.fork().call(Ident::parse_any).is_ok_and(|keyword| keyword == "def") {
        return Err(input.error(FORM));
    }
    input.parse::<Ident>()?;
    let (name, mut generics): (Ident, Generics) = (input.parse()?, input.parse()?);
    let parenthesized = || match input.peek(token::Paren) {
        true => input.parse::<Group>(),
        false => Err(Error::new(name.span(), format!("`{name}` needs a signature: {FORM}"))),
    };
    let (first, second) = (parenthesized()?, parenthesized().ok());
    if input.parse::<Option<Token![->]>>()?.is_some() {
        let (inputs, result) = (first.stream(), input.parse::<Type>()?.into_token_stream());
        let message = format!(
            "a definition has its results inside the parentheses: write `def {name} ( {inputs} -- {result} )`"
        );
        return Err(Error::new(first.span(), message));
    }
    let (parameters, written) = match second {
        Some(second) => (parameters.parse2(first.stream())?, second),
        None => (Vec::new(), first),
    };
    let signature = signature::parse(written.stream(), written.span())?;
    generics.where_clause = input.parse()?;
    let TokenTree::Group(body) =
        crate::tokens::visible(&input.parse().map_err(|_| Error::new(name.span(), FORM))?)
    else {
        return Err(Error::new(name.span(), FORM));
    };
    Ok(Def { attributes, visibility, name, generics, parameters, signature, body })
}

fn parameters(input: ParseStream<'_>) -> Result<Vec<Parameter>> {
    let mut all = Vec::new();
    while !input.is_empty() {
        let mut pattern = TokenStream::new();
        while !(input.is_empty()
            || input.peek(Token![,])
            || input.peek(Token![:]) && !input.peek(Token![::]))
        {
            pattern.extend([input.parse::<TokenTree>()?]);
            input.parse::<Option<Token![::]>>()?.to_tokens(&mut pattern);
        }
        let ty = match input.parse::<Option<Token![:]>>()? {
            None => ParameterType::Receiver,
            Some(_) if input.peek(token::Brace) => {
                let effect: Group = input.parse()?;
                ParameterType::Block(signature::parse(effect.stream(), effect.span())?.into())
            }
            Some(_) => ParameterType::Value(input.parse()?),
        };
        all.push(Parameter { pattern, ty });
        input.parse::<Option<Token![,]>>()?;
    }
    Ok(all)
}

impl Def {
    /// The names that the definition's body splices.
    fn splices(&self) -> Vec<String> {
        let mut names = Vec::new();
        each_word(&parse::words(Ok(None), self.body.stream(), &[]).program.body, &mut |word| {
            names.extend(
                word.text.strip_prefix('#').map(|name| name.trim_start_matches("Self::").into()),
            );
        });
        names
    }

    fn check_head(&self, recursive: &[String]) -> Result<()> {
        let Self { name, signature, .. } = self;
        let recurses = recursive.contains(&name.to_string());
        if signature.machines().any(Option::is_some) && recurses {
            let message = format!(
                "`{name}` recurses, so it cannot be assembled: a definition is written out where it is spliced"
            );
            return Err(Error::new(name.span(), message));
        }
        if signature.machines().next().is_some() && recurses && !self.parameters.is_empty() {
            let message = format!(
                "`{name}` recurses and has parameters, so it cannot be compiled: take those values on the stack"
            );
            return Err(Error::new(name.span(), message));
        }
        let (_, inputs, outputs) = generalized(signature);
        let mut types = signature.inputs.listed.iter().chain(&signature.outputs.listed);
        if inputs.is_open || outputs.is_open || types.any(|it| matches!(it.1, Type::ImplTrait(_))) {
            let message = "a definition is a function, so its signature spells out each type; \
                           for any type, declare a parameter, as in `def same<T> ( T -- T )`";
            return Err(Error::new(signature.span, message));
        }
        Ok(())
    }

    fn function(mut self, root: &TokenTree, recursive: &[String]) -> Result<TokenStream> {
        self.check_head(recursive)?;
        let (fixed, any) = self.name_lifetimes()?;
        let Self { attributes, visibility, name, generics, parameters, body, .. } = &self;
        let result = signature::opaque(root, &fixed, any.as_ref().unwrap_or(&fixed));
        let declared = parameters.iter().map(|Parameter { pattern, ty }| match ty {
            ParameterType::Receiver => pattern.clone(),
            ParameterType::Value(ty) => quote!(#pattern: #ty),
            ParameterType::Block(effect) => {
                let ty = signature::opaque(root, effect, effect);
                quote!(#pattern: #ty)
            }
        });
        let mut parsed = parse::words(Ok(Some(fixed.clone())), body.stream(), recursive);
        parsed.program.for_all = any;
        parsed.program.definition = Some(Definition {
            name: spelling(name),
            parameters: parameters.iter().flat_map(|it| identifiers(&it.pattern)).collect(),
            may_recurse_in_code: parameters.is_empty() && fixed.machines().any(Option::is_none),
        });
        let (program, clause) = (expand::expression(root, parsed), &generics.where_clause);
        Ok(
            quote!(#(#attributes)* #visibility fn #name #generics (#(#declared),*) -> #result #clause { #program }),
        )
    }

    /// Makes each lifetime of the signature a parameter of the function, and gives two signatures.
    ///
    /// The first is in terms of those parameters. The second starts with `for<…>`, and lets the body take any
    /// borrow. It is there only if some lifetime is used by nothing but the signature.
    fn name_lifetimes(&mut self) -> Result<(Signature, Option<Signature>)> {
        let asked = self.signature.lifetimes.take().unwrap_or_default();
        let shared = lifetime("borrow", 0);
        let mut in_blocks = Survey::naming_all(shared.clone());
        for parameter in &mut self.parameters {
            if let ParameterType::Block(effect) = &mut parameter.ty {
                in_blocks.types(&mut effect.inputs);
                in_blocks.types(&mut effect.outputs);
            }
        }
        let declared: Vec<_> = self.generics.lifetimes().map(|it| it.lifetime.clone()).collect();
        // A block has one type, so its borrows and those of the signature have one lifetime.
        if !in_blocks.elided.is_empty() {
            in_blocks.types(&mut self.signature.inputs);
            in_blocks.types(&mut self.signature.outputs);
            self.declare([&asked[..], &[shared]].concat());
            return Ok((self.signature.clone(), None));
        }
        let inputs =
            signature::stack_type(&TokenTree::from(self.name.clone()), &self.signature.inputs);
        let named: Vec<_> =
            asked.iter().chain(&declared).filter(|it| has_lifetime(&inputs, it)).cloned().collect();
        let (fixed, inputs, outputs) =
            generalized(&Signature { lifetimes: Some(named.clone()), ..self.signature.clone() });
        if !outputs.elided.is_empty() && named.len() + inputs.elided.len() != 1 {
            let message = "a result borrows, and the inputs do not have exactly one borrow for it to come from; \
                           name its lifetime as for a function, as in `def pick<'a> ( &'a str, &str -- &'a str )`";
            return Err(Error::new(self.signature.span, message));
        }
        let mut free: Vec<_> =
            named.into_iter().filter(|it| !self.ties(it)).chain(inputs.elided.clone()).collect();
        free.truncate(MOST_LIFETIMES);
        self.declare([asked, inputs.elided].concat());
        let names = (0..free.len()).map(|number| lifetime("any", number)).collect();
        let any = Signature { lifetimes: Some(free.clone()), ..fixed.clone() }
            .renamed(|number| lifetime("any", number));
        let any = (!free.is_empty()).then_some(Signature { lifetimes: Some(names), ..any });
        Ok((Signature { lifetimes: None, ..fixed }, any))
    }

    fn declare(&mut self, lifetimes: Vec<Lifetime>) {
        for lifetime in lifetimes {
            self.generics
                .params
                .insert(self.generics.lifetimes().count(), LifetimeParam::new(lifetime).into());
        }
    }

    /// Whether anything but the signature mentions this lifetime.
    fn ties(&self, lifetime: &Lifetime) -> bool {
        let others = self
            .generics
            .params
            .iter()
            .filter(|it| it.to_token_stream().to_string() != lifetime.to_string());
        let types = self.parameters.iter().map(|Parameter { pattern, ty }| match ty {
            ParameterType::Receiver => pattern.clone(),
            ParameterType::Value(ty) => ty.to_token_stream(),
            ParameterType::Block(effect) => {
                let types = [&effect.inputs, &effect.outputs]
                    .into_iter()
                    .flat_map(|it| &it.listed)
                    .map(|it| &it.1);
                quote!(#(#types)*)
            }
        });
        let (clause, body) = (&self.generics.where_clause, &self.body);
        has_lifetime(&quote!(#(#others)* #(#types)* #clause #body), lifetime)
    }
}

fn has_lifetime(tokens: &TokenStream, lifetime: &Lifetime) -> bool {
    let tokens: Vec<_> = tokens.clone().into_iter().collect();
    tokens.iter().enumerate().any(|(at, token)| match token {
        TokenTree::Group(group) => has_lifetime(&group.stream(), lifetime),
        TokenTree::Ident(name) => {
            *name == lifetime.ident && at > 0 && is_punct(&tokens[at - 1], '\'')
        }
        _ => false,
    })
}

fn identifiers(tokens: &TokenStream) -> Vec<String> {
    let of = |token| match token {
        TokenTree::Group(group) => identifiers(&group.stream()),
        TokenTree::Ident(name) if name != "mut" && name != "ref" => vec![spelling(&name)],
        _ => Vec::new(),
    };
    tokens.clone().into_iter().flat_map(of).collect()
}
