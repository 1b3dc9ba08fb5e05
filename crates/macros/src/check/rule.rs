//! The expression that checks one rule: as a bound that has to hold, or as a question.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::{Error, Result};

use super::{Checks, Mode};
use crate::syntax::Word;
use crate::wording::{Pair, Wording};

/// Where a mistake is reported: its span for rustc, and its text for `first_mistake!`.
#[derive(Clone, Copy)]
pub struct Blame<'a>(pub &'a str, pub Span);

impl Word {
    pub(super) fn blame(&self) -> Blame<'_> {
        Blame(&self.text, self.span)
    }
}

impl Checks<'_> {
    /// An expression for the wording's constant, which exists only if the rule holds. Its `_` has the word's
    /// span, and is where rustc reports a failure.
    fn evidence(&self, wording: &Wording, span: Span) -> TokenStream {
        let (root, name) = (self.root, wording.ident());
        let (path, blank) = (quote!(#root::stack_is::#name), quote_spanned!(span=> _));
        let blanks = vec![&blank; wording.parameters];
        // The last parameter is left open only if the program may have a type parameter, since rustc does not
        // cache a question with an unknown in it.
        let unknown =
            if self.may_have_own_numbers { blank.clone() } else { quote_spanned!(span=> ()) };
        quote_spanned!(span=> <#blank as #path<#(#blanks,)* #unknown>>::CHECK)
    }

    /// What the rule gives for the type of `subject`. All expressions here are phantoms.
    pub(super) fn check(
        &self,
        subject: &TokenStream,
        wording: &Wording,
        parameters: &[TokenStream],
        blame: Blame<'_>,
    ) -> TokenStream {
        if self.mode == Mode::Require {
            return self.require(subject, wording, parameters, blame.1);
        }
        let (rule, arguments) = (wording.ident(), self.both(parameters));
        let (root, mistake, text) = (self.root, format_ident!("{}", wording.mistake), blame.0);
        hygienic!(#subject.ask::<#root::stack_is::asked::#rule, _, _>(#arguments).answer(__found, #root::Mistake::#mistake, #text))
    }

    /// Checks a rule whose failure is a compile error in `first_mistake!` too.
    pub(super) fn require(
        &self,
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
        &self,
        wording: &Wording,
        parameters: &[TokenStream],
        blame: Blame<'_>,
    ) -> TokenStream {
        let check = self.check(&hygienic!(__s.picture()), wording, parameters, blame);
        hygienic!(let __s = #check;)
    }

    /// Checks the two rules of a word: that the stack is deep enough, and that its types fit.
    pub(super) fn check_word(
        &self,
        [depth, fit]: &Pair,
        parameters: &[TokenStream],
        blame: Blame<'_>,
    ) -> TokenStream {
        if self.floor.is_enough && self.mode == Mode::Require {
            if !parameters.is_empty() {
                return self.check_stack(fit, parameters, blame);
            }
            let fit = self.evidence(fit, blame.1);
            return hygienic!(let __s = __s.fits(#fit););
        }
        if self.mode == Mode::Require && parameters.is_empty() {
            // Words without parameters are most of a program, so their check leaves rustc the least to infer.
            let [depth, fit] = [depth, fit].map(|wording| self.evidence(wording, blame.1));
            return hygienic!(let __s = __s.word(#depth, #fit););
        }
        let deep = self.check(&hygienic!(__s.picture()), depth, parameters, blame);
        let check = self.check(&deep, fit, parameters, blame);
        hygienic!(let __s = #check;)
    }

    /// A statement that checks a rule about `subject`, which is not the stack. If it fails, the stack becomes
    /// unknown.
    pub(super) fn check_other(
        &self,
        subject: &TokenStream,
        wording: &Wording,
        parameters: &[TokenStream],
        blame: Blame<'_>,
    ) -> TokenStream {
        let check = self.check(subject, wording, parameters, blame);
        hygienic!(let __s = __s.given(#check);)
    }

    /// Checks that `value` is `Clone`.
    pub(super) fn check_clone(
        &self,
        value: TokenStream,
        wording: &Wording,
        blame: Blame<'_>,
    ) -> TokenStream {
        self.check_other(&self.phantom(&quote!(())), wording, &[value], blame)
    }

    /// Holds the stack to the one that `wanted` stands for, unless it is gone.
    pub(super) fn agree(
        &self,
        wording: &Wording,
        wanted: &TokenStream,
        blame: Blame<'_>,
    ) -> TokenStream {
        self.check_stack(wording, &[quote!(#wanted.picture())], blame)
    }

    /// The wording and the place for a wrong stack at the end of a block, which should add `growth` values.
    ///
    /// If a name in the block was probably meant as the word that it hides, the error is put on that name.
    pub(super) fn at_the_end<'w>(
        &self,
        words: &'w [Word],
        growth: Option<isize>,
        wording: Wording,
        blame: Blame<'w>,
    ) -> (Wording, Blame<'w>) {
        match crate::growth::hidden_word(words, growth).filter(|_| self.mode == Mode::Require) {
            Some(name) => (crate::wording::hidden_word(&wording), name.blame()),
            None => (wording, blame),
        }
    }

    /// Reports a mistake that syntax alone shows, such as an exit with nothing to leave.
    pub(super) fn refuse(
        &self,
        mistake: &str,
        Blame(text, span): Blame<'_>,
        message: &str,
    ) -> Result<TokenStream> {
        let (root, mistake) = (self.root, format_ident!("{mistake}"));
        match self.mode {
            Mode::Require => Err(Error::new(span, message)),
            Mode::Ask => Ok(hygienic!(__found.get_or_insert((#root::Mistake::#mistake, #text));)),
        }
    }
}
