//! The expansion for an editor, which has to give types quickly, also while a program is half typed.
//!
//! rust-analyzer shows everything in an expansion that has the span of the token under the pointer. So the
//! span of a word is given to two things alone: its documented constant, and a variable `stack` whose type
//! is the stack after it. A name is one real variable. This expansion is never compiled, and checks
//! nothing: a mistake leaves `__s` unknown, and a signature says what the program is in any case.

mod control;
mod plain;
mod words;

use std::ops::Range;
use std::path::PathBuf;
use std::sync::LazyLock;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use typed_stack_vocabulary::{Entry, look_up};
pub use words::declare_words;

use crate::check::rust_variable;
use crate::parse::Parsed;
use crate::signature::{on_top, stack_type};
use crate::syntax::{Kind, Program, Word};

/// Whether the macro is run by rust-analyzer's server, which other editors use too, and not by rustc.
pub fn is_asking() -> bool {
    static ANSWER: LazyLock<bool> = LazyLock::new(|| {
        let name = |path: PathBuf| Some(path.file_name()?.to_str()?.starts_with("rust-analyzer"));
        std::env::current_exe().ok().and_then(name).unwrap_or(false)
    });
    *ANSWER
}

struct Sketch<'a> {
    root: &'a TokenTree,
    program: &'a Program,
    /// The names in sight, outermost first.
    names: Vec<Ident>,
}

pub fn sketch(
    root: &TokenTree,
    Parsed { program, mistake, lacks_signature }: &Parsed,
) -> TokenStream {
    let mut sketch = Sketch { root, program, names: Vec::new() };
    let (inputs, results) = match &program.signature {
        Some(signature) => {
            (stack_type(root, &signature.inputs), stack_type(root, &signature.outputs))
        }
        None if *lacks_signature => (quote!(_), quote!(_)),
        None => (quote!(#root::shape::HNil), quote!(_)),
    };
    let (inputs, results, body) =
        (phantom(&inputs), phantom(&results), sketch.words(&program.body));
    let error = mistake.as_ref().map(syn::Error::to_compile_error);
    // The editor cannot rename a name that is declared `mut`, so none is, although an `eval` may change it.
    // An `async` block keeps the editor from objecting: it leaves the borrows of such a function to rustc.
    let unchecked = program.rust().next().map(|_| quote!(async {};));
    // The error comes last. To complete a word, the editor compares its place in two expansions.
    hygienic!({
        use #root::__private::{Checker as __Checker, lookups::*, vocabulary as __vocabulary};
        let (__start, __returned) = (#inputs, #results);
        let __s = __start;
        #unchecked
        { #body __s.pair(__returned).agree(); }
        #error
        __start.sketch(__returned)
    })
}

impl Sketch<'_> {
    /// The type of a word of the vocabulary.
    fn of(&self, entry: &Entry) -> TokenStream {
        let (root, name) = (self.root, Ident::new(entry.ty, Span::call_site()));
        quote!(#root::word::#name)
    }

    /// Statements that put the types of the top `count` values in `__top`, and of the others in `__rest`.
    fn split(&self, count: usize) -> TokenStream {
        let root = self.root;
        let blanks = phantom(&on_top(root, quote!(#root::shape::HNil), vec![quote!(()); count]));
        hygienic!(let (__top, __rest) = __s.split(#blanks);)
    }

    fn gone(&self) -> TokenStream {
        let root = self.root;
        hygienic!(let __s = __Checker::<#root::shape::Gone>::NEW;)
    }

    fn words(&mut self, words: &[Word]) -> TokenStream {
        let outer = self.names.len();
        let shown = |(at, word)| self.shown(word, words.get(at + 1));
        let statements = words.iter().enumerate().map(shown).collect();
        self.names.truncate(outer);
        statements
    }

    /// The statements of a word, between what a hover on it shows.
    fn shown(&mut self, word: &Word, next: Option<&Word>) -> TokenStream {
        let inputs = self.program.signature.as_ref().map(|signature| &signature.inputs);
        // The `let` of a signature has only the span of a name, and a mistake has no text.
        let is_implied =
            word.id == 0 && inputs.is_some_and(|it| it.listed.iter().any(|it| it.0.is_some()));
        let spans = [word.span].into_iter().chain(word.more_spans.clone());
        let spans: Vec<_> = spans.filter(|_| !is_implied && !word.text.is_empty()).collect();
        let constants = spans.iter().filter_map(|&span| {
            let other = |name| Some(Ident::new(name, span)).map(|name| quote!(symbols::#name));
            match &word.kind {
                Kind::Get(_) | Kind::Labelled(..) | Kind::Scope(_) => None,
                Kind::Literal(_) => other("literal"),
                Kind::SpliceName(_) | Kind::SpliceExpr(_) | Kind::Pass(_) => other("splice"),
                _ => look_up(word.text.split(['(', ' ']).next()?)
                    .map(|entry| words::constant(entry, span)),
            }
        });
        let constants: Vec<_> = constants.collect();
        let stack = match inputs.and_then(|inputs| inputs.below.as_ref()) {
            Some(below) => {
                let below = phantom(&respanned(below.to_token_stream()));
                hygienic!(__s.shown_above(#below))
            }
            None => hygienic!(__s.shown()),
        };
        let variables = spans.iter().map(|&span| variable("stack", span));
        let statements = match (&word.kind, next) {
            // A sign expands to as many tokens as a subtraction does, since completion cannot tell the two
            // apart.
            (Kind::Simple(entry), Some(next)) if is_sign(word, next) => {
                let word = self.of(entry);
                hygienic!(let __s = __s.skip::<#word, _>();)
            }
            _ => self.word(word),
        };
        let shown = hygienic!(#(let #variables = #stack;)*);
        // A word that does not return leaves no stack, so its hover shows the stack before it.
        let ends = word.kind.always_exits() && word.kind.blocks().is_empty();
        let [first, second] = if ends { [shown, statements] } else { [statements, shown] };
        hygienic!(#(__vocabulary::#constants;)* #first #second)
    }
}

/// Whether `word` is the sign of the literal `next`. The parser cannot see that, as an editor's spans have no columns.
fn is_sign(word: &Word, next: &Word) -> bool {
    let touches = offsets(word.span)
        .zip(offsets(next.span))
        .is_some_and(|(sign, digits)| sign.end == digits.start);
    word.text == "-" && matches!(next.kind, Kind::Literal(_)) && touches
}

/// Where a span is in its file, which rust-analyzer prints as in `range: 7..9`.
fn offsets(span: Span) -> Option<Range<u32>> {
    let printed = format!("{span:?}");
    let (before, after) = printed.split_once("..")?;
    let is_other = |c: char| !c.is_ascii_digit();
    Some(
        before.rsplit(is_other).next()?.parse().ok()?
            ..after.split(is_other).next()?.parse().ok()?,
    )
}

fn phantom(ty: &TokenStream) -> TokenStream {
    quote!(__Checker::<#ty>::NEW)
}

/// A variable that a hover at this span shows, and that the user's Rust cannot see.
fn variable(name: &str, span: Span) -> Ident {
    Ident::new(name, Span::mixed_site().located_at(span))
}

fn as_variable(name: &Ident) -> Ident {
    rust_variable(name).unwrap_or_else(|| Ident::new(&format!("__{name}"), name.span()))
}

/// The tokens at no place in the user's text, so that a hover there does not show them.
fn respanned(tokens: TokenStream) -> TokenStream {
    let respan = |mut token: TokenTree| {
        if let TokenTree::Group(group) = &token {
            token = proc_macro2::Group::new(group.delimiter(), respanned(group.stream())).into();
        }
        token.set_span(Span::call_site());
        token
    };
    tokens.into_iter().map(respan).collect()
}
