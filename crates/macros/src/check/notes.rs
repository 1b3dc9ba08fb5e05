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
    /// The way to it from the root of the tree.
    pub path: Vec<Way>,
    /// The names, or the label, that it binds. For a `match`, those of each arm in turn.
    pub bindings: Vec<usize>,
    /// The bindings that its name or its label may mean, outermost first.
    pub candidates: Vec<usize>,
    /// For an operator, whether its type in the tree depends on that of its operands.
    pub is_inferred: bool,
    /// For an exit, how many labels are in sight.
    pub in_sight: usize,
    /// The export with the stack before it, if it has to be asked for its text.
    pub stack: Option<Ident>,
}

/// Variables that are declared before the checks, and that learn a type somewhere inside them.
#[derive(Default)]
pub struct Exports {
    pub all: Vec<Ident>,
    /// Those with the types that a value in the tree takes or gives, which could tie it to a lifetime.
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

    /// Makes a part of the tree that lies this much further in.
    pub(super) fn inside<Y>(&mut self, ways: &[Way], part: impl FnOnce(&mut Self) -> Y) -> Y {
        self.path.extend(ways);
        let made = part(self);
        self.path.truncate(self.path.len() - ways.len());
        made
    }

    /// A variable for the type of this phantom, and the statement that gives it that.
    pub(super) fn export(&mut self, phantom: &impl ToTokens) -> (Ident, TokenStream) {
        let variable = numbered("export", self.exports.all.len());
        self.exports.all.push(variable.clone());
        let statement = quote!(#variable.is(#phantom););
        (variable, statement)
    }

    /// A statement for a word that is asked for its text. `before` is its stack, and `__s` is past its checks.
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

    /// A statement for a value that the run takes from the tree, and that takes or gives these types.
    pub(super) fn export_borrowed(&mut self, types: &TokenStream) -> Option<TokenStream> {
        self.lifetimes.asks_about_held_values().then(|| {
            let (variable, statement) = self.export(types);
            self.exports.borrowed.push(variable);
            statement
        })
    }

    /// A word that can panic, as the tree holds it. It has a call of its own if the tree may be run.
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
