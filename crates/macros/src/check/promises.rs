//! Holding each word to a signature that ends in `; Emit` or `; Emit<Machine>`, so that one which `Code` or
//! the machine lacks is reported where it stands.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::bindings::value_of;
use super::rule::Blame;
use super::{Checks, Part};
use crate::syntax::{Kind, Message, Word};
use crate::wording;

impl Checks<'_> {
    /// `statements`, followed by a check that each promised machine has the word `what` on the stack before
    /// them.
    fn offering(
        &self,
        statements: &TokenStream,
        what: &TokenStream,
        blame: Blame<'_>,
    ) -> TokenStream {
        let machines = self.program.signature.iter().flat_map(|signature| signature.machines());
        let checks = machines.map(|machine| {
            let parameters = [self.phantom(machine.as_ref().unwrap_or(&quote!(()))), what.clone()];
            let stack = hygienic!(__offered.after(__s).picture());
            self.check_other(&stack, &wording::offered(machine.is_some()), &parameters, blame)
        });
        hygienic!(let __offered = __s; #statements #(#checks)*)
    }

    fn has_promises(&self) -> bool {
        self.program
            .signature
            .as_ref()
            .is_some_and(|signature| signature.machines().next().is_some())
    }

    pub(super) fn promised_inputs(&self) -> Option<TokenStream> {
        let (root, signature) =
            (self.root, self.program.signature.as_ref().filter(|_| self.has_promises())?);
        Some(self.offering(
            &quote!(),
            &self.phantom(&quote!(#root::__private::engines::Inputs)),
            Blame("--", signature.span),
        ))
    }

    /// Adds the checks of the promises to those of a plain word, and puts the word's value in `variable`.
    pub(super) fn promised_word(
        &self,
        word: &Word,
        variable: &Ident,
        (statements, value): Part,
    ) -> Part {
        let root = self.root;
        let what = match &word.kind {
            _ if !self.has_promises() => return (statements, value),
            Kind::Scope(_) => return (statements, value),
            Kind::Assert(_, Message::Formatted { .. }) => {
                self.marked(&quote!(#root::__private::Eval))
            }
            _ => quote!(#root::__private::Checker::type_of(&#variable).plain()),
        };
        (
            self.offering(&quote!(#statements let #variable = #value;), &what, word.blame()),
            quote!(#variable),
        )
    }

    pub(super) fn promised_step(&self, word: &Word, statements: TokenStream) -> TokenStream {
        let root = self.root;
        let what = match &word.kind {
            _ if !self.has_promises() => return statements,
            Kind::Branch(entry, ..) | Kind::Exit(entry, _) => self.marked(&self.path(entry.ty)),
            Kind::Loop(it) => self.marked(&self.path(it.entry.ty)),
            Kind::Checked(_) => self.marked(&self.path("Checked")),
            Kind::Match(_) => self.marked(&self.path("Match")),
            Kind::Try => self.marked(&self.path("Try")),
            Kind::Borrow { .. } => self.marked(&self.path("Apply")),
            Kind::Eval(_) | Kind::Pass(_) => self.marked(&quote!(#root::__private::Eval)),
            Kind::Elements(entry, _) => {
                let Some(&name) = self.note(word).candidates.last() else { return statements };
                let word = if entry.text == "len" {
                    hygienic!(__rule)
                } else {
                    self.phantom(&self.path(entry.ty))
                };
                let list = value_of(name);
                quote!(#word.on_elements(#list))
            }
            _ => return statements,
        };
        self.offering(&statements, &what, word.blame())
    }

    fn marked(&self, word: &TokenStream) -> TokenStream {
        let root = self.root;
        self.phantom(&quote!(#root::__private::engines::Marked<#word>))
    }
}
