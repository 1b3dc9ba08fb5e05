//! From words to Rust.
//!
//! Each word becomes a check such as `let s = With(s, &word).word();`, where `s` is a phantom stack.
//! The words are then gathered into tuples, as a balanced tree. Beside `s` there are `names`, their
//! states `live`, and the stacks that exits must leave: `breaks`, `continues` and `returned`.

/// Like `quote!`, with local variables that the user's expressions cannot see.
macro_rules! hygienic {
    ($($tokens:tt)*) => { quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*) };
}

mod check;
mod control;
mod names;
mod plain;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::Result;
use syn::spanned::Spanned;

use crate::signature::stack_type;
use crate::syntax::{Kind, Program, Signature, Types, Word, always_exits, spelling};
use crate::wording::Wording;
use check::Check;

/// The most words, or groups of words, in one tuple.
const MOST_WORDS: usize = 8;
/// The same for steps, whose bounds double in size with each one.
const MOST_STEPS: usize = 4;

/// Whether a rule that does not hold is a compile error or an answer.
#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Require,
    Ask,
}

/// What the words of one scope have in sight, and have done so far.
#[derive(Default)]
struct Scope {
    /// Outermost first.
    names: Vec<String>,
    /// Each `move` so far: the place of its name in `names`, and its span.
    moves: Vec<(usize, Span)>,
    is_in_loop: bool,
    has_signature: bool,
    returns: bool,
    /// Whether it has names or `return`s, which have to stay inside it when it is printed.
    is_shown: bool,
}

pub struct Expander {
    root: TokenTree,
    mode: Mode,
    scope: Scope,
    /// The spelling of each name, which gets a type.
    spellings: Vec<String>,
    most_names: usize,
    wordings: Vec<Wording>,
    /// How many words have been expanded.
    count: usize,
}

/// Statements that check some words, and an expression for their value afterwards.
type Part = (TokenStream, TokenStream);

impl Expander {
    pub fn new(root: TokenTree, mode: Mode) -> Self {
        let (scope, spellings, wordings) = Default::default();
        Self { root, mode, scope, spellings, most_names: 0, wordings, count: 0 }
    }

    pub fn program(mut self, Program { signature, body }: &Program) -> Result<TokenStream> {
        let root = self.root.clone();
        let inputs = stack_type(&root, signature.as_ref().map_or(&Types::default(), |s| &s.inputs));
        let body = self.scope(body, signature.as_ref(), None)?;
        let labelled = signature.as_ref().and_then(|signature| self.labels(signature));
        let (names, wordings) = (self.declare_names(), self.declare_wordings());
        let result = match self.mode {
            Mode::Require => hygienic!(#labelled s.finish(start, body)),
            Mode::Ask => hygienic!(let _ = (s, body); *found),
        };
        let whole = signature.as_ref().and_then(|s| s.inputs.below.as_ref()).map(|below| {
            let method = Ident::new("whole", below.span());
            hygienic!(let start = start.#method();)
        });
        let opening = match self.mode {
            Mode::Require => hygienic!(#root::__private::needs_boxed_sync_and_a_lazy_lock();),
            Mode::Ask => hygienic! {
                use #root::__private::{FailsSpecially as _, FailsToMatch as _, FailsToOpen as _, Passes as _};
                let found: &mut #root::__private::Found = &mut ::core::option::Option::None;
            },
        };
        Ok(hygienic!({
            #names #wordings #opening
            let start = #root::__private::Checker::<#inputs, _>::start(#root::__private::here);
            #whole
            let s = start;
            let (s, body) = #body;
            #result
        }))
    }

    fn labels(&self, Signature { inputs, outputs, .. }: &Signature) -> Option<TokenStream> {
        let root = &self.root;
        let [inputs, results] = [inputs, outputs].map(|types| {
            let names: Vec<_> = types
                .listed
                .iter()
                .map(|listed| listed.0.as_ref().map(spelling).unwrap_or_default())
                .collect();
            // How many types `...` stands for is not known here, so their names would be misplaced.
            if types.below.is_none() && names.iter().any(|name| !name.is_empty()) {
                names
            } else {
                Vec::new()
            }
        });
        let labels = quote!(&#root::__private::Labels { inputs: &[#(#inputs),*], results: &[#(#results),*] });
        (inputs.len() + results.len() > 0)
            .then(|| hygienic!(let body = #root::__private::Labelled(body, #labels);))
    }

    /// An expression for the stack after a program, or after the `#{ }` that is `inner`, and its value.
    fn scope(
        &mut self,
        words: &[Word],
        signature: Option<&Signature>,
        inner: Option<&Word>,
    ) -> Result<TokenStream> {
        let root = self.root.clone();
        let scope = Scope {
            has_signature: signature.is_some(),
            is_shown: inner.is_some(),
            ..Scope::default()
        };
        let outer = std::mem::replace(&mut self.scope, scope);
        let has_steps = words.iter().any(|word| word.kind.is_step());
        let body = if has_steps { self.steps(words)? } else { self.plain_words(words)? };
        let Scope { returns, is_shown, .. } = std::mem::replace(&mut self.scope, outer);

        let results =
            signature.map_or(quote!(_), |signature| stack_type(&root, &signature.outputs));
        let after_start = signature
            .and_then(|signature| signature.outputs.below.as_ref())
            .map(|_| hygienic!(.after(s)));
        let returned = (returns || signature.is_some())
            .then(|| hygienic!(let returned = s.of::<#results>() #after_start;));
        let end = match (signature, inner.or(words.last())) {
            _ if always_exits(words) && returns => hygienic!(let s = returned.after(s);),
            (Some(signature), _) => {
                self.agree(Wording::signature(), &hygienic!(returned), "--", signature.span)
            }
            (None, Some(last)) if returns => {
                self.agree(Wording::end_after_return(), &hygienic!(returned), &last.text, last.span)
            }
            _ => TokenStream::new(),
        };
        let value = match (has_steps, returns, is_shown) {
            // Bare, it would be taken for the program's own scope, which is not printed.
            _ if !is_shown && matches!(words, [Word { kind: Kind::Scope(_), .. }]) => {
                hygienic!((body,))
            }
            (false, _, false) => hygienic!(body),
            (false, _, true) => hygienic!(#root::word::Scope::new(#root::word::Plain(body))),
            (true, true, _) => hygienic!(returned.scope(body)),
            (true, false, true) => hygienic!(#root::word::Scope::new(body)),
            (true, false, false) => hygienic!(#root::word::Scope::unseen(body)),
        };
        let run = if has_steps {
            hygienic! {
                let (_names, live) = (s.of::<#root::__private::NoNames>(), s.of::<#root::shape::HNil>());
                let (s, _, body) = #body;
            }
        } else {
            hygienic!(let (s, body) = #body;)
        };
        Ok(hygienic!({ #returned #run #end (s, #value) }))
    }

    /// An expression for the stack after ordinary words, and their value.
    fn plain_words(&mut self, words: &[Word]) -> Result<TokenStream> {
        tree(words, MOST_WORDS, &hygienic!(s), &mut |word, number| self.plain(word, number))
    }

    /// An expression for the stack and the states of the names after any words, and their value.
    fn steps(&mut self, words: &[Word]) -> Result<TokenStream> {
        let runs: Vec<_> = words.chunk_by(|a, b| !a.kind.is_step() && !b.kind.is_step()).collect();
        // A `let` holds the rest of the block. Keeping it at the top keeps a chain of them shallow.
        let (runs, tail) = match runs.split_last() {
            Some((last @ [Word { kind: Kind::Let(..), .. }], others))
                if others.len() >= MOST_STEPS =>
            {
                (others, Some(*last))
            }
            _ => (&runs[..], None),
        };
        let (state, mut has_exited) = (hygienic!(s, live), false);
        let mut part = |run: &&[Word], number| -> Result<Part> {
            let (name, first) = (variable(number, Span::mixed_site()), &run[0]);
            let unreachable =
                "this can never run: `break`, `continue` and `return` come last in their block";
            let refusal =
                if has_exited { self.misplaced(first, unreachable)? } else { TokenStream::new() };
            has_exited = first.kind.always_exits();
            if first.kind.is_step() {
                let step = self.step(first)?;
                return Ok((hygienic!(#refusal let (s, live, #name) = { #step };), quote!(#name)));
            }
            let (words, root) = (self.plain_words(run)?, &self.root);
            Ok((hygienic!(#refusal let (s, #name) = #words;), quote!(#root::word::Plain(#name))))
        };
        let front = tree(runs, MOST_STEPS, &state, &mut part)?;
        let Some(tail) = tail else { return Ok(front) };
        let (statements, value) = part(&tail, 0)?;
        Ok(hygienic!({ let (s, live, front) = #front; #statements (s, live, (front, #value)) }))
    }

    fn path(&self, word: &str) -> TokenStream {
        let (root, word) = (&self.root, Ident::new(word, Span::call_site()));
        quote!(#root::word::#word)
    }

    /// Holds the stack to the one in the variable `wanted`.
    fn agree(
        &mut self,
        wording: Wording,
        wanted: &TokenStream,
        text: &str,
        span: Span,
    ) -> TokenStream {
        let root = self.root.clone();
        let check = Check::new(wording, quote!(#root::__private::Agree(#wanted)))
            .showing(quote!(#wanted.picture()));
        self.check(check, text, span)
    }
}

/// An expression for `state` after the items, and their values as a balanced tree of tuples.
fn tree<T>(
    items: &[T],
    width: usize,
    state: &TokenStream,
    part: &mut impl FnMut(&T, usize) -> Result<Part>,
) -> Result<TokenStream> {
    let mut per_part = 1;
    while per_part * width < items.len() {
        per_part *= width;
    }
    let (mut statements, mut values) = (TokenStream::new(), Vec::new());
    for (number, chunk) in items.chunks(per_part).enumerate() {
        let (checks, value) = if let [item] = chunk {
            part(item, number)?
        } else {
            let (name, inner) =
                (variable(number, Span::mixed_site()), tree(chunk, width, state, part)?);
            (hygienic!(let (#state, #name) = #inner;), quote!(#name))
        };
        statements.extend(checks);
        values.push(value);
    }
    let value = match &values[..] {
        // A tuple around it would cost a level of rustc's recursion.
        [lone] => lone.clone(),
        _ => quote!((#(#values,)*)),
    };
    Ok(hygienic!({ #statements (#state, #value) }))
}

/// A variable with the user's span is not hygienic, so its name is one that no user would choose.
fn variable(number: usize, span: Span) -> Ident {
    format_ident!("__typed_stack_{number}", span = span)
}
