//! The words that see only the stack.

use proc_macro2::{Ident, Literal as Number, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Result;
use typed_stack_vocabulary::{Entry, Failure, Form};

use super::block::variable;
use super::{Checks, Mode, Part, entry};
use crate::lifetimes::PRIMITIVES;
use crate::signature::stack_type;
use crate::syntax::{Kind, Literal, Message, Program, Word, any_word};
use crate::{closure, wording};

/// From this many words on, literals check that the stack is within rustc's recursion limit. A shorter
/// program gets to that error quickly anyway.
const FATHOMS_FROM: usize = 96;

/// How many words come between two checks of the recursion limit.
const FATHOMS_EVERY: usize = 16;

/// The types that the inputs of a program list, as text.
fn input_types(Program { signature, .. }: &Program) -> Vec<String> {
    let inputs = signature.iter().map(|signature| &signature.inputs);
    let types = inputs
        .flat_map(|inputs| inputs.listed.iter().map(|it| &it.1).chain(inputs.below.as_deref()));
    types.map(|ty| ty.to_token_stream().to_string()).collect()
}

/// False if every number in the program is sure to be of a primitive type.
pub fn may_have_own_numbers(program: &Program) -> bool {
    let brings_a_type = |kind: &Kind| {
        matches!(
            kind,
            Kind::Literal(Literal::Suffixed { .. })
                | Kind::Push(_)
                | Kind::Apply(_)
                | Kind::Eval(_)
                | Kind::Borrow { .. }
        )
    };
    input_types(program).iter().any(|ty| !PRIMITIVES.contains(&&**ty))
        || any_word(&program.body, |kind| kind.may_not_return() || brings_a_type(kind))
}

impl Checks<'_> {
    pub(super) fn plain(&mut self, word: &Word, number: usize) -> Result<Part> {
        let (root, name, blame) = (self.root, variable(number, word.span), word.blame());
        let named = |text: String| quote!(#root::__private::Named(#name, #text));
        let type_of = |value: TokenStream| quote!(#root::__private::Checker::type_of(&#value));
        let statements = match &word.kind {
            Kind::Simple(entry) if entry.form != Form::Constructed && entry.text != "unpack" => {
                return Ok(self.unit_word(entry, word));
            }
            Kind::Simple(entry) => {
                let (path, check) = (
                    if entry.text == "unpack" {
                        quote!(#root::stack_is::EitherUnpack)
                    } else {
                        self.path(entry.ty)
                    },
                    self.check_word(&wording::of(entry), &[type_of(quote!(#name))], blame),
                );
                quote!(let #name = #path::new(); #check)
            }
            Kind::Scope(words) => {
                let scope = self.scope(words, None, Some(word))?;
                hygienic!(let (__s, _, #name) = #scope;)
            }
            Kind::Literal(literal) => {
                let method = Ident::new("fathom", word.span);
                let is_due = self.mode == Mode::Require
                    && self.count >= FATHOMS_FROM
                    && self.count.is_multiple_of(FATHOMS_EVERY);
                let (value, fathom) =
                    (self.literal(literal), is_due.then(|| hygienic!(__s.#method();)));
                hygienic!(let #name = #value; let __s = __s.literal(&#name); #fathom)
            }
            Kind::Indexed(entry, index) => {
                let path = self.path(entry.ty);
                let check = self.check_word(
                    &wording::reaching(entry),
                    &[self.phantom(&quote!(#path<#index>))],
                    blame,
                );
                return Ok((check, quote!(#path::<#index>)));
            }
            Kind::PackInto(ty) => {
                let check = self.check_word(
                    &wording::reaching(entry("pack")),
                    &[type_of(quote!(#name))],
                    blame,
                );
                let (packer, export) =
                    (packer(root, ty), self.export_stack(word, &hygienic!(__before)));
                hygienic!(let (__before, #name) = (__s, #packer); #check #export)
            }
            Kind::Shape(types) => {
                let (asserted, check) = (
                    self.phantom(&stack_type(root, types)),
                    self.agree(&wording::shape(), &hygienic!(__asserted), blame),
                );
                let export = self.export_stack(word, &hygienic!(__asserted));
                hygienic!(let __asserted = #asserted; #check #export let (__s, #name) = (__asserted.after(__s), __asserted.assertion());)
            }
            Kind::Assert(entry, message) => {
                let text = match message {
                    Message::Plain(text, span) => {
                        self.warn_of_braces(word, text, *span);
                        text
                    }
                    Message::Formatted { arguments, .. } => {
                        self.spelled_by(arguments, word).map(|_| "")?
                    }
                };
                // The names count as read at a `todo`, since the words still to be written may use them.
                for &name in self.scope.names.iter().filter(|_| word.kind.is_hole()) {
                    self.bindings[name].is_read_elsewhere = true;
                }
                let path = self.path(entry.ty);
                let check = match entry.text {
                    "fail" | "todo" => hygienic!(let __s = __s.gone();),
                    _ => self.check_word(&wording::of(entry), &[], blame),
                };
                return Ok((check, self.placed(word, quote!(#path(#text)))));
            }
            Kind::ShowStack => {
                return Ok((self.check_stack(&wording::shown_stack(), &[], blame), quote!(())));
            }
            Kind::Push(value) => {
                self.warn_of_names("`push`", value, &[]);
                let check = self.check_clone(hygienic!(__pushed), &wording::push(), blame);
                let (pushed, borrowed) =
                    (type_of(quote!(#name.0)), self.export_borrowed(&hygienic!(__pushed)));
                hygienic!(let #name = #root::word::Push(#value); let __pushed = #pushed; #check #borrowed let __s = __s.push(__pushed);)
            }
            Kind::Inspect(f) => {
                self.warn_of_names("`inspect`", f, &[]);
                let borrowed = self.function_borrows(f, &hygienic!(__s));
                let f = if closure::untyped_arity(f) == Some(1) {
                    &hygienic!(__s.inspector(#f))
                } else {
                    f
                };
                let check = self.check_stack(&wording::inspect(), &[type_of(quote!(#name))], blame);
                quote!(let #name = #root::word::Inspect(#f); #check #borrowed)
            }
            Kind::Apply(f) => {
                let checks = self.apply(f, word);
                hygienic!(#checks let #name = __applied;)
            }
            Kind::SpliceName(spliced) => {
                let value = super::named_word(root, spliced, word, self.program.defers(spliced));
                if self.program.definition.is_none() {
                    self.warn_of_names("`#`", spliced, &[]);
                }
                self.splice(&value, word, &name)
            }
            Kind::SpliceExpr(spliced) => {
                self.warn_of_names("`#`", spliced, &[]);
                self.splice(&quote!(#root::word::Splice(#spliced)), word, &name)
            }
            _ => unreachable!("steps are expanded by `step`"),
        };
        let stored = match &word.kind {
            Kind::Literal(Literal::Nan) => named("nan".into()),
            Kind::Push(rust) | Kind::Inspect(rust) | Kind::Apply(rust) => {
                named(format!("{}({rust})", word.text))
            }
            Kind::SpliceName(_) | Kind::SpliceExpr(_) => self.placed(word, quote!(#name)),
            _ => quote!(#name),
        };
        Ok((statements, stored))
    }

    fn unit_word(&mut self, entry: &Entry, word: &Word) -> Part {
        let (root, mut value) = (self.root, self.path(entry.ty));
        let mut check = self.check_word(&wording::of(entry), &[], word.blame());
        let can_overflow = entry.failure == Failure::Overflow;
        if can_overflow
            && self.may_have_own_numbers
            && !word.is_paired
            && self.mode == Mode::Require
        {
            self.note_mut(word).is_inferred = true;
            // The warning would settle a type that is still open, so it is left out if an input's type is
            // `_`.
            if self.is_inside_checked && !input_types(self.program).iter().any(|ty| ty == "_") {
                let warning = Ident::new("may_wrap", word.span);
                check = hygienic! {
                    let __before = __s;
                    #check
                    __before.after(__s).operator(#value).#warning();
                };
            }
            value = quote!(#root::__private::foreseeing(#value, 0));
        }
        let can_panic = entry.failure != Failure::Never || entry.text == "call";
        (check, if can_panic { self.placed(word, value) } else { value })
    }

    fn literal(&self, literal: &Literal) -> TokenStream {
        let root = self.root;
        match literal {
            Literal::Integer { value, tokens } => {
                let value = Number::i128_unsuffixed(*value);
                quote!(#root::__private::Int::<{ #value }, _>::new(#tokens))
            }
            Literal::Infinity { negative: false } => quote!(#root::__private::infinity(1.0)),
            Literal::Infinity { negative: true } => quote!(#root::__private::infinity(-1.0)),
            Literal::Nan => quote!(#root::__private::nan(0.0)),
            Literal::Suffixed { digits, ty } => {
                // With the user's span, clippy would judge this number by the user's text.
                let radix = quote!(10);
                let message = format!("the literal {digits} is out of range for `{ty}`");
                quote::quote_spanned!(ty.span()=> #root::word::Lit({
                    const LITERAL: #ty = match #ty::from_str_radix(#digits, #radix) {
                        ::core::result::Result::Ok(number) => number,
                        ::core::result::Result::Err(_) => ::core::panic!(#message),
                    };
                    LITERAL
                }))
            }
            Literal::Other(tokens) => quote!(#root::word::Lit(#tokens)),
        }
    }
}

/// An expression for the word `pack(ty)`.
pub fn packer(root: &TokenTree, ty: &TokenStream) -> TokenStream {
    match syn::parse2(ty.clone()) {
        Ok(syn::TypeArray { elem, len, .. }) => {
            quote!(#root::word::PackArray::<#elem, { #len }>::new())
        }
        Err(_) => quote!(#root::word::PackInto::<#ty>::new()),
    }
}
