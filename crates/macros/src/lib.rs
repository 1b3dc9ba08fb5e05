//! The syntax of `typed-stack`'s macros. Use them through that crate.
//!
//! Nothing here knows what a word does to the stack. Text becomes values and method calls, and
//! rustc checks those.
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod closure;
mod expand;
mod literal;
mod machine;
mod mentions;
mod parse;
mod pattern;
mod signature;
#[cfg(test)]
mod soup;
mod syntax;
mod tokens;
mod wording;

use proc_macro2::{TokenStream, TokenTree};

use expand::{Expander, Mode};

/// Expands `program!`. The first token is the path of `typed-stack`.
#[proc_macro]
pub fn program(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    run(input, |root, text| Expander::new(root, Mode::Require).program(&parse::program(text)?))
}

/// Expands `first_mistake!`. The first token is the path of `typed-stack`.
#[proc_macro]
pub fn first_mistake(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    run(input, |root, text| Expander::new(root, Mode::Ask).program(&parse::program(text)?))
}

/// Expands `Program!`. The first token is the path of `typed-stack`.
#[proc_macro]
pub fn program_type(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    run(input, |root, text| signature::program_type(&root, text))
}

/// Declares the wordings of errors that all programs share. The first token is `crate`.
#[proc_macro]
pub fn wordings(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    run(input, |root, _| Ok(wording::declare(&root, &wording::shared())))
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
