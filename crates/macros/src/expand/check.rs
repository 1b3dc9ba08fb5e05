//! The expression that checks one rule: as a bound that has to hold, or as a question.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::{Error, Result};

use super::{Expander, Mode};
use crate::syntax::Word;
use crate::wording::{self, Pair, Wording};

/// Where a mistake is reported: its span for rustc, and its text for `first_mistake!`.
#[derive(Clone, Copy)]
pub struct Blame<'a>(pub &'a str, pub Span);

impl Word {
    pub(super) fn blame(&self) -> Blame<'_> {
        Blame(&self.text, self.span)
    }
}

impl Expander {
    /// The path of a wording's trait, or for a question that of its rule.
    fn path_of(&mut self, wording: &Wording, mode: Mode) -> TokenStream {
        let root = &self.root;
        if wording.is_shared && mode == Mode::Require {
            let name = wording.ident();
            return quote!(#root::stack_is::#name);
        }
        let known = self.wordings.iter().position(|other| other == wording);
        let name = local_name(&self.wordings, known.unwrap_or(self.wordings.len()), wording);
        self.wordings.extend(known.is_none().then(|| wording.clone()));
        quote!(stack_is::#name)
    }

    pub(super) fn declare_wordings(&self) -> Option<TokenStream> {
        let (root, mut wordings) = (&self.root, self.wordings.clone());
        for (at, wording) in wordings.iter_mut().enumerate() {
            wording.name = local_name(&self.wordings, at, wording).to_string();
        }
        let items = match self.mode {
            Mode::Require => wording::declare(root, &wordings),
            Mode::Ask => {
                let (names, rules) =
                    (wordings.iter().map(Wording::ident), wordings.iter().map(Wording::rule_type));
                quote!(use #root::__private::rules::*; #(pub type #names = #rules;)*)
            }
        };
        (!wordings.is_empty()).then(|| quote!(mod stack_is { #items }))
    }

    /// The constant that exists only if the rule holds. rustc blames its `_`.
    fn evidence(&mut self, wording: &Wording, span: Span) -> TokenStream {
        let (path, blank) = (self.path_of(wording, Mode::Require), quote_spanned!(span=> _));
        let blanks = vec![&blank; wording.parameters];
        // An open parameter keeps rustc from caching, and only a type parameter needs it.
        let unknown =
            if self.may_have_own_numbers { blank.clone() } else { quote_spanned!(span=> ()) };
        quote_spanned!(span=> <#blank as #path<#(#blanks,)* #unknown>>::CHECK)
    }

    /// What the rule gives for the type of `subject`. All expressions here are phantoms.
    pub(super) fn check(
        &mut self,
        subject: &TokenStream,
        wording: &Wording,
        parameters: &[TokenStream],
        blame: Blame<'_>,
    ) -> TokenStream {
        if self.mode == Mode::Require {
            return self.require(subject, wording, parameters, blame.1);
        }
        let (rule, arguments) = (self.path_of(wording, Mode::Ask), self.both(parameters));
        let (root, mistake, text) = (&self.root, format_ident!("{}", wording.mistake), blame.0);
        hygienic!(#subject.ask::<#rule, _, _>(#arguments).answer(found, #root::Mistake::#mistake, #text))
    }

    /// The same for a rule that is a compile error in `first_mistake!` too.
    pub(super) fn require(
        &mut self,
        subject: &TokenStream,
        wording: &Wording,
        parameters: &[TokenStream],
        span: Span,
    ) -> TokenStream {
        let (evidence, arguments) = (self.evidence(wording, span), self.both(parameters));
        hygienic!(#subject.check(#arguments, #evidence))
    }

    fn both(&self, parameters: &[TokenStream]) -> TokenStream {
        let unit = self.phantom(&quote!(()));
        let [a, b] = [0, 1].map(|at| parameters.get(at).unwrap_or(&unit));
        quote!(#a, #b)
    }

    /// A statement that takes the stack through a rule about its picture.
    pub(super) fn check_stack(
        &mut self,
        wording: &Wording,
        parameters: &[TokenStream],
        blame: Blame<'_>,
    ) -> TokenStream {
        let check = self.check(&hygienic!(s.picture()), wording, parameters, blame);
        hygienic!(let s = #check;)
    }

    /// The same for the two rules of a word.
    pub(super) fn check_word(
        &mut self,
        [depth, fit]: &Pair,
        parameters: &[TokenStream],
        blame: Blame<'_>,
    ) -> TokenStream {
        if self.floor.is_enough && self.mode == Mode::Require {
            if !parameters.is_empty() {
                return self.check_stack(fit, parameters, blame);
            }
            let fit = self.evidence(fit, blame.1);
            return hygienic!(let s = s.fits(#fit););
        }
        if self.mode == Mode::Require && parameters.is_empty() {
            // These are most of a program, so they have the least to infer.
            let [depth, fit] = [depth, fit].map(|wording| self.evidence(wording, blame.1));
            return hygienic!(let s = s.word(#depth, #fit););
        }
        let deep = self.check(&hygienic!(s.picture()), depth, parameters, blame);
        let check = self.check(&deep, fit, parameters, blame);
        hygienic!(let s = #check;)
    }

    /// A statement that holds back the stack unless a rule about something else holds.
    pub(super) fn check_other(
        &mut self,
        subject: &TokenStream,
        wording: &Wording,
        parameters: &[TokenStream],
        blame: Blame<'_>,
    ) -> TokenStream {
        let check = self.check(subject, wording, parameters, blame);
        hygienic!(let s = s.given(#check);)
    }

    /// The same for the rule that `value` is `Clone`.
    pub(super) fn check_clone(
        &mut self,
        value: TokenStream,
        wording: &Wording,
        blame: Blame<'_>,
    ) -> TokenStream {
        self.check_other(&self.phantom(&quote!(())), wording, &[value], blame)
    }

    /// Holds the stack to the one that `wanted` stands for, unless it is gone.
    pub(super) fn agree(
        &mut self,
        wording: &Wording,
        wanted: &TokenStream,
        blame: Blame<'_>,
    ) -> TokenStream {
        self.check_stack(wording, &[quote!(#wanted.picture())], blame)
    }

    /// A mistake that is a matter of syntax alone, such as an exit where none can be.
    pub(super) fn refuse(
        &self,
        mistake: &str,
        Blame(text, span): Blame<'_>,
        message: &str,
    ) -> Result<TokenStream> {
        let (root, mistake) = (&self.root, format_ident!("{mistake}"));
        match self.mode {
            Mode::Require => Err(Error::new(span, message)),
            Mode::Ask => Ok(hygienic!(found.get_or_insert((#root::Mistake::#mistake, #text));)),
        }
    }
}

/// The name of the wording at this index. Each after the first of a kind has a number.
fn local_name(all: &[Wording], at: usize, wording: &Wording) -> Ident {
    match all[..at].iter().filter(|other| other.name == wording.name).count() {
        0 => wording.ident(),
        earlier => format_ident!("{}{}", wording.name, earlier + 1),
    }
}
