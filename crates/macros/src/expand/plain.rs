//! The words that see only the stack.

use proc_macro2::{Ident, Literal as Number, TokenStream};
use quote::{ToTokens, quote};
use syn::Result;
use typed_stack_vocabulary::{Entry, Form};

use super::block::variable;
use super::{Expander, Mode, Part, entry};
use crate::signature::stack_type;
use crate::syntax::{Kind, Literal, Program, Word};
use crate::{closure, wording};

/// A program of fewer words reaches the recursion limit quickly anyway, if at all.
const FATHOMS_FROM: usize = 96;

/// How many literals come between two checks of the depth.
const FATHOMS_EVERY: usize = 16;

const PRIMITIVES: &[&str] = &[
    "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize", "f32",
    "f64", "bool", "char",
];

fn any_word(words: &[Word], test: fn(&Kind) -> bool) -> bool {
    words.iter().any(|word| {
        test(&word.kind) || word.kind.blocks().into_iter().any(|block| any_word(block, test))
    })
}

pub fn has_splice(words: &[Word]) -> bool {
    any_word(words, |kind| matches!(kind, Kind::SpliceName(_) | Kind::SpliceExpr(_)))
}

/// Whether to ask of each operator if its operands can be checked. Asking settles a type that is
/// still open, so an input whose type is `_` rules it out.
pub fn may_have_own_numbers(Program { signature, body }: &Program) -> bool {
    let inputs = signature.iter().map(|signature| &signature.inputs);
    let types = inputs
        .flat_map(|inputs| inputs.listed.iter().map(|it| &it.1).chain(inputs.below.as_deref()));
    let types: Vec<_> = types.map(|ty| ty.to_token_stream().to_string()).collect();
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
    !types.iter().any(|ty| ty == "_")
        && (types.iter().any(|ty| !PRIMITIVES.contains(&&**ty))
            || has_splice(body)
            || any_word(body, brings_a_type))
}

impl Expander {
    pub(super) fn plain(&mut self, word: &Word, number: usize) -> Result<Part> {
        let (root, name, blame) = (self.root.clone(), variable(number, word.span), word.blame());
        let named = |text: String| quote!(#root::__private::Named(#name, #text));
        let type_of = |value: TokenStream| quote!(#root::__private::Checker::type_of(&#value));
        let statements = match &word.kind {
            Kind::Simple(entry) if entry.form != Form::Constructed && entry.text != "unpack" => {
                return Ok(self.unit_word(entry, word, &name));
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
                hygienic!(let (s, #name) = #scope;)
            }
            Kind::Literal(literal) => {
                let method = Ident::new("fathom", word.span);
                let is_due = self.mode == Mode::Require
                    && self.count >= FATHOMS_FROM
                    && self.count.is_multiple_of(FATHOMS_EVERY);
                let (value, fathom) =
                    (self.literal(literal), is_due.then(|| hygienic!(s.#method();)));
                hygienic!(let #name = #value; let s = s.literal(&#name); #fathom)
            }
            Kind::Indexed(entry, index) => {
                let path = self.path(entry.ty);
                let check = self.check_word(
                    &wording::reaching(entry, &word.text),
                    &[self.phantom(&quote!(#path<#index>))],
                    blame,
                );
                return Ok((check, quote!(#path::<#index>)));
            }
            Kind::PackInto(ty) => {
                let check = self.check_word(
                    &wording::reaching(entry("pack"), &word.text),
                    &[type_of(quote!(#name))],
                    blame,
                );
                let word = match syn::parse2(ty.clone()) {
                    Ok(syn::TypeArray { elem, len, .. }) => quote!(PackArray::<#elem, { #len }>),
                    Err(_) => quote!(PackInto::<#ty>),
                };
                quote!(let #name = #root::word::#word::new(); #check)
            }
            Kind::Shape(types) => {
                let (asserted, check) = (
                    self.phantom(&stack_type(&root, types)),
                    self.agree(&wording::shape(), &hygienic!(asserted), blame),
                );
                hygienic!(let asserted = #asserted; #check let (s, #name) = (asserted.after(s), asserted.assertion());)
            }
            Kind::Assert(entry, message) => {
                let (path, message) = (self.path(entry.ty), message.clone().unwrap_or(quote!("")));
                let check = match entry.text {
                    "fail" => hygienic!(let s = s.gone();),
                    _ => self.check_word(&wording::of(entry), &[], blame),
                };
                return Ok((check, quote!(#path(#message))));
            }
            Kind::Push(value) => {
                self.warn_of_names("`push`", value, &[]);
                let check = self.check_clone(hygienic!(pushed), &wording::push(), blame);
                let pushed = type_of(quote!(#name.0));
                hygienic!(let #name = #root::word::Push(#value); let pushed = #pushed; #check let s = s.push(pushed);)
            }
            Kind::Inspect(f) => {
                self.warn_of_names("`inspect`", f, &[]);
                let f = if closure::untyped_arity(f) == Some(1) {
                    &hygienic!(s.inspector(#f))
                } else {
                    f
                };
                let check = self.check_stack(&wording::inspect(), &[type_of(quote!(#name))], blame);
                quote!(let #name = #root::word::Inspect(#f); #check)
            }
            Kind::Apply(f) => {
                let checks = self.apply(f, word);
                hygienic!(#checks let #name = applied;)
            }
            Kind::SpliceName(spliced) => {
                self.warn_of_names("`#`", &spliced.to_token_stream(), &[]);
                let value = quote!({
                    use #root::__private::{SpliceByBorrow as _, SpliceByClone as _};
                    (&&#root::__private::Variable(&#spliced)).splice()
                });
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
            _ => quote!(#name),
        };
        Ok((statements, stored))
    }

    fn unit_word(&mut self, entry: &Entry, word: &Word, name: &Ident) -> Part {
        let (path, check) =
            (self.path(entry.ty), self.check_word(&wording::of(entry), &[], word.blame()));
        let can_overflow = matches!(entry.text, "+" | "-" | "*" | "neg" | "abs" | "shl");
        if !(can_overflow && self.may_have_own_numbers && self.mode == Mode::Require) {
            return (check, path);
        }
        (
            hygienic!(let operands = s; #check let #name = operands.operator(#path).word();),
            quote!(#name),
        )
    }

    /// Which of its checks applies depends on the type of what is spliced, so the library sorts that.
    fn splice(&mut self, value: &TokenStream, word: &Word, name: &Ident) -> TokenStream {
        let (root, blame) = (self.root.clone(), word.blame());
        let typed = self.check_other(&hygienic!(untyped), &wording::untyped_code(), &[], blame);
        let signed = self.check_word(
            &wording::program(),
            &[hygienic!(inputs.picture()), hygienic!(outputs.picture())],
            blame,
        );
        let own = self.check_stack(&wording::own_word(), &[hygienic!(own)], blame);
        hygienic! {
            let #name = #value;
            let (inputs, outputs, own, untyped) = {
                use #root::__private::{SplicesOther as _, SplicesSigned as _, SplicesUnsigned as _};
                (&&&#root::__private::Subject(&#name)).parts()
            };
            let s = s.after(inputs);
            #typed #signed #own
        }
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
