//! Names, as Rust variables.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use super::stack::Stack;
use super::{Run, call};
use crate::check::Binding;
use crate::mentions::spells;
use crate::syntax::{Kind, Word, spelling};

#[derive(Clone)]
pub struct Variable {
    pub binding: usize,
    /// A variable with a borrow of this name, which lets a trace show it after a namesake has hidden it.
    pub remembered: Option<Ident>,
}

/// The attribute for the `let` of a name. It is left out where possible, since it clashes with a user's `forbid`.
fn allowed_lints(spelling: &str, is_used: bool) -> Option<TokenStream> {
    if spelling.contains(char::is_uppercase) {
        return Some(quote!(#[allow(non_snake_case, bindings_with_variant_name)]));
    }
    // An unused name may come from a pattern that is really a variant in lower case.
    (!is_used && !spelling.starts_with('_')).then(|| quote!(#[allow(bindings_with_variant_name)]))
}

impl Run<'_> {
    pub(super) fn declared(&self, binding: usize) -> Ident {
        let name = &self.checks.bindings[binding].name;
        self.spellings.variable(name, name.span())
    }

    /// The variable that a word means. If there are several of its spelling, hygiene tells rustc which.
    pub(super) fn variable(&self, name: &Ident, word: &Word) -> Ident {
        match self.checks.note(word).candidates[..] {
            [only] => self
                .spellings
                .variable(name, name.span().resolved_at(self.checks.bindings[only].name.span())),
            _ => self.spellings.variable(name, name.span()),
        }
    }

    /// Declares a variable for each binding, with these values.
    pub(super) fn bind(&mut self, bindings: &[usize], values: &[Ident], stack: &mut Stack) {
        for (&binding, value) in bindings.iter().zip(values) {
            self.remember_namesakes(binding, stack);
            let Binding { name, spelling, is_used, is_changed, is_read_elsewhere, .. } =
                &self.checks.bindings[binding];
            let (variable, span) = (self.declared(binding), name.span());
            let may_change = self.program.rust().any(|rust| spells(rust, spelling));
            let allow = allowed_lints(spelling, *is_used || may_change || *is_read_elsewhere);
            let mutable = (*is_changed || may_change).then(|| quote_spanned!(span=> mut));
            self.emit(hygienic!(#allow let #mutable #variable = #value;));
            // A macro cannot silence a lint that the user forbids, so this is a use that does nothing.
            if may_change && !is_changed {
                self.emit(hygienic!(let _ = &mut #variable;));
            } else if *is_read_elsewhere {
                self.emit(hygienic!(let _ = &#variable;));
            }
            self.variables.push(Variable { binding, remembered: None });
        }
        if !bindings.is_empty() {
            self.renew(stack);
        }
    }

    pub(super) fn on_names(&mut self, word: &Word, mut stack: Stack) -> Stack {
        let (span, note) = (word.span, self.checks.note(word));
        match &word.kind {
            Kind::Let(names) => {
                let values = self.take(&mut stack, names.len());
                self.stop_at(word);
                self.bind(&note.bindings, &values, &mut stack);
            }
            Kind::Get(name) => {
                let variable = self.variable(name, word);
                self.push(&mut stack, &call(span, "copy", &quote!(&#variable)));
            }
            Kind::Move(name) => {
                let variable = self.variable(name, word);
                self.stop_at(word);
                self.push(&mut stack, &quote!(#variable));
                stack.moved.extend(note.candidates.last());
            }
            Kind::Set(name) => {
                let (variable, value) = (self.variable(name, word), self.pop(&mut stack));
                let value = call(span, "pass", &quote!(#value));
                self.emit(quote_spanned!(span=> #variable = #value;));
            }
            Kind::Elements(entry, name) => {
                let (variable, text, values) =
                    (self.variable(name, word), spelling(name), self.take(&mut stack, entry.takes));
                let stored = self.stored(word);
                match entry.text {
                    "put" => {
                        let put = call(span, "put", &quote!(&mut #variable, #text, #(#values),*));
                        self.emit(quote!(#put;));
                    }
                    "len" => self.push(
                        &mut stack,
                        &call(span, "length", &quote!(&#variable, #text, #stored)),
                    ),
                    _ => self.push(
                        &mut stack,
                        &call(span, "at", &quote!(&#variable, #text, #(#values),*)),
                    ),
                }
            }
            _ => unreachable!("the other words are not on names"),
        }
        stack
    }
}
