//! What the engines need: the list of words, and the type of an instruction of another machine.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::Result;
use typed_stack_vocabulary::{Form, WORDS};

use crate::signature::{self, stack_type};
use crate::tokens::is_punct;

/// The type of an instruction, from tokens of the form `Machine; inputs -- outputs`.
pub fn assembly_type(root: &TokenTree, tokens: TokenStream) -> Result<TokenStream> {
    let mut tokens = tokens.into_iter();
    let machine: TokenStream = tokens.by_ref().take_while(|token| !is_punct(token, ';')).collect();
    let effect = signature::parse(tokens.collect(), Span::call_site())?;
    let (inputs, outputs) = (stack_type(root, &effect.inputs), stack_type(root, &effect.outputs));
    Ok(quote!(#root::assembly::Assembly<#machine, #inputs, #outputs>))
}

/// Calls a macro with each word's kind, its type, the error for a machine that lacks it, and the
/// name of its type parameter if it has one.
pub fn for_each_word(callback: &TokenTree) -> TokenStream {
    let call = |entry: &typed_stack_vocabulary::Entry| {
        let is_alone =
            entry.in_text && matches!(entry.form, Form::Unit | Form::Shuffle | Form::Constructed);
        let (kind, operands) = match (is_alone, entry.takes) {
            (true, _) if entry.form == Form::Shuffle => (quote!(shuffle), ""),
            (true, 1) => (quote!(unary), " for `{A}`"),
            (true, _) => (quote!(binary), " for `{A}` and `{B}`"),
            _ if entry.text == "times" => (quote!(other), " for a count of type `{A}`"),
            _ => (quote!(other), ""),
        };
        let (ty, how) =
            (format_ident!("{}", entry.ty), (entry.form == Form::Constructed).then(|| quote!(How)));
        let message = format!("the machine `{{Self}}` has no `{}`{operands}", entry.text);
        quote!(#callback!(#kind #ty #message #how);)
    };
    // To an engine, a hole is a `fail`.
    WORDS.iter().filter(|entry| entry.text != "todo").map(call).collect()
}
