//! What the checks pass on to the run and to the source.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::{Checks, Mode};
use crate::syntax::Word;
use crate::tokens::numbered;
use crate::tree::Way;

/// What the checks have found out about one word.
#[derive(Default)]
pub struct Note {
    /// The way to the word from the root of the tree.
    pub path: Vec<Way>,
    /// The names, or the label, that the word binds. For a `match`, the names of each arm in turn.
    pub bindings: Vec<usize>,
    /// The bindings that the word's name or label may refer to, outermost first.
    pub candidates: Vec<usize>,
    /// For an operator, whether its type in the tree depends on that of its operands.
    pub is_inferred: bool,
    /// For an exit, how many labels are in sight.
    pub in_sight: usize,
    /// The export that has the stack before the word, if its text depends on its value or its type.
    pub stack: Option<Ident>,
}

/// The *exports*: phantom variables that are declared before the checks and learn a type somewhere inside
/// them. They carry that type out of the Rust block that the check stands in.
#[derive(Default)]
pub struct Exports {
    pub all: Vec<Ident>,
    /// The exports with the types that a value in the tree takes or gives, which could tie it to a lifetime.
    pub borrowed: Vec<Ident>,
}

impl Checks<'_> {
    pub fn note(&self, word: &Word) -> &Note {
        &self.notes[&word.id]
    }

    /// The note of a word that is being expanded.
    pub(super) fn note_mut(&mut self, word: &Word) -> &mut Note {
        let path = &self.path;
        self.notes.entry(word.id).or_insert_with(|| Note { path: path.clone(), ..Note::default() })
    }

    /// Runs `part` with `ways` added to the current path, for words that lie that much deeper in the tree.
    pub(super) fn inside<Y>(&mut self, ways: &[Way], part: impl FnOnce(&mut Self) -> Y) -> Y {
        self.path.extend(ways);
        let made = part(self);
        self.path.truncate(self.path.len() - ways.len());
        made
    }

    /// A new export, and the statement that gives it the type of this phantom.
    pub(super) fn export(&mut self, phantom: &impl ToTokens) -> (Ident, TokenStream) {
        let variable = numbered("export", self.exports.all.len());
        self.exports.all.push(variable.clone());
        let statement = quote!(#variable.is(#phantom););
        (variable, statement)
    }

    /// A statement that exports the stack `before` a word whose text is known only at run time, such as a
    /// splice.
    ///
    /// It assumes that the word has been checked. If that has failed, the export stays unknown.
    pub(super) fn export_stack(
        &mut self,
        word: &Word,
        before: &TokenStream,
    ) -> Option<TokenStream> {
        (self.mode == Mode::Require).then(|| {
            let (stack, statement) = self.export(&hygienic!(#before.after(__s)));
            self.note_mut(word).stack = Some(stack);
            statement
        })
    }

    /// A statement that exports the types which a value in the tree takes or gives, if the choice of how to
    /// run the program depends on whether they borrow.
    pub(super) fn export_borrowed(&mut self, types: &TokenStream) -> Option<TokenStream> {
        self.lifetimes.asks_about_held_values().then(|| {
            let (variable, statement) = self.export(types);
            self.exports.borrowed.push(variable);
            statement
        })
    }

    /// The value that the tree holds for a word that can panic. If the tree may be run, the word is wrapped
    /// so that a panic has its place.
    pub(super) fn placed(&mut self, word: &Word, value: TokenStream) -> TokenStream {
        if !self.lifetimes.may_run_the_tree() {
            return value;
        }
        let (root, site) = (self.root, self.sites.len());
        self.sites.push(word.span);
        self.note_mut(word).path.push(Way::Field(0));
        quote!(#root::__private::Placed::<__Sites, #site, _>(#value, #root::__private::PhantomData))
    }

    pub(super) fn declare_sites(&self) -> Option<TokenStream> {
        let (root, numbers) = (self.root, 0..self.sites.len());
        let calls = self
            .sites
            .iter()
            .map(|&span| crate::tokens::method_call(&hygienic!(__word), "resume", span, &quote!()));
        (!self.sites.is_empty()).then(|| {
            hygienic! {
                #[derive(::core::clone::Clone, ::core::marker::Copy)]
                struct __Sites;
                impl #root::__private::Sites for __Sites {
                    #[inline]
                    fn call<const __SITE: ::core::primitive::usize, __R: #root::__private::Resume>(__word: __R) -> __R::Out {
                        match __SITE { #(#numbers => #calls,)* _ => ::core::unreachable!() }
                    }
                }
            }
        })
    }
}
