//! The words that bind and use names.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::Result;

use super::bindings::{Namespace, Use, index, type_of, value_of};
use super::check::Blame;
use super::{Expander, Part};
use crate::signature::on_top;
use crate::syntax::{Kind, Word, spelling};
use crate::wording;

impl Expander {
    /// Statements that pop `from`, a phantom variable, into new names, and the stack of their types.
    pub(super) fn bind(&mut self, names: &[Ident], from: &Ident) -> Part {
        self.refuse_twins(names);
        let (numbers, twins): (Vec<_>, TokenStream) =
            names.iter().map(|name| self.declare(Namespace::Names, name)).unzip();
        self.scope.is_shown |= !names.is_empty();
        let values = numbers.iter().rev().map(|&number| value_of(number));
        let enter = vec![
            hygienic!(let live = live.enter(););
            if self.scope.has_moves { names.len() } else { 0 }
        ];
        let group = on_top(
            &self.root,
            {
                let root = &self.root;
                quote!(#root::shape::HNil)
            },
            numbers.iter().map(|&it| type_of(it)),
        );
        (hygienic!(#(let (#from, #values) = #from.pop();)* #twins #(#enter)*), group)
    }

    /// Statements that end all names but the first `outer`.
    pub(super) fn unbind(&mut self, outer: usize) -> TokenStream {
        let ended = self.scope.names.split_off(outer);
        self.scope.moves.retain(|moved| !ended.contains(&moved.0));
        let count = if self.scope.has_moves { ended.len() } else { 0 };
        (0..count).map(|_| hygienic!(let live = live.pop().0;)).collect()
    }

    /// Statements for a `let`, and the stack of its names.
    pub(super) fn binding(&mut self, word: &Word) -> Part {
        let Kind::Let(names) = &word.kind else {
            unreachable!("only `let` binds names in a block")
        };
        let check = self.check_stack(&wording::binding(&word.text, names.len()), &[], word.blame());
        let (statements, group) =
            self.bind(names, &Ident::new("s", proc_macro2::Span::mixed_site()));
        (quote!(#check #statements), group)
    }

    pub(super) fn may_be_moved(&self, candidates: &[usize]) -> bool {
        self.scope.moves.iter().any(|moved| candidates.contains(&moved.0))
    }

    /// A statement that checks that a name has not been moved, if it may have been.
    pub(super) fn check_held(
        &mut self,
        name: &Ident,
        Use { candidates, meant }: &Use,
        blame: Blame<'_>,
    ) -> Option<TokenStream> {
        self.may_be_moved(candidates).then(|| {
            self.check_other(
                &hygienic!(#meant.state(live)),
                &wording::moved(&spelling(name)),
                &[],
                blame,
            )
        })
    }

    /// A name alone, `set`, `move`, or `apply` on a borrow.
    pub(super) fn use_of(&mut self, name: &Ident, word: &Word, variable: &Ident) -> Result<Part> {
        let (root, text) = (self.root.clone(), spelling(name));
        let Some(used) = self.resolve(Namespace::Names, name) else {
            let advice = match word.kind {
                Kind::Set(_) => {
                    format!("`set` changes a name that exists; to make one, write `let({text})`")
                }
                _ => "`let` binds a name until the end of its block, and spliced words see none"
                    .into(),
            };
            let refusal = self.refuse(
                "UnknownName",
                word.blame(),
                &format!("unknown name `{text}`: {advice}"),
            )?;
            return Ok((refusal, quote!(())));
        };
        let (held, Use { candidates, meant }) = (self.check_held(name, &used, word.blame()), used);
        if !matches!(word.kind, Kind::Set(_)) {
            self.note_read(name, &candidates);
        }
        // Most uses can mean one name only, and then rustc has nothing to infer.
        let (lookup, value, sure) = match candidates[..] {
            [only] => (None, quote::ToTokens::into_token_stream(value_of(only)), Some(only)),
            _ => (Some(hygienic!(let #variable = #meant;)), hygienic!(#variable.value()), None),
        };
        let stored = |this: &Self, ty: TokenStream, method: TokenStream| match sure {
            Some(only) => {
                let (it, index) = (type_of(only), index(this.distance(Namespace::Names, only)));
                quote!(#root::word::#ty::<#it, #index>::new())
            }
            None => hygienic!(#variable.#method()),
        };
        let (checks, stored) = match &word.kind {
            Kind::Get(_) => {
                let is_known = sure.is_some_and(|only| {
                    std::mem::replace(&mut self.bindings[only].is_copied, true)
                });
                let check = (!is_known)
                    .then(|| self.check_clone(value.clone(), &wording::get(&text), word.blame()));
                (hygienic!(#check let s = s.push(#value);), stored(self, quote!(Get), quote!(get)))
            }
            Kind::Set(_) => (
                self.check_word(&wording::set(&text), &[value], word.blame()),
                stored(self, quote!(Set), quote!(set)),
            ),
            Kind::Elements(entry, _) => {
                let (method, path) = (Ident::new(entry.text, word.span), self.path(entry.ty));
                let words = match entry.text {
                    // Like a literal, the length takes its type from the words around it.
                    "len" => hygienic!(#meant.len(0)),
                    _ => hygienic!((#meant.#method(), #root::__private::Checker::<#path>::NEW)),
                };
                let check = self.check_word(
                    &wording::elements(entry, &text),
                    &[hygienic!(#meant.value()), hygienic!(rule)],
                    word.blame(),
                );
                return Ok((
                    hygienic!(#held let (#variable, rule) = #words; #check),
                    quote!(#variable),
                ));
            }
            Kind::Borrow { is_mutable, function, .. } => {
                let checks = self.lend(&text, &meant, *is_mutable, function, word);
                return Ok((hygienic!(#held #checks let #variable = step;), quote!(#variable)));
            }
            _ => {
                self.scope.moves.extend(candidates.iter().map(|&candidate| (candidate, word.span)));
                // If it has been moved already, that is the mistake to report.
                let state = hygienic!(#meant.state(live.after(s)));
                let check =
                    self.check_other(&state, &wording::moved_in_loop(&text), &[], word.blame());
                (
                    hygienic!(#check let (s, live) = (s.push(#value), #meant.moving(live));),
                    stored(self, quote!(Move), quote!(take)),
                )
            }
        };
        Ok((quote!(#held #lookup #checks), stored))
    }
}
