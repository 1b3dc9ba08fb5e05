//! Finding the binding that a name, or a label, refers to.
//!
//! If only one binding of that spelling is in sight, the name means that one. Bindings of one spelling are
//! *namesakes*. Among several, hygiene decides, and only rustc can follow hygiene: see `Meant` in the
//! library.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use typed_stack_vocabulary::is_plain_name;

use super::Checks;
use crate::source::quoted;
use crate::syntax::{Word, spelling};
use crate::tokens::{may_share_hygiene, numbered};

#[derive(Clone, Copy, PartialEq)]
pub enum Namespace {
    Names,
    Labels,
}

pub struct Binding {
    pub name: Ident,
    pub spelling: String,
    /// How many bindings of the same namespace were in sight when this one was made.
    pub position: usize,
    /// The bindings of the same spelling that were in sight when this one was made, outermost first.
    pub namesakes: Vec<usize>,
    /// Whether any word may mean the name.
    pub is_used: bool,
    /// Whether a word such as `set` is sure to change the name, so that its variable has to be `mut`.
    pub is_changed: bool,
    /// Whether the name is mentioned only outside the run, as by a guard. Rust must not call it unused then.
    pub is_read_elsewhere: bool,
    /// Whether a check has already shown the name's type to be `Clone`, so that later uses need none.
    pub is_copied: bool,
    /// For a label, whether it is a loop's.
    pub is_loop: bool,
}

impl Binding {
    /// Whether the variable of `later` shadows that of this binding.
    pub fn is_hidden_by(&self, later: &Self) -> bool {
        self.spelling == later.spelling && may_share_hygiene(&self.name, &later.name)
    }
}

/// A use of a name or a label.
pub struct Use {
    /// The bindings that the use may refer to, outermost first.
    pub candidates: Vec<usize>,
    /// An expression for the library's `Meant`, which rustc resolves to one of the candidates.
    pub meant: TokenStream,
}

/// The type that stands for a binding.
pub fn type_of(binding: usize) -> TokenStream {
    let name = format_ident!("Name{binding}");
    quote!(__typed_stack_names::#name)
}

/// The type-level index, made of frunk's `There` and `Here`, for this distance.
pub fn index(distance: usize) -> TokenStream {
    let alias = format_ident!("At{distance}");
    quote!(__typed_stack_names::#alias)
}

/// The variable for the type of a name, or for the two stacks of a label.
pub fn value_of(binding: usize) -> Ident {
    numbered("value", binding)
}

/// A *stand-in*: a variable that is spelled alike for all namesakes of the binding `first`, and has the
/// hygiene of `name`. rustc resolves a use of it to the namesake that the user's name would mean.
pub fn stand_in(first: usize, name: &Ident) -> Ident {
    format_ident!("__typed_stack_name_{first}", span = name.span())
}

/// Declares a stand-in. It has the user's span, so it is used at once to keep their lints quiet.
fn declare_stand_in(stand_in: &Ident, value: &TokenStream) -> TokenStream {
    quote!(let #stand_in = #value; let _ = &#stand_in;)
}

impl Checks<'_> {
    /// A type for each binding, and an alias for each distance from the innermost.
    pub(super) fn declare_bindings(&self) -> Option<TokenStream> {
        let root = self.root;
        let most = self.bindings.iter().map(|binding| binding.position).max()?;
        let types = self.bindings.iter().enumerate().map(|(number, binding)| {
            let (ty, text) = (format_ident!("Name{number}"), &binding.spelling);
            let hides = binding.namesakes.first().map_or(quote!(true), |&first| {
                let [earlier, this] = [&self.bindings[first], binding].map(|it| stand_in(first, &it.name));
                let stand_ins = [declare_stand_in(&earlier, &quote!(false)), declare_stand_in(&this, &quote!(true))];
                quote!({ #(#stand_ins)* #earlier })
            });
            quote! {
                #[derive(::core::clone::Clone, ::core::marker::Copy)]
                pub struct #ty;
                impl #root::word::Name for #ty { const TEXT: &'static ::core::primitive::str = #text; const HIDES: ::core::primitive::bool = #hides; }
            }
        });
        let alias = |distance: usize| format_ident!("At{distance}");
        let (nearer, further) = ((0..most).map(alias), (1..=most).map(alias));
        Some(quote! {
            mod __typed_stack_names {
                #(#types)*
                pub type At0 = #root::__private::Here;
                #(pub type #further = #root::__private::There<#nearer>;)*
            }
        })
    }

    /// A constant expression for the text that a name or a label prints as.
    pub fn printed(&self, binding: usize) -> TokenStream {
        let (root, ty, Binding { spelling, namesakes, .. }) =
            (self.root, type_of(binding), &self.bindings[binding]);
        let written = if is_plain_name(spelling) { spelling.clone() } else { quoted(spelling) };
        if namesakes.is_empty() {
            return quote!(#written);
        }
        let numbered = quoted(&format!("{spelling}#{}", namesakes.len() + 1));
        quote!(if <#ty as #root::word::Name>::HIDES { #written } else { #numbered })
    }

    /// A constant expression that is `value` of whichever binding a word means.
    pub fn of_meant(
        &self,
        name: &Ident,
        word: &Word,
        value: impl Fn(usize) -> TokenStream,
    ) -> TokenStream {
        match &self.note(word).candidates[..] {
            &[only] => value(only),
            candidates => {
                let stand_ins = candidates
                    .iter()
                    .map(|&it| declare_stand_in(&stand_in(0, &self.bindings[it].name), &value(it)));
                let meant = stand_in(0, name);
                quote!({ #(#stand_ins)* #meant })
            }
        }
    }

    /// The bindings in sight that have the spelling of `name`, outermost first.
    pub(super) fn candidates(&self, namespace: Namespace, name: &Ident) -> Vec<usize> {
        let text = spelling(name);
        self.in_sight(namespace)
            .iter()
            .copied()
            .filter(|&it| self.bindings[it].spelling == text)
            .collect()
    }

    /// Brings a new binding into sight, and gives its number and the statements that declare its stand-in.
    ///
    /// Those statements assume that the variable from `value_of` has been set.
    pub(super) fn declare(&mut self, namespace: Namespace, name: &Ident) -> (usize, TokenStream) {
        let (number, namesakes) = (self.bindings.len(), self.candidates(namespace, name));
        self.bindings.push(Binding {
            name: name.clone(),
            spelling: spelling(name),
            position: self.in_sight(namespace).len(),
            namesakes: namesakes.clone(),
            is_used: false,
            is_changed: false,
            is_read_elsewhere: false,
            is_copied: false,
            is_loop: false,
        });
        match namespace {
            Namespace::Names => self.scope.names.push(number),
            Namespace::Labels => self.scope.labels.push(number),
        }
        let Some(&first) = namesakes.first() else { return (number, TokenStream::new()) };
        // The first binding of a spelling needs a stand-in only once it has a namesake.
        let stand_ins = if namesakes.len() == 1 { vec![first, number] } else { vec![number] };
        let declare = |&it: &usize| {
            declare_stand_in(
                &stand_in(first, &self.bindings[it].name),
                &self.meant(it, self.bindings[it].position),
            )
        };
        (number, stand_ins.iter().map(declare).collect())
    }

    fn meant(&self, binding: usize, place: usize) -> TokenStream {
        let (root, ty, index, value) =
            (self.root, type_of(binding), index(place), value_of(binding));
        quote!(#root::__private::Meant::<#ty, _, #index>::new(#value))
    }

    /// How many bindings of the same namespace have come into sight since this one.
    pub(super) fn distance(&self, namespace: Namespace, binding: usize) -> usize {
        self.in_sight(namespace).len() - 1 - self.bindings[binding].position
    }

    /// The `Meant` for a use of just this binding.
    pub(super) fn exactly(&self, namespace: Namespace, binding: usize) -> TokenStream {
        self.meant(binding, self.distance(namespace, binding))
    }

    /// What a use of `name` may refer to, or `None` if no binding of that spelling is in sight.
    pub(super) fn resolve(&self, namespace: Namespace, name: &Ident) -> Option<Use> {
        let mut candidates = self.candidates(namespace, name);
        let first = *candidates.first()?;
        // Where hygiene would find none, the word means the innermost of its spelling.
        if !candidates.iter().any(|&it| may_share_hygiene(&self.bindings[it].name, name)) {
            candidates.drain(..candidates.len() - 1);
        }
        let meant = match candidates[..] {
            [only] => self.exactly(namespace, only),
            _ => {
                let (found, depth) =
                    (stand_in(first, name), index(self.in_sight(namespace).len() - 1));
                quote!(#found.seen_from::<#depth>())
            }
        };
        Some(Use { candidates, meant })
    }
}
