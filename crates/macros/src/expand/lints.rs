//! Warnings about names. A macro cannot give one itself, so each is code that draws one from rustc.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use super::bindings::{Binding, Namespace, may_be_unread, twin};
use super::{Expander, Mode};
use crate::mentions::mentions;
use crate::syntax::spelling;

/// The name as a Rust variable, unless it is a word that Rust keeps for itself.
pub fn rust_variable(name: &Ident) -> Option<Ident> {
    let text = spelling(name);
    (!matches!(&*text, "self" | "Self" | "super" | "crate"))
        .then(|| Ident::new_raw(&text, name.span()))
}

/// A function of the same name lets a variable hide a constant or a unit struct.
fn room_for(variable: &Ident) -> TokenStream {
    let function = Ident::new_raw(&spelling(variable), proc_macro2::Span::call_site());
    quote!(const fn #function() {})
}

impl Expander {
    pub(super) fn note_read(&mut self, name: &Ident, candidates: &[usize]) {
        match *candidates {
            [] => {}
            [only] => self.bindings[only].is_read = true,
            [.., innermost] => self.bindings[innermost].shared_reads.push(name.clone()),
        }
    }

    /// rustc refuses a pattern that binds a name twice, and knows what hygiene tells apart.
    pub(super) fn refuse_twins(&mut self, names: &[Ident]) {
        for (at, name) in names.iter().enumerate() {
            let earlier = names[..at].iter().find(|other| spelling(other) == spelling(name));
            if let Some((first, second)) = earlier.and_then(rust_variable).zip(rust_variable(name))
            {
                let room = room_for(&first);
                self.lints.extend(quote!({ #room #[allow(unused_variables, non_snake_case)] let (#first, #second) = ((), ()); }));
            }
        }
    }

    /// Warns where Rust that runs before the program, and so sees no names, seems to mention one.
    pub(super) fn warn_of_names(&mut self, word: &str, rust: &TokenStream, bound: &[Ident]) {
        if self.mode == Mode::Ask || self.scope.names.is_empty() {
            return;
        }
        for mention in mentions(rust, bound).into_iter().filter(|mention| mention.is_free) {
            let (name, candidates) =
                (spelling(&mention.name), self.candidates(Namespace::Names, &mention.name));
            if candidates.is_empty() {
                continue;
            }
            // Whatever the user meant, it was not that the name go unused.
            self.note_read(&mention.name, &candidates);
            let note = format!(
                "{word} cannot see the program's name `{name}`, so this is Rust's `{name}`, as it is when the program is built; \
                 to use the name, write `eval(… {name} …)`"
            );
            let (found, names) = (
                twin(0, &mention.name),
                candidates.iter().map(|&it| twin(0, &self.bindings[it].name)),
            );
            let allow = may_be_unread();
            let call = quote_spanned!(mention.name.span()=> #found.out_of_sight());
            self.lints.extend(quote!({
                struct Variable;
                impl Variable { const fn out_of_sight(&self) {} }
                struct Name;
                impl Name { #[deprecated(note = #note)] const fn out_of_sight(&self) {} }
                #allow let #found = Variable;
                #(#allow let #names = Name;)*
                #call;
            }));
        }
    }

    /// All the statements, among them a Rust variable for each name that may never be read.
    pub(super) fn lints(&self) -> TokenStream {
        let firsts = (0..self.bindings.len())
            .filter(|&it| self.mode == Mode::Require && self.bindings[it].namesakes.is_empty());
        let stand_ins = firsts.filter_map(|first| {
            let Binding { name, spelling, .. } = &self.bindings[first];
            let room = room_for(&rust_variable(name).filter(|_| !spelling.starts_with('_'))?);
            self.stand_in(first).map(|variable| quote!({ #room #variable }))
        });
        let lints = &self.lints;
        quote!(#lints #(#stand_ins)*)
    }

    /// A variable for the binding, its reads, and the same for the namesakes that come after it.
    fn stand_in(&self, number: usize) -> Option<TokenStream> {
        let Binding { name, is_read, shared_reads, .. } = &self.bindings[number];
        let later: Vec<_> = (number..self.bindings.len())
            .filter(|&it| self.bindings[it].namesakes.last() == Some(&number))
            .filter_map(|it| self.stand_in(it))
            .collect();
        let reads: Vec<_> =
            shared_reads.iter().chain(is_read.then_some(name)).filter_map(rust_variable).collect();
        let variable = rust_variable(name)?;
        (!is_read || !later.is_empty() || !shared_reads.is_empty())
            .then(|| quote!({ #[allow(non_snake_case)] let #variable = (); #(let _ = &#reads;)* #(#later)* }))
    }
}
