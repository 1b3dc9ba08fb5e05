//! The words that call a Rust function.
//!
//! The tree holds each function at the types that the checks found, which ties it to their lifetimes. So a
//! function that is a path, or a closure that captures nothing, is written out again here, where it takes any
//! borrow.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::stack::Stack;
use super::{Run, call};
use crate::closure;
use crate::syntax::{Kind, Word};

impl Run<'_> {
    pub(super) fn apply(&mut self, word: &Word, mut stack: Stack) -> Stack {
        let (root, stored) = (self.checks.root, self.stored(word));
        let (written, held, lent) = match &word.kind {
            Kind::Borrow { name, is_mutable, function } => (
                function,
                quote!(#stored.function()),
                Some((self.variable(name, word), *is_mutable)),
            ),
            Kind::Apply(function) => (function, quote!(&#stored.0.0), None),
            _ => unreachable!("only these two apply a function"),
        };
        let own = closure::arity(written).and_then(|arity| arity.checked_sub(lent.iter().len()));
        let count = own.or(self.arity.filter(|it| it.0 == word.id).map(|it| it.1));
        let values = match count {
            Some(count) => {
                let taken = self.take(&mut stack, count);
                self.list(&taken)
            }
            None => self.packed(&stack),
        };
        let values = self.value(&values);
        let types = |of: &TokenStream| quote!(#root::__private::Checker::type_of(&#of));
        let (of_values, arguments) =
            (types(&quote!(#values)), quote!(#root::stack_is::Arguments::<#own>));
        let function = match &lent {
            _ if !self.inlines(written) => held,
            _ if own.is_none() || closure::untyped_arity(written).is_none() => quote!(&(#written)),
            None => quote!(&#arguments::closure(#of_values, #written)),
            Some((name, is_mutable)) => {
                let (told, of_name) = (
                    if *is_mutable { quote!(mutating) } else { quote!(borrowing) },
                    types(&quote!(#name)),
                );
                quote!(&#arguments::#told(#of_name, #of_values, #written))
            }
        };
        let result = match lent {
            None => self.applied(&function, &quote!(#values), word),
            Some((name, true)) => {
                call(word.span, "lend_mut", &quote!(#function, &mut #name, #values))
            }
            Some((name, false)) => call(word.span, "lend", &quote!(#function, &#name, #values)),
        };
        match count {
            Some(_) => self.push(&mut stack, &hygienic!(__run.only(#result))),
            None => self.replace(&mut stack, &result),
        }
        stack
    }

    /// An expression for the list `values` after a call of the function that `function` borrows.
    pub(super) fn applied(
        &self,
        function: &TokenStream,
        values: &TokenStream,
        word: &Word,
    ) -> TokenStream {
        let (root, function) = (self.checks.root, hygienic!(__run.pass(#function)));
        let how = quote_spanned!(word.span=> <_ as #root::stack_is::Reusable<_>>::CALL);
        call(word.span, "apply", &quote!(#function, #how, #values))
    }

    pub(super) fn inspect(
        &mut self,
        function: &TokenStream,
        word: &Word,
        mut stack: Stack,
    ) -> Stack {
        let (root, stored, packed) = (self.checks.root, self.stored(word), self.packed(&stack));
        self.replace(&mut stack, &packed);
        let whole = &stack.rest;
        let function = match (self.inlines(function), closure::untyped_arity(function)) {
            (false, _) => quote!(#stored.0.0),
            (true, Some(1)) => {
                quote!(#root::__private::Checker::type_of(&#whole).inspector(#function))
            }
            (true, _) => quote!((#function)),
        };
        let inspection = call(word.span, "inspect", &quote!(&#function, &#whole));
        self.emit(quote!(#inspection;));
        stack
    }

    fn inlines(&self, function: &TokenStream) -> bool {
        self.may_inline && self.program.can_repeat(function)
    }
}
