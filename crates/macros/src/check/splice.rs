//! Splices, with or without blocks. Which of their checks applies depends on the type of what is spliced,
//! so the library sorts that by method lookup.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::Result;

use super::depth::Floor;
use super::rule::Blame;
use super::{Checks, Part};
use crate::syntax::{Pass, Word};
use crate::tokens::numbered;
use crate::tree::Way::Field;
use crate::wording;

/// An expression for what `#name` splices: a copy, a borrow, or what a function makes.
pub fn named_word(
    root: &TokenTree,
    name: &TokenStream,
    word: &Word,
    is_deferred: bool,
) -> TokenStream {
    let spliced = |named: &TokenStream, if_function| quote!((&&&&#root::__private::Variable(&#named, #if_function)).splice());
    if !is_deferred {
        return spliced(name, quote!(#root::__private::CallNow));
    }
    // The name is written once, so that a generic definition has one set of parameters to infer.
    let (text, itself) = (&word.text, spliced(name, quote!(())));
    let closure = quote_spanned!(Span::mixed_site().located_at(word.span)=> || { #itself });
    let deferred =
        spliced(&hygienic!(__named.0), hygienic!(#root::__private::Deferred::new(__name, #text)));
    hygienic!({ let __name = #closure; let __named = __name(); #deferred })
}

/// The receiver of `parts` and `fitted`, where `__subject` is the library's `Subject`.
pub fn subject() -> TokenStream {
    hygienic!((&&&&&&__subject))
}

impl Checks<'_> {
    /// Statements that check the signature of `__subject`, and those that then check any word of its own.
    fn fit(&self, word: &Word) -> [TokenStream; 2] {
        let (blame, subject) = (word.blame(), subject());
        let typed = self.check_other(&hygienic!(__untyped), &wording::untyped_code(), &[], blame);
        let signature = [hygienic!(__inputs.picture()), hygienic!(__outputs.picture())];
        let signed = self.check_word(&wording::program(), &signature, blame);
        let first = hygienic! {
            let (__inputs, __outputs, __own, __untyped, __borrowed) = #subject.parts();
            (&&&&&__inputs).close();
            let __s = __s.after(__inputs);
            #typed #signed
        };
        [first, self.check_stack(&wording::own_word(), &[hygienic!(__own)], blame)]
    }

    /// Statements that check a splice of `value`, and put its word in `variable`.
    pub(super) fn splice(
        &mut self,
        value: &TokenStream,
        word: &Word,
        variable: &Ident,
    ) -> TokenStream {
        let ([signed, own], subject) = (self.fit(word), subject());
        let (export, borrowed) = (
            self.export_stack(word, &hygienic!(__before)),
            self.export_borrowed(&hygienic!(__borrowed)),
        );
        hygienic! {
            let (__before, #variable) = (__s, #value);
            let __subject = __s.subject(&#variable);
            #signed #own #export #borrowed
            let #variable = #subject.fitted(#variable);
        }
    }

    /// Checks a splice that is passed blocks.
    ///
    /// The definition is fitted to the stack first, which tells each block what it starts from.
    pub(super) fn pass(
        &mut self,
        Pass { function, arguments, blocks }: &Pass,
        word: &Word,
    ) -> Result<TokenStream> {
        let root = self.root;
        self.warn_of_names("an argument of a splice", arguments, &[]);
        let parameters: Vec<_> =
            (0..blocks.len()).map(|number| numbered("block", number)).collect();
        let (held, definition) =
            (hygienic!(__held), quote!(#root::__private::Checker::type_of(&#function)));
        let copied = self.check_clone(held.clone(), &wording::push(), word.blame());
        let made = self.require(
            &definition,
            &wording::definition(),
            &[hygienic!(__held #(.push(#parameters))*.picture())],
            word.span,
        );
        let ([signed, own], borrowed) = (self.fit(word), self.export_borrowed(&held));

        let around =
            self.scope.around_block.replace((self.scope.names.len(), self.scope.labels.len()));
        let (was_in_loop, results) =
            (std::mem::take(&mut self.scope.is_in_loop), self.scope.plain_results.take());
        let mut checks = TokenStream::new();
        for (number, ((words, braces), parameter)) in blocks.iter().zip(&parameters).enumerate() {
            self.floor = Floor::default();
            let body = self.inside(&[Field(1 + number)], |this| this.block(words))?;
            let effect = [hygienic!(__wanted.picture()), hygienic!(__given.picture())];
            let end = self.check_stack(&wording::block(), &effect, Blame(&word.text, *braces));
            checks.extend(hygienic! {
                let (__given, __wanted) = #parameter.effect();
                let __s = __given.after(__s);
                let (__s, _, #parameter) = #body;
                #end
            });
        }
        (self.scope.around_block, self.scope.is_in_loop, self.scope.plain_results) =
            (around, was_in_loop, results);
        Ok(hygienic! {
            let __arguments = #root::stack![#arguments];
            let __held = #root::__private::Checker::type_of(&__arguments);
            #(let #parameters = #root::__private::Checker::SKETCH;)*
            let __made = #made;
            let __s = __s.given(__made);
            let __subject = __s.subject_of(__made);
            #copied #borrowed #signed
            let __fitted = __s;
            #checks
            let __s = __fitted.after(__s);
            #own
            (__s, __live, (__arguments, #(#parameters),*))
        })
    }

    pub(super) fn leaves_a_block(&self, exit: Blame<'_>) -> Result<Part> {
        let message = format!(
            "`{}` cannot leave a block that is passed to a word; let the block leave a value that says what to do, or use `each` or `if`",
            exit.0
        );
        Ok((self.refuse("MisplacedExit", exit, &message)?, quote!(())))
    }
}
