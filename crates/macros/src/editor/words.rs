//! The library's side of what an editor shows: a documented constant for each word.

use std::collections::BTreeSet;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use typed_stack_vocabulary::{Entry, Form, RESERVED, WORDS};

use crate::lifetimes::PRIMITIVES;
use crate::signature::on_top;

/// What stands in a program and has no row in the vocabulary: its constant, its effect and what it does.
const OTHERS: &[(&str, &str, &str)] = &[
    ("literal", "-- T", "A literal pushes itself."),
    (
        "splice",
        "inputs -- results",
        "`#` runs a program, a definition or a word of your own as one word.",
    ),
];

/// Whether `Effect` is derived from the row of a word.
pub fn has_plain_effect(entry: &Entry) -> bool {
    entry.is_operator() || entry.form == Form::Shuffle
}

/// Whether a word can be completed, which takes an identifier.
fn is_typed_as_a_name(entry: &Entry) -> bool {
    entry.text.starts_with(char::is_alphabetic)
        && !RESERVED.contains(&entry.text)
        && entry.text != "loop"
}

/// The path of a word's constant, inside the module `vocabulary`. Its last name has this span.
pub fn constant(entry: &Entry, span: Span) -> TokenStream {
    let (module, name) = match is_typed_as_a_name(entry) {
        true => (quote!(words), Ident::new(entry.text, span)),
        false => (quote!(symbols), Ident::new(entry.ty, span)),
    };
    quote!(#module::#name)
}

/// The types before the `--` of an effect, and those after it.
fn sides(effect: &str) -> [Vec<Ident>; 2] {
    let (takes, leaves) = effect.split_once("--").unwrap_or_default();
    [takes, leaves]
        .map(|side| side.split_whitespace().map(|name| format_ident!("{name}")).collect())
}

fn placeholders(effect: &str) -> BTreeSet<Ident> {
    sides(effect)
        .concat()
        .into_iter()
        .filter(|name| !PRIMITIVES.iter().any(|it| name == it))
        .collect()
}

pub fn declare_words(root: &TokenTree) -> TokenStream {
    let declare = |name: &str, text: &str, effect: &str, does: &str| {
        let ([takes, leaves], name) = (sides(effect), format_ident!("{name}"));
        let doc = format!("{text}`( {effect} )`\n\n{does}");
        let leaves = (!leaves.is_empty()).then(|| quote!(-> (#(#leaves),*)));
        quote!(#[doc = #doc] pub const #name: Does<fn(#(#takes),*) #leaves> = Does::THAT;)
    };
    let of_entry = |entry: &Entry, name: &str| {
        declare(name, &format!("`{}` ", entry.text), entry.effect, entry.does)
    };
    let (named, others): (Vec<_>, Vec<_>) =
        WORDS.iter().partition(|entry| is_typed_as_a_name(entry));
    let (named, symbols) =
        (named.iter().map(|it| of_entry(it, it.text)), others.iter().map(|it| of_entry(it, it.ty)));
    let others = OTHERS.iter().map(|(name, effect, does)| declare(name, "", effect, does));
    let effects = WORDS.iter().map(|entry| entry.effect).chain(OTHERS.iter().map(|other| other.1));
    let all: BTreeSet<_> = effects.flat_map(placeholders).collect();
    let impls = WORDS.iter().filter(|entry| has_plain_effect(entry)).map(|entry| {
        let [takes, leaves] = sides(entry.effect).map(|side| on_top(root, quote!(Rest), side));
        let (generics, word) = (placeholders(entry.effect).into_iter(), format_ident!("{}", entry.ty));
        quote!(impl<Rest, #(#generics),*> super::Effect<#takes> for #root::word::#word { type Out = #leaves; })
    });
    let all = all.iter();
    quote! {
        pub mod effects { pub use super::super::Does; #(pub struct #all;)* }
        pub mod words { use super::effects::*; #(#named)* }
        pub mod symbols { use super::effects::*; #(#symbols)* #(#others)* }
        #(#impls)*
    }
}
