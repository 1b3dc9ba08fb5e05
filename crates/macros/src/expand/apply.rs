//! `apply`, with or without a name that it lends.

use proc_macro2::TokenStream;
use quote::quote;

use super::Expander;
use crate::syntax::Word;
use crate::{closure, wording};

impl Expander {
    /// Statements that check `apply(f)`, and put its value in `applied`.
    pub(super) fn apply(&mut self, f: &TokenStream, word: &Word) -> TokenStream {
        let (root, open) = (self.root.clone(), self.phantom(&quote!(_)));
        self.warn_of_names("`apply`", f, &[]);
        let (hint, f) = match closure::untyped_arity(f) {
            Some(arity) => (self.arguments(arity, word), self.annotated(f, arity)),
            None => (TokenStream::new(), f.clone()),
        };
        let function = hygienic!(#root::__private::Checker::type_of(&function));
        let signature = self.require(&function, &wording::function(), &[open], word.span);
        let call = self.call(word);
        hygienic! {
            #hint
            let function = #f;
            let (arguments, result) = #signature.unpair();
            #call
            let applied = arguments.applied(function);
        }
    }

    /// Statements that check `apply(&name, f)`, and put its value in `step`.
    pub(super) fn lend(
        &mut self,
        name: &str,
        meant: &TokenStream,
        is_mutable: bool,
        f: &TokenStream,
        word: &Word,
    ) -> TokenStream {
        let (root, open, source) = (self.root.clone(), self.phantom(&quote!(_)), f.to_string());
        self.warn_of_names("the function in `apply`", f, &[]);
        let (told, method) = if is_mutable {
            (quote!(mutating), quote!(lend_mut))
        } else {
            (quote!(borrowing), quote!(lend))
        };
        let (hint, f) = match closure::untyped_arity(f).and_then(|arity| arity.checked_sub(1)) {
            Some(count) => (
                self.arguments(count, word),
                hygienic!(#root::stack_is::Arguments::<#count>::#told(#meant.value(), arguments, #f)),
            ),
            None => (TokenStream::new(), f.clone()),
        };
        let function = hygienic!(#root::__private::Checker::type_of(&function));
        let inferred = [hygienic!(target), hygienic!(arguments)];
        let result =
            self.require(&function, &wording::borrowing_function(is_mutable), &inferred, word.span);
        // Until the function has given a target, any would fit.
        let holder = hygienic!(#meant.value().given(arguments).after(s));
        let lends = self.check_other(
            &holder,
            &wording::lend(name, is_mutable),
            &[hygienic!(target), hygienic!(hops)],
            word.blame(),
        );
        let call = self.call(word);
        hygienic! {
            #hint
            let (function, target, hops, arguments) = (#f, #open, #open, #open);
            let result = #result;
            #lends #call
            let step = #meant.#method(function, #source, (target, hops, arguments));
        }
    }

    /// Statements that take `arguments` from the stack, and push `result`.
    fn call(&mut self, word: &Word) -> TokenStream {
        // The result stays out of the check, which would print it.
        let check =
            self.check_word(&wording::apply(), &[hygienic!(arguments.picture())], word.blame());
        hygienic!(let s = s.given(arguments); #check let s = s.push(result);)
    }

    /// Statements that put the top `count` types in `arguments`.
    fn arguments(&mut self, count: usize, word: &Word) -> TokenStream {
        let root = self.root.clone();
        let check = self.check_word(
            &wording::closure(),
            &[self.phantom(&quote!(#root::stack_is::Arguments<#count>))],
            word.blame(),
        );
        hygienic!(#check let (s, arguments) = s.unpair();)
    }

    /// The closure, told that it takes `arguments`.
    fn annotated(&self, f: &TokenStream, arity: usize) -> TokenStream {
        let root = &self.root;
        if !closure::only_calls_methods(f) {
            return hygienic!(#root::stack_is::Arguments::<#arity>::closure(arguments, #f));
        }
        hygienic!({
            use #root::__private::{StaysTied as _, Unties as _};
            (&&#root::__private::Draft::new(arguments, #f)).revised().closure(#f)
        })
    }
}
