//! Warnings about names. A macro cannot give one itself, so each is code that draws one from rustc.
//!
//! A name or a `set` that nothing reads needs no such code: the run has real variables, and rustc warns of
//! those.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::bindings::{Namespace, stand_in, value_of};
use super::{Checks, Mode};
use crate::mentions::mentions;
use crate::syntax::{Word, spelling};

/// The name as a Rust variable, unless it is a word that Rust keeps for itself.
pub fn rust_variable(name: &Ident) -> Option<Ident> {
    let text = spelling(name);
    let is_plain = syn::parse_str::<Ident>(&text).is_ok() && text != "gen";
    (!matches!(&*text, "self" | "Self" | "super" | "crate")).then(|| {
        if is_plain { Ident::new(&text, name.span()) } else { Ident::new_raw(&text, name.span()) }
    })
}

/// A `put` after which nothing has read its name so far.
pub struct Put {
    binding: usize,
    /// The variable for the type of the name, which the checks export.
    list: Ident,
    span: Span,
}

impl Checks<'_> {
    pub(super) fn note_reads(&mut self, bindings: &[usize]) {
        self.unread_puts.retain(|put| !bindings.contains(&put.binding));
        self.reads.extend(bindings);
    }

    /// A statement that lets the warning for this `put` see the type of its name.
    pub(super) fn note_put(&mut self, candidates: &[usize], word: &Word) -> Option<TokenStream> {
        let &binding = candidates.last().filter(|_| self.mode == Mode::Require)?;
        let (list, export) = self.export(&value_of(binding));
        self.unread_puts.push(Put { binding, list, span: word.span });
        Some(export)
    }

    /// Ends a loop. The reads inside it, which start at `first_read`, also follow its `put`s on the next
    /// turn.
    pub(super) fn note_turn(&mut self, first_read: usize) {
        let is_read_again = |put: &Put| {
            self.scope.names.contains(&put.binding)
                && self.reads[first_read..].contains(&put.binding)
        };
        self.unread_puts.retain(|put| !is_read_again(put));
    }

    pub(super) fn warn_of_unread_puts(&self) -> TokenStream {
        let warning = |Put { list, span, .. }: &Put| {
            let method = Ident::new("put_is_never_read", *span);
            hygienic!(#list.#method();)
        };
        self.unread_puts.iter().map(warning).collect()
    }

    /// Makes rustc refuse a `let` that binds one name twice. Only rustc knows whether hygiene tells two
    /// apart.
    pub(super) fn refuse_duplicates(&mut self, names: &[Ident]) {
        for (at, name) in names.iter().enumerate() {
            let earlier = names[..at].iter().find(|other| spelling(other) == spelling(name));
            if let Some((first, second)) = earlier.and_then(rust_variable).zip(rust_variable(name))
            {
                self.lints.extend(
                    quote!({ let (#first, #second) = ((), ()); let _ = (&#first, &#second); }),
                );
            }
        }
    }

    /// Warns where Rust that runs before the program, and so sees no names, seems to mention one.
    pub(super) fn warn_of_names(&mut self, word: &str, rust: &TokenStream, bound: &[Ident]) {
        for mention in mentions(rust, bound).into_iter().filter(|mention| mention.is_free) {
            let name = spelling(&mention.name);
            let note = format!(
                "{word} cannot see the program's name `{name}`, so this is Rust's `{name}`, as it is when the program is built; \
                 to use the name, write `eval(… {name} …)`"
            );
            self.warn_if_a_name(&mention.name, &note);
        }
    }

    /// Warns where a message that is not formatted looks as if it showed a name.
    pub(super) fn warn_of_braces(&mut self, word: &Word, message: &str, span: Span) {
        let mut literal = proc_macro2::Literal::string(message);
        literal.set_span(span);
        for mention in mentions(&quote!(format!(#literal)), &[]) {
            let (name, word) = (spelling(&mention.name), &word.text);
            let note = format!(
                "this message is not formatted; to show the name `{name}`, write `{word}(format!({literal}))`"
            );
            self.warn_if_a_name(&mention.name, &note);
        }
    }

    fn warn_if_a_name(&mut self, name: &Ident, note: &str) {
        let candidates = self.candidates(Namespace::Names, name);
        if self.mode == Mode::Ask || candidates.is_empty() {
            return;
        }
        // The names count as read, so that this warning is not joined by one of an unused variable.
        candidates.iter().for_each(|&it| self.bindings[it].is_read_elsewhere = true);
        let (found, names) =
            (stand_in(0, name), candidates.iter().map(|&it| stand_in(0, &self.bindings[it].name)));
        let call = quote_spanned!(name.span()=> #found.out_of_sight());
        self.lints.extend(quote!({
            struct Variable;
            impl Variable { const fn out_of_sight(&self) {} }
            struct Name;
            impl Name { #[deprecated(note = #note)] const fn out_of_sight(&self) {} }
            let #found = Variable;
            let _ = &#found;
            #(let #names = Name; let _ = &#names;)*
            #call;
        }));
    }
}
