//! The statement that checks one rule: as a bound that has to hold, or as a question.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::{Error, Result};
use typed_stack_vocabulary::Entry;

use super::{Expander, Mode};
use crate::syntax::Word;
use crate::wording::{Wording, module_of};

/// The fields are expressions, and all but the rule are phantoms.
pub struct Check {
    wording: Wording,
    rule: TokenStream,
    needs: Option<TokenStream>,
    shown: Option<TokenStream>,
}

impl Check {
    pub fn new(wording: Wording, rule: TokenStream) -> Self {
        Self { wording, rule, needs: None, shown: None }
    }

    /// The depth that it needs, as a type.
    pub fn needing(self, depth: &TokenStream) -> Self {
        self.needing_as_many_as(hygienic!(s.of::<#depth>()))
    }

    pub fn needing_as_many_as(self, list: TokenStream) -> Self {
        Self { needs: Some(list), ..self }
    }

    /// The `{A}` of its messages.
    pub fn showing(self, shown: TokenStream) -> Self {
        Self { shown: Some(shown), ..self }
    }
}

fn local_module(number: usize) -> Ident {
    format_ident!("__typed_stack_says_{number}")
}

/// The check of a word that is a unit struct. It is the commonest, so it has the least to infer.
pub(super) fn check_unit_word(entry: &Entry, span: Span) -> TokenStream {
    let (receiver, method) =
        (Ident::new("__typed_stack_rule", span), Ident::new(&module_of(entry), span));
    hygienic!(let #receiver = s; let s = #receiver.#method();)
}

impl Expander {
    fn module(&mut self, wording: &Wording) -> TokenStream {
        let root = &self.root;
        if let Some(module) = &wording.module {
            let module = format_ident!("{module}");
            return quote!(#root::__private::says::#module);
        }
        let known = self.wordings.iter().position(|other| other == wording);
        let module = local_module(known.unwrap_or(self.wordings.len()));
        self.wordings.extend(known.is_none().then(|| wording.clone()));
        quote!(#module)
    }

    pub(super) fn declare_wordings(&self) -> TokenStream {
        let root = &self.root;
        let declarations = self
            .wordings
            .iter()
            .enumerate()
            .map(|(number, wording)| wording.declare(root, &local_module(number)));
        quote!(#(#root::#declarations)*)
    }

    /// rustc blames the receiver or the name of the method, so both carry the user's span.
    pub(super) fn check(
        &mut self,
        Check { wording, rule, needs, shown }: Check,
        text: &str,
        span: Span,
    ) -> TokenStream {
        let root = self.root.clone();
        if self.mode == Mode::Ask {
            return self.ask(needs, &rule, wording.mistake, text);
        }
        let needs = needs.unwrap_or_else(|| hygienic!(s.of::<#root::shape::HNil>()));
        let shown = shown.unwrap_or_else(|| hygienic!(s.of::<()>()));
        let (module, receiver, method) = (
            self.module(&wording),
            Ident::new("__typed_stack_rule", span),
            Ident::new("rule", span),
        );
        hygienic! {
            let #receiver = #module::On(s, #root::__private::Showing(#needs, #shown, s.of::<()>(), #rule));
            let s = #receiver.#method();
        }
    }

    /// The same for a word of the vocabulary, whose value is in `variable`, in fewer tokens.
    pub(super) fn check_word(
        &mut self,
        wording: &Wording,
        variable: &Ident,
        word: &Word,
    ) -> TokenStream {
        let (root, module) = (self.root.clone(), self.module(wording));
        if self.mode == Mode::Ask {
            let rule = quote!(#root::__private::Run::of(&#variable));
            return self.ask(
                Some(hygienic!(s.of::<#module::Needs>())),
                &rule,
                wording.mistake,
                &word.text,
            );
        }
        let (check, method) =
            (Ident::new("__typed_stack_rule", word.span), Ident::new("word", word.span));
        hygienic!(let #check = #module::With(s, &#variable); let s = #check.#method();)
    }

    /// The wording for a splice depends on its type, so the library chooses it.
    pub(super) fn check_splice(&self, variable: &Ident, word: &Word) -> TokenStream {
        let (root, receiver, method) = (
            &self.root,
            Ident::new("__typed_stack_rule", word.span),
            Ident::new("rule", word.span),
        );
        let check = match self.mode {
            Mode::Require => hygienic!(let s = #receiver.#method();),
            Mode::Ask => self.ask(
                Some(quote!((#receiver.1).0)),
                &quote!((#receiver.1).3),
                "TypeMismatch",
                &word.text,
            ),
        };
        hygienic! {
            let #receiver = {
                use #root::__private::{SplicesOther as _, SplicesSigned as _, SplicesUnsigned as _};
                (&&&#root::__private::Subject(&#variable)).prepare(s)
            };
            #check
        }
    }

    fn ask(
        &self,
        needs: Option<TokenStream>,
        rule: &TokenStream,
        mistake: &str,
        text: &str,
    ) -> TokenStream {
        let (root, mistake) = (&self.root, format_ident!("{mistake}"));
        let depth = needs.map(|needs| {
            hygienic!((&&&s.ask(#root::__private::Suffices(#needs))).answer(found, #root::Mistake::Underflow, #text);)
        });
        hygienic!(#depth let s = (&&&s.ask(#rule)).answer(found, #root::Mistake::#mistake, #text);)
    }

    /// An exit where none can be, or a word after one. That is a matter of syntax alone.
    pub(super) fn misplaced(&self, word: &Word, message: &str) -> Result<TokenStream> {
        let (root, text) = (&self.root, &word.text);
        match self.mode {
            Mode::Require => Err(Error::new(word.span, message)),
            Mode::Ask => {
                Ok(hygienic!(found.get_or_insert((#root::Mistake::MisplacedExit, #text));))
            }
        }
    }
}
