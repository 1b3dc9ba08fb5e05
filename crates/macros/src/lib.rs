//! The syntax of `typed-stack`'s macros. Use them through that crate.
//!
//! Nothing here knows what a word does to the stack. Text becomes values and method calls, and
//! rustc checks those.
#![forbid(unsafe_code)]
#![warn(missing_docs)]

/// Like `quote!`, with local variables that the user's Rust cannot see. Hygiene does not keep a constant
/// from being taken for the pattern of a `let`, so their names start with two underscores too.
macro_rules! hygienic {
    ($($tokens:tt)*) => { quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*) };
}

mod check;
mod closure;
mod define;
mod editor;
mod expand;
mod growth;
mod lifetimes;
mod literal;
mod machine;
mod mentions;
mod parse;
mod pattern;
mod run;
mod signature;
#[cfg(test)]
mod soup;
mod source;
mod syntax;
mod tokens;
mod tree;
mod wording;

use proc_macro2::{TokenStream, TokenTree};

/// Expands `program!`. The first token is the path of `typed-stack`.
#[proc_macro]
pub fn program(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    run(input, |root, text| Ok(expand::expression(&root, parse::program(text))))
}

/// Expands `first_mistake!`. The first token is the path of `typed-stack`.
#[proc_macro]
pub fn first_mistake(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    run(input, |root, text| expand::first_mistake(&root, &parse::program(text).strictly()?))
}

/// Expands `define!`. The first token is the path of `typed-stack`.
#[proc_macro]
pub fn define(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    run(input, |root, text| Ok(define::functions(&root, text)))
}

/// Declares what an editor shows of each word. The first token is `crate`.
#[proc_macro]
pub fn editor_words(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    run(input, |root, _| Ok(editor::declare_words(&root)))
}

/// Expands `Program!`. The first token is the path of `typed-stack`.
#[proc_macro]
pub fn program_type(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    run(input, |root, text| signature::program_type(&root, text))
}

/// Declares the wordings of errors. The first token is `crate`.
#[proc_macro]
pub fn wordings(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    run(input, |root, _| Ok(wording::declare(&root)))
}

/// The type of an instruction in `instructions!`. The first token is the path of `typed-stack`.
#[proc_macro]
pub fn assembly_type(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    run(input, |root, text| machine::assembly_type(&root, text))
}

/// Calls the macro that the first token names, once for each word of the vocabulary.
#[proc_macro]
pub fn for_each_word(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    run(input, |callback, _| Ok(machine::for_each_word(&callback)))
}

fn run(
    input: proc_macro::TokenStream,
    expand: impl FnOnce(TokenTree, TokenStream) -> syn::Result<TokenStream>,
) -> proc_macro::TokenStream {
    let mut tokens = TokenStream::from(input).into_iter();
    let expansion = match tokens.next() {
        Some(root) => expand(root, tokens.collect()),
        None => {
            Err(syn::Error::new(proc_macro2::Span::call_site(), "use this through typed-stack"))
        }
    };
    expansion.unwrap_or_else(syn::Error::into_compile_error).into()
}
