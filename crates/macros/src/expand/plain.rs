//! The words that see only the stack.

use proc_macro2::{Literal as Number, TokenStream};
use quote::quote;
use syn::Result;
use typed_stack_vocabulary::{Entry, Form, look_up};

use super::{Check, Expander, Mode, Part, variable};
use crate::closure;
use crate::signature::stack_type;
use crate::syntax::{Kind, Literal, Word};
use crate::wording::Wording;

/// A program of fewer words reaches the recursion limit quickly anyway, if at all.
const FATHOMS_FROM: usize = 96;

/// How many literals come between two checks of the depth.
const FATHOMS_EVERY: usize = 16;

pub fn entry(text: &str) -> &'static Entry {
    look_up(text).expect("it is in the vocabulary")
}

impl Expander {
    pub(super) fn plain(&mut self, word: &Word, number: usize) -> Result<Part> {
        let (root, name) = (self.root.clone(), variable(number, word.span));
        let run = quote!(#root::__private::Run::of(&#name));
        let named =
            |value: TokenStream, text: String| quote!(#root::__private::Named(#value, #text));
        self.count += 1;
        let mut hint = TokenStream::new();
        let mut stored = quote!(#name);
        let (value, check) = match &word.kind {
            Kind::Scope(words) => {
                let scope = self.scope(words, None, Some(word))?;
                return Ok((hygienic!(let (s, #name) = #scope;), stored));
            }
            Kind::Literal(literal) => {
                if let Literal::Nan = literal {
                    stored = named(stored, "nan".into());
                }
                let method = proc_macro2::Ident::new("fathom", word.span);
                let is_due = self.mode == Mode::Require
                    && self.count >= FATHOMS_FROM
                    && self.count.is_multiple_of(FATHOMS_EVERY);
                let fathom = is_due.then(|| hygienic!(s.#method();));
                (self.literal(literal), hygienic!(let s = s.literal(&#name); #fathom))
            }
            Kind::Simple(entry) if entry.form == Form::Unit && self.mode == Mode::Require => {
                return Ok((super::check::check_unit_word(entry, word.span), self.path(entry.ty)));
            }
            Kind::Simple(entry) => {
                let (path, new) = (
                    self.path(entry.ty),
                    (entry.form == Form::Constructed).then(|| quote!(::new())),
                );
                (quote!(#path #new), self.check_word(&Wording::of(entry, entry.text), &name, word))
            }
            Kind::Indexed(entry, index) => {
                let (path, more) = (self.path(entry.ty), Wording::depth(&root, entry.takes));
                let check = Check::new(Wording::of(entry, &word.text), run)
                    .needing(&quote!(#root::__private::Reach<#index, #more>));
                (quote!(#path::<#index>), self.check(check, &word.text, word.span))
            }
            Kind::PackInto(ty) => {
                let fields = quote!(<#ty as #root::frunk::Generic>::Repr);
                let check =
                    Check::new(Wording::of(entry("pack"), &word.text), run).needing(&fields);
                (
                    quote!(#root::word::PackInto::<#ty>::new()),
                    self.check(check, &word.text, word.span),
                )
            }
            Kind::Shape(types) => {
                let stack = stack_type(&root, types);
                hint = hygienic!(let asserted = s.of::<#stack>(););
                (
                    hygienic!(asserted.assertion()),
                    self.agree(Wording::shape(), &hygienic!(asserted), &word.text, word.span),
                )
            }
            Kind::Assert(message) => {
                let message = message.clone().unwrap_or(quote!(""));
                (
                    quote!(#root::word::Assert(#message)),
                    self.check_word(&Wording::of(entry("assert"), "assert"), &name, word),
                )
            }
            Kind::Push(value) => {
                stored = named(stored, format!("push({value})"));
                (
                    quote!(#root::word::Push(#value)),
                    self.check_word(&Wording::of(entry("push"), "push"), &name, word),
                )
            }
            Kind::Inspect(f) => {
                stored = named(stored, format!("inspect({f})"));
                let f = if closure::untyped_arity(f) == Some(1) {
                    &hygienic!(s.inspector(#f))
                } else {
                    f
                };
                (
                    quote!(#root::word::Inspect(#f)),
                    self.check_word(&Wording::of(entry("inspect"), "inspect"), &name, word),
                )
            }
            Kind::Apply(f) => {
                if self.mode == Mode::Require {
                    stored = named(quote!(#root::__private::untied(#name)), format!("apply({f})"));
                }
                let f = match closure::untyped_arity(f) {
                    Some(arity) => {
                        hint = self.arguments(arity, Wording::apply(), word);
                        self.annotated(f, arity)
                    }
                    None => f.clone(),
                };
                let arguments = hygienic!(s.arguments_of(&#name));
                let check = Check::new(Wording::apply(), hygienic!(calls))
                    .showing(quote!(#arguments.picture()))
                    .needing_as_many_as(arguments);
                hint.extend(hygienic!(let (applied, calls) = #root::__private::applying(#f);));
                (hygienic!(applied), self.check(check, &word.text, word.span))
            }
            Kind::SpliceName(spliced) => {
                let value = quote!({
                    use #root::__private::{SpliceByBorrow as _, SpliceByClone as _};
                    (&&#root::__private::Variable(&#spliced)).splice()
                });
                (value, self.check_splice(&name, word))
            }
            Kind::SpliceExpr(spliced) => {
                (quote!(#root::word::Splice(#spliced)), self.check_splice(&name, word))
            }
            _ => unreachable!("steps are expanded by `step`"),
        };
        Ok((hygienic!(#hint let #name = #value; #check), stored))
    }

    /// Statements that put the top `count` types in `arguments`.
    pub(super) fn arguments(&mut self, count: usize, wording: Wording, word: &Word) -> TokenStream {
        let root = self.root.clone();
        let check = Check::new(
            wording,
            quote!(#root::__private::Open(#root::__private::Arguments::<#count>)),
        );
        let check = self.check(check.needing(&Wording::depth(&root, count)), &word.text, word.span);
        hygienic!(#check let (s, arguments) = s.unpair();)
    }

    /// The closure, told that it takes `arguments`.
    fn annotated(&self, f: &TokenStream, arity: usize) -> TokenStream {
        let root = &self.root;
        if !closure::only_calls_methods(f) {
            return hygienic!(#root::__private::Arguments::<#arity>::closure(arguments, #f));
        }
        hygienic!({
            use #root::__private::{StaysTied as _, Unties as _};
            (&&#root::__private::Draft::new(arguments, #f)).revised().closure(#f)
        })
    }

    fn literal(&self, literal: &Literal) -> TokenStream {
        let root = &self.root;
        match literal {
            Literal::Integer { value, tokens } => {
                let value = Number::i128_unsuffixed(*value);
                quote!(#root::__private::Int::<{ #value }, _>::new(#tokens))
            }
            Literal::Infinity { negative: false } => quote!(#root::__private::infinity(1.0)),
            Literal::Infinity { negative: true } => quote!(#root::__private::infinity(-1.0)),
            Literal::Nan => quote!(#root::__private::nan(0.0)),
            Literal::Other(tokens) => quote!(#root::word::Lit(#tokens)),
        }
    }
}
