//! Showing a trace the stack and the names after each word, in a program whose tree cannot be run.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Run;
use super::names::Variable;
use super::stack::Stack;
use crate::syntax::Word;

/// Statements that are dead code unless the program is traced.
fn if_traced(statements: &TokenStream) -> TokenStream {
    hygienic!(if let ::core::option::Option::Some(__permit) = __permit { __permit(); #statements })
}

/// Packs borrows into nested tuples of four, whose type is shallower than that of a list.
fn nested(mut values: Vec<TokenStream>) -> TokenStream {
    while values.len() > 1 {
        let four = |values: &[TokenStream]| {
            let blanks = vec![quote!(()); 4 - values.len()];
            quote!((#(#values,)* #(#blanks,)*))
        };
        values = values.chunks(4).map(four).collect();
    }
    values.pop().unwrap_or(quote!(()))
}

impl Run<'_> {
    pub(super) fn hook(&mut self, word: &Word, stack: &Stack) {
        let Some(part) = self.source.part(word).filter(|_| !self.is_in_passed_block) else {
            return;
        };
        let names = self.shown.take().unwrap_or_else(|| self.borrow_names(stack));
        let top = nested(stack.top.iter().map(|value| quote!(&#value)).collect());
        let (start, end, rest) = (part.start, part.end, &stack.rest);
        self.emit(if_traced(&hygienic!(__run.show(#start, #end, (&#rest, #top), &#names);)));
        self.shown = Some(names);
    }

    /// A new variable that has, during a trace, the names which hold a value and a borrow of each.
    fn borrow_names(&mut self, stack: &Stack) -> Ident {
        let held =
            self.variables.iter().filter(|variable| !stack.moved.contains(&variable.binding));
        let name = |Variable { binding, remembered }: &Variable| {
            let declared = self.declared(*binding);
            (
                self.checks.printed(*binding),
                remembered.as_ref().map_or(quote!(&#declared), |it| hygienic!(__run.recall(#it))),
            )
        };
        let (printed, values): (Vec<_>, Vec<_>) = held.map(name).unzip();
        let values = nested(values);
        let borrow = if_traced(
            &hygienic!(::core::option::Option::Some(__run.name(const { &[#(#printed),*] }, #values))),
        );
        self.value(&quote!(#borrow else { ::core::option::Option::None }))
    }

    /// Keeps a borrow of each name that `binding` is about to hide, since a trace goes on showing it.
    pub(super) fn remember_namesakes(&mut self, binding: usize, stack: &Stack) {
        let bindings = &self.checks.bindings;
        for at in 0..self.variables.len() {
            let earlier = self.variables[at].binding;
            let is_shown =
                self.variables[at].remembered.is_none() && !stack.moved.contains(&earlier);
            if self.program.has_hooks()
                && is_shown
                && bindings[earlier].is_hidden_by(&bindings[binding])
            {
                let declared = self.declared(earlier);
                let borrow = if_traced(&quote!(::core::option::Option::Some(&#declared)));
                let remembered = self.value(&quote!(#borrow else { ::core::option::Option::None }));
                self.variables[at].remembered = Some(remembered);
            }
        }
    }
}
