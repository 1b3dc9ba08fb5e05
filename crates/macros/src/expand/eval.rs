//! `eval(…)`, as a closure whose variables are the names that its Rust mentions.
//!
//! A name is moved out of its place into a variable, and back afterwards, so the Rust is left as it
//! was written. That could copy a large array for the sake of one element. So a name that is only
//! indexed, borrowed or followed by a dot is lent instead, and dereferenced wherever it stands.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::bindings::{Namespace, value_of};
use super::check::Blame;
use super::lints::rust_variable;
use super::{Expander, Part, numbered};
use crate::mentions::{Mention, dereferenced, mentions};
use crate::syntax::{Word, spelling};
use crate::tokens::is_punct;

impl Expander {
    pub(super) fn eval(&mut self, rust: &TokenStream, word: &Word, variable: &Ident) -> Part {
        let (root, mentions) = (self.root.clone(), mentions(rust, &[]));
        let mut checks = TokenStream::new();
        for Mention { name, .. } in mentions.iter().filter(|mention| mention.is_free) {
            let Some(used) = self.resolve(Namespace::Names, name) else { continue };
            self.note_read(name, &used.candidates);
            checks.extend(self.check_held(name, &used, Blame(&word.text, name.span())));
        }
        let mentions_of = |binding: usize| {
            let text = &self.bindings[binding].spelling;
            mentions.iter().filter(move |mention| spelling(&mention.name) == *text)
        };
        // Innermost first, as the library lends them.
        let names = || self.scope.names.iter().rev().copied();
        let seen: Vec<_> = names().filter(|&it| mentions_of(it).next().is_some()).collect();
        let is_lent = |binding: usize| mentions_of(binding).all(|mention| mention.is_place);
        let lent: Vec<_> = seen
            .iter()
            .filter(|&&it| is_lent(it))
            .map(|&it| self.bindings[it].spelling.clone())
            .collect();

        let rewritten = dereferenced(rust, &lent);
        let mut body =
            match rust.clone().into_iter().last().is_some_and(|last| is_punct(&last, ';')) {
                true => hygienic!({ let () = { #rewritten }; #root::__private::EndOfEval }),
                false => hygienic!(#root::__private::ValueOfEval({ #rewritten })),
            };
        for &binding in &seen {
            let Some(name) = rust_variable(&self.bindings[binding].name) else { continue };
            let (place, state) = (numbered("place", binding), numbered("state", binding));
            let meant = self.exactly(Namespace::Names, binding);
            checks.extend(match self.may_be_moved(&[binding]) {
                true => hygienic!(let #state = #meant.state(live.after(s));),
                false => {
                    hygienic!(let #state = #root::__private::Checker::<#root::stack_is::Held>::NEW;)
                }
            });
            let quiet =
                quote!(#[allow(unused_variables, unused_mut, unused_assignments, non_snake_case)]);
            body = match is_lent(binding) {
                true => hygienic!({ #quiet let #name = #state.borrow(#place); #body }),
                false => hygienic!({
                    #quiet let mut #name = #state.take(#place);
                    let outcome = #body;
                    #state.put(#place, #name);
                    outcome
                }),
            };
        }

        let depth =
            seen.last().map_or(0, |&outermost| self.distance(Namespace::Names, outermost) + 1);
        let mask = names().take(depth).collect::<Vec<_>>().into_iter().rfold(
            quote!(()),
            |more, binding| match seen.contains(&binding) {
                true => quote!(#root::__private::Lend<#more>),
                false => quote!(#root::__private::Skip<#more>),
            },
        );
        let (none, types) =
            (self.phantom(&quote!(#root::shape::HNil)), seen.iter().rev().map(|&it| value_of(it)));
        let (places, text) =
            (seen.iter().rev().map(|&it| numbered("place", it)), format!("eval({rust})"));
        let statements = hygienic! {
            #checks
            let (#variable, outcome) = #none #(.push(#types))*.evaluator(move |#root::stack_pat![#(#places),*]| #body);
            let s = s.evaluated(outcome);
        };
        (
            statements,
            quote!(#root::__private::Eval(#root::__private::PhantomData::<#mask>, #variable, #text)),
        )
    }
}
