//! Choosing how a program is run, by the lifetimes in its signature.
//!
//! A closure is quick to build and can be debugged, but it is either tied to one lifetime for each borrow
//! or has to work for every one. The tree is generic, and so exactly as free as its words allow, but
//! it cannot run an `eval`. Whichever is chosen, a program means the same: the choice decides only
//! which borrows rustc lets it take.
//!
//! A program that is only glue always runs its tree. The type of a body with closures has that of the tree three
//! times, so each level of such programs inside one another would triple rustc's work.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericArgument, Lifetime, Path, PathArguments, Type, TypeParamBound};

use crate::check::Exports;
use crate::mentions::{reads_a_capture, stores_in_a_capture};
use crate::signature::stack_type;
use crate::syntax::{Program, Signature, Types};

/// How many lifetimes the library's `EffectOver` has.
pub const MOST_LIFETIMES: usize = 6;

pub const PRIMITIVES: &[&str] = &[
    "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize", "f32",
    "f64", "bool", "char", "str",
];

pub struct Lifetimes {
    /// The signature over every lifetime, if the closure may have that.
    any: Option<Signature>,
    /// Whether the signature starts with `for<…>`, so that the closure has to take any borrow.
    is_asked_for: bool,
    /// The types in the signature that may hide a lifetime, as `Chars` does. Only rustc can tell whether they
    /// do.
    paths: Vec<Type>,
    /// Whether the inputs show a borrow, or might be inferred to hold one.
    shows_a_borrow: bool,
    has_whole_tree: bool,
    /// Whether the program only joins others, and so gets no closures at all.
    pub is_glue: bool,
}

impl Lifetimes {
    pub const NONE: Self = Self {
        any: None,
        is_asked_for: false,
        paths: Vec::new(),
        shows_a_borrow: false,
        has_whole_tree: false,
        is_glue: false,
    };

    pub fn of(program: &Program) -> Self {
        let has_whole_tree = !program.has_rust_in_its_run();
        if program.is_glue() {
            return Self { has_whole_tree, is_glue: true, ..Self::NONE };
        }
        let Some(signature) = program.for_all.as_ref().or(program.signature.as_ref()) else {
            return Self::NONE;
        };
        if program.definition.is_some() {
            return Self { any: program.for_all.clone(), is_asked_for: true, ..Self::NONE };
        }
        let (any, inputs, outputs) = generalized(signature);
        if let Some(asked) = &signature.lifetimes {
            let lifetimes = Some([&asked[..], &inputs.elided].concat());
            return Self {
                any: Some(Signature { lifetimes, ..any }),
                is_asked_for: true,
                ..Self::NONE
            };
        }
        let has_only_elided =
            [&inputs, &outputs].iter().all(|side| !side.is_open && side.named == 0);
        let results_borrow = !outputs.elided.is_empty();
        let is_clear = match inputs.elided.len() {
            0 => false,
            // A result that may come from something other than the input needs a lifetime of its own.
            1 if results_borrow => {
                !has_whole_tree && !program.rust().any(|rust| reads_a_capture(rust, &program.names))
            }
            1 => true,
            // One input could be stored in another.
            count => {
                !results_borrow && count <= MOST_LIFETIMES && (inputs.behind_mut == 0 || count == 2)
            }
        };
        let is_free = has_only_elided
            && is_clear
            && !program.rust().any(|rust| stores_in_a_capture(rust, &program.names));
        let shows_a_borrow = inputs.is_open || inputs.named + inputs.elided.len() > 0;
        let paths = if is_free { [inputs.paths, outputs.paths].concat() } else { inputs.paths };
        let any = is_free.then_some(Signature { lifetimes: Some(inputs.elided), ..any });
        Self { any, paths, shows_a_borrow, has_whole_tree, ..Self::NONE }
    }

    /// Whether the tree may be what runs, so that its words need places for their panics.
    pub fn may_run_the_tree(&self) -> bool {
        self.is_glue || self.has_whole_tree && (self.shows_a_borrow || !self.paths.is_empty())
    }

    /// Whether the tree is sure to be what runs. The closure is then written only for the warnings that it
    /// draws.
    pub fn runs_the_tree(&self) -> bool {
        self.is_glue || self.has_whole_tree && self.shows_a_borrow && self.any.is_none()
    }

    /// Whether the choice between closure and tree depends on the types of the values that the words hold.
    pub fn asks_about_held_values(&self) -> bool {
        self.any.is_some() && !self.is_asked_for
    }

    /// An expression for the library's `Plan`.
    pub fn plan(&self, root: &TokenTree, exports: &Exports) -> TokenStream {
        let tied = hygienic!(__start.tied(__results));
        let otherwise = match self.has_whole_tree {
            true => hygienic!(#tied.by_tree(__declared)),
            false => tied.clone(),
        };
        let mut plan = match &self.any {
            Some(signature) if self.is_asked_for => return any_borrow(root, signature),
            Some(signature) => any_borrow(root, signature),
            None if self.runs_the_tree() => return otherwise,
            None if self.may_run_the_tree() => tied,
            None => return tied,
        };
        let paths = &self.paths;
        let hidden = quote!(#root::__private::Checker::<fn((#(#root::__private::PhantomData<#paths>,)*))>::NEW);
        let borrowed = exports.borrowed.iter().map(|types| hygienic!(#types.unless_borrowing));
        for question in borrowed.chain([hygienic!(#hidden.unless_hidden)]) {
            plan = hygienic!({ let __plan = #plan; #question(__plan, #otherwise) });
        }
        hygienic!((#plan))
    }
}

fn any_borrow(root: &TokenTree, signature: &Signature) -> TokenStream {
    let own = signature.lifetimes.clone().unwrap_or_default();
    let spare = (own.len()..MOST_LIFETIMES).map(|number| lifetime("spare", number));
    let all: Vec<_> = own.into_iter().chain(spare).collect();
    let [inputs, outputs] =
        [&signature.inputs, &signature.outputs].map(|types| stack_type(root, types));
    let effect = quote!(dyn for<#(#all),*> #root::__private::EffectOver<#(#all),*, In = #inputs, Out = #outputs>);
    quote!(#root::__private::AnyBorrow::<#effect>::NEW)
}

pub fn lifetime(kind: &str, number: usize) -> Lifetime {
    Lifetime::new(&format!("'__{kind}{number}"), Span::mixed_site())
}

/// The signature with a name for each elided lifetime, and a survey of its inputs and of its results.
///
/// As in a function, each elided lifetime among the inputs is a new one. The results borrow from the first.
pub fn generalized(signature: &Signature) -> (Signature, Survey, Survey) {
    let (mut any, mut inputs) = (signature.clone(), Survey::default());
    inputs.types(&mut any.inputs);
    let first = signature.lifetimes.iter().flatten().chain(&inputs.elided).next();
    let borrowed = first.cloned().unwrap_or_else(|| Lifetime::new("'static", Span::call_site()));
    let mut outputs = Survey::naming_all(borrowed);
    outputs.types(&mut any.outputs);
    (any, inputs, outputs)
}

/// The lifetimes that a list of types shows.
#[derive(Default)]
pub struct Survey {
    /// The names that the elided lifetimes have been given.
    pub elided: Vec<Lifetime>,
    pub named: usize,
    /// How many lifetimes lie behind a `&mut`, where Rust cannot shorten them.
    behind_mut: usize,
    /// Whether one of the types has a `_` in it.
    pub is_open: bool,
    /// The types that show no lifetime and are not primitive, and so may hide one.
    paths: Vec<Type>,
    /// The name to give every elided lifetime. Without it, each gets a new name.
    only: Option<Lifetime>,
}

impl Survey {
    /// A survey that gives every elided lifetime this name.
    pub fn naming_all(only: Lifetime) -> Self {
        Self { only: Some(only), ..Self::default() }
    }

    pub fn types(&mut self, types: &mut Types) {
        let listed = types.listed.iter_mut().map(|listed| &mut listed.1);
        types.below.as_deref_mut().into_iter().chain(listed).for_each(|ty| self.ty(ty));
    }

    fn count(&self) -> usize {
        self.elided.len() + self.named
    }

    fn lifetime(&mut self, written: &mut Lifetime) {
        if written.ident != "_" {
            return self.named += 1;
        }
        *written = self.only.clone().unwrap_or_else(|| lifetime("borrow", self.elided.len()));
        self.elided.push(written.clone());
    }

    fn ty(&mut self, ty: &mut Type) {
        let (lifetimes, paths) = (self.count(), self.paths.len());
        match ty {
            Type::Reference(it) => {
                self.lifetime(
                    it.lifetime.get_or_insert_with(|| Lifetime::new("'_", Span::call_site())),
                );
                self.ty(&mut it.elem);
                self.behind_mut += it.mutability.map_or(0, |_| self.count() - lifetimes - 1);
            }
            Type::Array(it) => self.ty(&mut it.elem),
            Type::Group(it) => self.ty(&mut it.elem),
            Type::Paren(it) => self.ty(&mut it.elem),
            Type::Ptr(it) => self.ty(&mut it.elem),
            Type::Slice(it) => self.ty(&mut it.elem),
            Type::Tuple(it) => it.elems.iter_mut().for_each(|part| self.ty(part)),
            Type::Infer(_) => self.is_open = true,
            // The lifetimes of a function are its own.
            Type::BareFn(_) | Type::Never(_) => {}
            Type::TraitObject(it) => it.bounds.iter_mut().for_each(|bound| match bound {
                TypeParamBound::Lifetime(lifetime) => self.lifetime(lifetime),
                TypeParamBound::Trait(bound) => self.arguments(&mut bound.path),
                _ => {}
            }),
            Type::Path(it) if PRIMITIVES.contains(&&*it.to_token_stream().to_string()) => {}
            Type::Path(it) => {
                it.qself.iter_mut().for_each(|qself| self.ty(&mut qself.ty));
                self.arguments(&mut it.path);
                if self.count() == lifetimes {
                    self.paths.truncate(paths);
                    self.paths.push(ty.clone());
                }
            }
            _ => self.paths.push(ty.clone()),
        }
    }

    fn arguments(&mut self, path: &mut Path) {
        for segment in &mut path.segments {
            let PathArguments::AngleBracketed(list) = &mut segment.arguments else { continue };
            list.args.iter_mut().for_each(|argument| match argument {
                GenericArgument::Lifetime(lifetime) => self.lifetime(lifetime),
                GenericArgument::Type(ty) => self.ty(ty),
                GenericArgument::AssocType(it) => self.ty(&mut it.ty),
                _ => {}
            });
        }
    }
}
