//! `apply`, with or without a name that it lends.

use proc_macro2::TokenStream;
use quote::quote;

use super::Checks;
use crate::syntax::Word;
use crate::{closure, wording};

impl Checks<'_> {
    /// Statements that check `apply(f)`, and leave the word's value in `__applied`.
    pub(super) fn apply(&mut self, f: &TokenStream, word: &Word) -> TokenStream {
        let (root, open) = (self.root, self.phantom(&quote!(_)));
        let written = f;
        self.warn_of_names("`apply`", f, &[]);
        let (hint, f) = match closure::untyped_arity(f) {
            Some(arity) => (self.arguments(arity, word), self.annotated(f, arity)),
            None => (TokenStream::new(), f.clone()),
        };
        let function = hygienic!(#root::__private::Checker::type_of(&__function));
        let signature = self.require(&function, &wording::function(), &[open], word.span);
        let (call, borrowed) = (
            self.call(word),
            self.function_borrows(written, &hygienic!(__arguments.pair(__result))),
        );
        hygienic! {
            #hint
            let __function = #f;
            let (__arguments, __result) = #signature.unpair();
            #call #borrowed
            let __applied = __arguments.applied(__function);
        }
    }

    /// Statements that check `apply(&name, f)`, and leave the word's value in `__step`.
    pub(super) fn lend(
        &mut self,
        meant: &TokenStream,
        is_mutable: bool,
        f: &TokenStream,
        word: &Word,
    ) -> TokenStream {
        let (root, open, source) = (self.root, self.phantom(&quote!(_)), f.to_string());
        self.warn_of_names("the function in `apply`", f, &[]);
        let borrowed =
            self.function_borrows(f, &hygienic!(#meant.value().pair(__arguments.pair(__result))));
        let (told, method) = if is_mutable {
            (quote!(mutating), quote!(lend_mut))
        } else {
            (quote!(borrowing), quote!(lend))
        };
        let (hint, f) = match closure::untyped_arity(f).and_then(|arity| arity.checked_sub(1)) {
            Some(count) => (
                self.arguments(count, word),
                hygienic!(#root::stack_is::Arguments::<#count>::#told(#meant.value(), __arguments, #f)),
            ),
            None => (TokenStream::new(), f.clone()),
        };
        let function = hygienic!(#root::__private::Checker::type_of(&__function));
        let inferred = [hygienic!(__target), hygienic!(__arguments)];
        let result =
            self.require(&function, &wording::borrowing_function(is_mutable), &inferred, word.span);
        // The check of the name waits for the function's argument types, since any target would fit until
        // then.
        let holder = hygienic!(#meant.value().given(__arguments).after(__s));
        let lends = self.check_other(
            &holder,
            &wording::lend(is_mutable),
            &[hygienic!(__target), hygienic!(__hops)],
            word.blame(),
        );
        let call = self.call(word);
        hygienic! {
            #hint
            let (__function, __target, __hops, __arguments) = (#f, #open, #open, #open);
            let __result = #result;
            #lends #call #borrowed
            let __step = #meant.#method(__function, #source, (__target, __hops, __arguments));
        }
    }

    /// A statement that exports the types of a function, unless the run writes it out again.
    pub(super) fn function_borrows(
        &mut self,
        f: &TokenStream,
        types: &TokenStream,
    ) -> Option<TokenStream> {
        if self.program.can_repeat(f) { None } else { self.export_borrowed(types) }
    }

    /// Statements that take the types `__arguments` from the stack, and push `__result`.
    fn call(&mut self, word: &Word) -> TokenStream {
        // The result stays out of the check, which would print it.
        let check =
            self.check_word(&wording::apply(), &[hygienic!(__arguments.picture())], word.blame());
        hygienic!(let __s = __s.given(__arguments); #check let __s = __s.push(__result);)
    }

    /// Statements that put the top `count` types of the stack in `__arguments`.
    fn arguments(&mut self, count: usize, word: &Word) -> TokenStream {
        let root = self.root;
        let check = self.check_word(
            &wording::closure(),
            &[self.phantom(&quote!(#root::stack_is::Arguments<#count>))],
            word.blame(),
        );
        hygienic!(#check let (__s, __arguments) = __s.unpair();)
    }

    /// The closure `f`, wrapped so that rustc infers its parameters to be `__arguments`.
    fn annotated(&self, f: &TokenStream, arity: usize) -> TokenStream {
        let root = self.root;
        if !closure::only_calls_methods(f) {
            return hygienic!(#root::stack_is::Arguments::<#arity>::closure(__arguments, #f));
        }
        hygienic!((&&#root::__private::Draft::new(__arguments, #f)).revised().closure(#f))
    }
}
