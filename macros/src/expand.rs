//! From words to Rust.
//!
//! Each word becomes `let w = Word; let s = s.word(&w);`, where `s` is a phantom stack. The
//! variables are then gathered into tuples, as a balanced tree.

use proc_macro2::{Ident, Literal as Number, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};

use crate::closure;
use crate::signature::stack_type;
use crate::syntax::{Kind, Literal, Place, Program, Word};

/// The most words, or groups of words, in one tuple.
const TUPLE_WIDTH: usize = 8;

/// Whether a rule that does not hold is a compile error or an answer.
#[derive(Clone, Copy)]
pub enum Mode {
    Require,
    Ask,
}

pub struct Expander {
    root: TokenTree,
    mode: Mode,
}

/// Like `quote!`, with local variables that the user's expressions cannot see.
macro_rules! hygienic {
    ($($tokens:tt)*) => { quote_spanned!(Span::mixed_site()=> $($tokens)*) };
}

impl Expander {
    pub fn new(root: TokenTree, mode: Mode) -> Self {
        Self { root, mode }
    }

    pub fn program(&self, Program { signature, body }: &Program) -> TokenStream {
        let root = &self.root;
        let inputs = stack_type(root, signature.as_ref().map_or(&[], |s| &s.inputs));
        let body = self.sequence(body);
        let result = signature.as_ref().map(|signature| {
            let outputs = stack_type(root, &signature.outputs);
            let close =
                self.rule(quote!(Close), quote!(#root::__private::Signature), signature.span);
            hygienic!(let s = s.pair(#root::__private::Checker::<#outputs>::NEW); #close)
        });
        let words = hygienic! {
            let start = #root::__private::Checker::<#inputs>::NEW;
            let s = start;
            let (s, body) = #body;
            #result
        };
        match self.mode {
            Mode::Require => hygienic!({ #words s.finish(start, body) }),
            Mode::Ask => hygienic!({
                use #root::__private::{Fails as _, FailsSpecially as _, Holds as _};
                let well_shaped = &mut true;
                #words
                let _ = (s, body);
                *well_shaped
            }),
        }
    }

    /// An expression for the stack after `words`, paired with their values.
    fn sequence(&self, words: &[Word]) -> TokenStream {
        let mut per_part = 1;
        while per_part * TUPLE_WIDTH < words.len() {
            per_part *= TUPLE_WIDTH;
        }
        let (statements, values): (Vec<_>, Vec<_>) = (words.chunks(per_part).enumerate())
            .map(|(number, part)| match part {
                [word] => self.word(word, number),
                _ => {
                    let (name, part) = (variable(number, Span::mixed_site()), self.sequence(part));
                    (hygienic!(let (s, #name) = #part;), quote!(#name))
                }
            })
            .unzip();
        hygienic!({ #(#statements)* (s, (#(#values,)*)) })
    }

    /// Statements that check a word, and an expression for its value afterwards.
    fn word(&self, Word { kind, place }: &Word, number: usize) -> (TokenStream, TokenStream) {
        let root = &self.root;
        let name = variable(number, place.last);
        if let Some(compound) = self.compound(kind, place.first) {
            return (hygienic!(let (s, #name) = { #compound };), quote!(#name));
        }
        let (hint, value) = self.simple(kind, *place);
        let borrowed = quote_spanned!(place.first=> &#name);
        let check = match kind {
            Kind::Literal(_) => self.check("literal", &borrowed, place.first),
            Kind::SpliceName(_) | Kind::SpliceExpr(_) => self.check("word", &borrowed, place.last),
            _ => self.check("word", &borrowed, place.first),
        };
        let source = match kind {
            Kind::Push(value) => Some(format!("push({value})")),
            Kind::Apply(f) => Some(format!("apply({f})")),
            Kind::Inspect(f) => Some(format!("inspect({f})")),
            Kind::Literal(Literal::Nan) => Some("nan".into()),
            _ => None,
        };
        let named = source.map(|text| quote!(#root::__private::Named(#name, #text)));
        (hygienic!(#hint let #name = #value; #check), named.unwrap_or_else(|| quote!(#name)))
    }

    /// The value of a word without blocks, and any statements that must come before it.
    fn simple(&self, kind: &Kind, place: Place) -> (Option<TokenStream>, TokenStream) {
        let root = &self.root;
        let value = match kind {
            Kind::Literal(literal) => self.literal(literal),
            Kind::Unit(word) => self.path(word),
            Kind::Constructed(word) => {
                let word = self.path(word);
                quote!(#word::new())
            }
            Kind::Indexed(word, n) => {
                let word = self.path(word);
                quote!(#word::<#n>)
            }
            Kind::Shape(types) => {
                let stack = stack_type(root, types);
                quote!(#root::word::AssertShape::<#stack>::new())
            }
            Kind::Push(value) => quote!(#root::word::Push(#value)),
            Kind::Apply(f) => match closure::untyped_arity(f) {
                Some(arity) => {
                    let arguments = quote!(#root::__private::Arguments::<#arity>);
                    let open = self.rule(quote!(Open), arguments.clone(), place.first);
                    let hint = hygienic!(#open let (arguments, s) = s.unpair(););
                    let f = hygienic!(#arguments::closure(arguments, #f));
                    return (Some(hint), quote!(#root::word::Apply::new(#f)));
                }
                None => quote!(#root::word::Apply::new(#f)),
            },
            Kind::Inspect(f) if closure::untyped_arity(f) == Some(1) => {
                hygienic!(#root::word::Inspect(s.inspector(#f)))
            }
            Kind::Inspect(f) => quote!(#root::word::Inspect(#f)),
            Kind::SpliceName(name) => quote!({
                use #root::__private::{SpliceByBorrow as _, SpliceByClone as _};
                (&&#root::__private::Variable(&#name)).splice()
            }),
            Kind::SpliceExpr(word) => quote!(#root::word::Splice(#word)),
            Kind::Branch(..) | Kind::While(..) | Kind::Loop(..) | Kind::Dip(..) => {
                unreachable!("words with blocks are expanded by `compound`")
            }
        };
        (None, value)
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

    /// For a word with blocks: statements that end in the stack after it, paired with its value.
    fn compound(&self, kind: &Kind, at: Span) -> Option<TokenStream> {
        let root = &self.root;
        let open = |word: TokenStream| {
            let rule = self.rule(quote!(Open), word, at);
            hygienic!(#rule let (s, kept) = s.unpair();)
        };
        let close_loop = self.rule(quote!(Close), quote!(#root::__private::LoopBody), at);
        Some(match kind {
            Kind::Branch(word, first, second) => {
                let (word, first, second) =
                    (self.path(word), self.sequence(first), self.sequence(second));
                let open = open(quote!(#word((), ())));
                let close = self.rule(quote!(Close), quote!(#root::__private::Branches), at);
                hygienic! {
                    #open
                    let (left, first) = #first;
                    let s = kept.after(left);
                    let (s, second) = #second;
                    let s = s.pair(left);
                    #close
                    (s, #word(first, second))
                }
            }
            Kind::While(condition, body) => {
                let (condition, body) = (self.sequence(condition), self.sequence(body));
                let open = open(quote!(#root::word::While((), ())));
                hygienic! {
                    let before = s;
                    let (s, condition) = #condition;
                    #open
                    let (s, body) = #body;
                    let s = s.pair(before).pair(kept);
                    #close_loop
                    (s, #root::word::While(condition, body))
                }
            }
            Kind::Loop(word, body) => {
                let (word, body) = (self.path(word), self.sequence(body));
                let open = open(quote!(#word(())));
                hygienic! {
                    #open
                    let (s, body) = #body;
                    let s = s.pair(kept).pair(kept);
                    #close_loop
                    (s, #word(body))
                }
            }
            Kind::Dip(depth, body) => {
                let (word, body) = (quote!(#root::word::Dip::<#depth, _>), self.sequence(body));
                let open = open(quote!(#word(())));
                let close = self.rule(quote!(Close), quote!(#word(())), at);
                hygienic! {
                    #open
                    let (s, body) = #body;
                    let s = s.pair(kept);
                    #close
                    (s, #word(body))
                }
            }
            _ => return None,
        })
    }

    fn path(&self, word: &str) -> TokenStream {
        let (root, word) = (&self.root, Ident::new(word, Span::call_site()));
        quote!(#root::word::#word)
    }

    /// Checks `Open(subject)` or `Close(subject)`.
    fn rule(&self, wrapper: TokenStream, subject: TokenStream, at: Span) -> TokenStream {
        let (root, name) = (&self.root, Ident::new("__typed_stack_rule", at));
        let check = self.check("rule", &quote!(#name), at);
        hygienic!(let #name = #root::__private::#wrapper(#subject); #check)
    }

    /// rustc blames the argument or the method's name, so both carry the user's span.
    fn check(&self, method: &str, rule: &TokenStream, at: Span) -> TokenStream {
        match self.mode {
            Mode::Require => {
                let method = Ident::new(method, at);
                hygienic!(let s = s.#method(#rule);)
            }
            Mode::Ask => hygienic!(let s = (&&&s.ask(#rule)).answer(well_shaped);),
        }
    }
}

/// A variable with the user's span is not hygienic, so its name is one that no user would choose.
fn variable(number: usize, span: Span) -> Ident {
    format_ident!("__typed_stack_{number}", span = span)
}
