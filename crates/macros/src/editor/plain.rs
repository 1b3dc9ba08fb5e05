//! The words without blocks, for an editor.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use typed_stack_vocabulary::{Entry, WORDS, look_up};

use super::words::has_plain_effect;
use super::{Sketch, as_variable, phantom, respanned, variable};
use crate::check::{named_word, packer, subject};
use crate::closure;
use crate::signature::stack_type;
use crate::syntax::{Kind, Literal, Message, Word, spelling};
use crate::tokens::is_statement;

fn push(value: &impl ToTokens) -> TokenStream {
    hygienic!(let __s = __s.then_value(&#value);)
}

fn then_word(word: &TokenStream) -> TokenStream {
    hygienic!(let __s = __s.then_word(&#word);)
}

impl Sketch<'_> {
    pub(super) fn word(&mut self, word: &Word) -> TokenStream {
        let (root, unknown) = (self.root, hygienic!(let __s = __Checker::NEW;));
        match &word.kind {
            Kind::Literal(Literal::Integer { tokens, .. } | Literal::Other(tokens)) => {
                push(&respanned(tokens.clone()))
            }
            Kind::Literal(Literal::Infinity { .. } | Literal::Nan) => push(&quote!(0.0)),
            Kind::Literal(Literal::Suffixed { ty, .. }) => {
                let ty = respanned(ty.to_token_stream());
                hygienic!(let __s = __s.push(__Checker::<#ty>::NEW);)
            }
            Kind::Simple(entry) if has_plain_effect(entry) => self.then(entry),
            Kind::Simple(entry) if entry.text == "unpack" => {
                then_word(&quote!(#root::stack_is::EitherUnpack::new()))
            }
            Kind::Simple(_) => then_word(&quote!(#root::word::Call)),
            Kind::Indexed(entry, index) => {
                let name = Ident::new(entry.ty, Span::call_site());
                then_word(&quote!(#root::word::#name::<#index>))
            }
            Kind::PackInto(ty) => then_word(&packer(root, ty)),
            Kind::Shape(types) => {
                let asserted = phantom(&stack_type(root, types));
                hygienic!(let __asserted = #asserted; __s.pair(__asserted).agree(); let __s = __asserted;)
            }
            Kind::ShowStack => quote!(),
            Kind::Push(value) => push(&quote!((#value))),
            Kind::Eval(rust) => self.eval(rust),
            Kind::Assert(entry, message) => {
                let formatted = match message {
                    Message::Formatted { arguments, .. } => {
                        Some(quote!(::core::format_args!(#arguments);))
                    }
                    Message::Plain(..) => None,
                };
                let rest = if entry.text == "assert" { self.then(entry) } else { self.gone() };
                quote!(#formatted #rest)
            }
            Kind::Inspect(function) => hygienic!(__s.inspector(#function);),
            Kind::Apply(function) => self.apply(function, None),
            Kind::Borrow { name, is_mutable, function } => {
                self.apply(function, Some((name, *is_mutable)))
            }
            Kind::SpliceName(name) => self.splice(&named_word(root, name, word, false), word),
            Kind::SpliceExpr(value) => self.splice(&quote!(#root::word::Splice(#value)), word),
            Kind::Let(names) => {
                self.names.extend_from_slice(names);
                let (variables, split) =
                    (names.iter().rev().map(as_variable), self.split(names.len()));
                hygienic!(#split #(let (__top, __value) = __top.pop(); let #variables = __value.conjure();)* let __s = __rest;)
            }
            Kind::Get(name) | Kind::Move(name) => push(&as_variable(name)),
            Kind::Set(name) => {
                let (name, split) = (as_variable(name), self.split(1));
                hygienic!(#split __top.pair(__Checker::<#root::shape::HNil>::NEW.push(__Checker::type_of(&#name))).agree(); let __s = __rest;)
            }
            Kind::Elements(entry, name) if entry.text == "len" => {
                let (name, length) = (as_variable(name), push(&quote!(0)));
                quote!(&#name; #length)
            }
            Kind::Elements(entry, name) => {
                let (name, word) = (as_variable(name), self.of(entry));
                hygienic!(let __s = __s.then_access::<#word, _, _>(&#name);)
            }
            Kind::Try => look_up("?").map(|entry| self.then(entry)).unwrap_or_default(),
            Kind::Mistake(None) => unknown,
            Kind::Mistake(Some(typed)) => {
                // The words are in scope here alone, where they cannot hide anything of the user's.
                let guess = self.guess(&typed.to_string()).unwrap_or(unknown);
                quote!({ use __vocabulary::words::*; #typed; } #guess)
            }
            _ => self.control(word),
        }
    }

    fn then(&self, entry: &Entry) -> TokenStream {
        let word = self.of(entry);
        hygienic!(let __s = __s.then::<#word, _>();)
    }

    /// The statement of the name or the word that these letters start, so that the words after it keep their types.
    fn guess(&self, typed: &str) -> Option<TokenStream> {
        let name = self.names.iter().rfind(|name| spelling(name).starts_with(typed));
        let word =
            || WORDS.iter().find(|entry| entry.text.starts_with(typed) && has_plain_effect(entry));
        name.map(|name| push(&as_variable(name))).or_else(|| word().map(|entry| self.then(entry)))
    }

    fn eval(&self, rust: &TokenStream) -> TokenStream {
        let (value, push) = match is_statement(rust) {
            true => (hygienic!({ #rust }), None),
            false => {
                (hygienic!(__value.learn({ #rust })), Some(hygienic!(let __s = __s.push(__value);)))
            }
        };
        let text = rust.to_string();
        if !text.contains('?') && !text.contains("return") {
            return hygienic!(let __value = __Checker::NEW; #value; #push);
        }
        let results = respanned(self.program.plain_results().unwrap_or(quote!(_)));
        hygienic!(let __value = __Checker::NEW; || -> #results { #value; __Checker::NEW.conjure() }; #push)
    }

    fn apply(&self, function: &TokenStream, lent: Option<(&Ident, bool)>) -> TokenStream {
        let root = self.root;
        let count =
            closure::untyped_arity(function).and_then(|arity| arity.checked_sub(lent.iter().len()));
        let (split, arguments) =
            (count.map(|count| self.split(count)), quote!(#root::stack_is::Arguments::<#count>));
        let Some((name, is_mutable)) = lent else {
            let function = if count.is_some() {
                hygienic!(#arguments::closure(__top, #function))
            } else {
                quote!((#function))
            };
            return hygienic!(#split let __s = __s.then_function(&#function););
        };
        let (told, method) = if is_mutable {
            (quote!(mutating), quote!(then_lent_mut))
        } else {
            (quote!(borrowing), quote!(then_lent))
        };
        let (name, told) =
            (as_variable(name), hygienic!(#arguments::#told(__lent, __top, #function)));
        let function = if count.is_some() { told } else { quote!((#function)) };
        hygienic!(#split let __lent = __Checker::type_of(&#name); let __s = __s.#method(__lent, &#function);)
    }

    fn splice(&self, value: &TokenStream, word: &Word) -> TokenStream {
        let (subject, effect) = (subject(), effect(word));
        hygienic! {
            let __word = #value;
            let __subject = __s.subject(&__word);
            #effect
            let __s = __s.then_word(&#subject.fitted(__word));
        }
    }
}

/// Statements that show the signature of `__subject` on a splice.
pub fn effect(word: &Word) -> TokenStream {
    let (subject, variables) = (
        subject(),
        word.more_spans.iter().chain([&word.span]).map(|&span| variable("effect", span)),
    );
    hygienic!(let __effect = #subject.parts().4; #(let #variables = __effect.effect_shown();)*)
}
