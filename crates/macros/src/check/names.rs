//! The words that bind and use names.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::Result;

use super::bindings::{Namespace, Use, index, type_of, value_of};
use super::rule::Blame;
use super::{Checks, Part};
use crate::signature::on_top;
use crate::syntax::{Kind, Word, spelling};
use crate::tokens::may_share_hygiene;
use crate::wording;

impl Checks<'_> {
    /// Statements that pop the phantom stack `from` into new names, and the list of the types that stand for
    /// those.
    pub(super) fn bind(&mut self, names: &[Ident], from: &Ident, word: &Word) -> Part {
        self.refuse_duplicates(names);
        let (numbers, stand_ins): (Vec<_>, TokenStream) =
            names.iter().map(|name| self.declare(Namespace::Names, name)).unzip();
        self.note_mut(word).bindings.extend(&numbers);
        self.scope.is_shown |= !names.is_empty();
        let values = numbers.iter().rev().map(|&number| value_of(number));
        let enter = vec![
            hygienic!(let __live = __live.enter(););
            if self.scope.has_moves { names.len() } else { 0 }
        ];
        let group = on_top(
            self.root,
            {
                let root = self.root;
                quote!(#root::shape::HNil)
            },
            numbers.iter().map(|&it| type_of(it)),
        );
        (hygienic!(#(let (#from, #values) = #from.pop();)* #stand_ins #(#enter)*), group)
    }

    /// Statements that end all names but the first `outer`.
    pub(super) fn unbind(&mut self, outer: usize) -> TokenStream {
        let ended = self.scope.names.split_off(outer);
        self.scope.moves.retain(|moved| !ended.contains(&moved.0));
        let count = if self.scope.has_moves { ended.len() } else { 0 };
        (0..count).map(|_| hygienic!(let __live = __live.pop().0;)).collect()
    }

    /// Statements that check a `let`, and the list of the types that stand for its names.
    pub(super) fn binding(&mut self, word: &Word) -> Part {
        let Kind::Let(names) = &word.kind else {
            unreachable!("only `let` binds names in a block")
        };
        let root = self.root;
        let blanks = self.phantom(&on_top(
            root,
            quote!(#root::shape::HNil),
            names.iter().map(|_| quote!(())),
        ));
        let check =
            self.check_stack(&wording::binding(), &[quote!(#blanks.picture())], word.blame());
        let (statements, group) =
            self.bind(names, &Ident::new("__s", proc_macro2::Span::mixed_site()), word);
        (quote!(#check #statements), group)
    }

    pub(super) fn may_be_moved(&self, candidates: &[usize]) -> bool {
        self.scope.moves.iter().any(|moved| candidates.contains(&moved.0))
    }

    /// A statement that checks that a name has not been moved, if it may have been.
    pub(super) fn check_held(
        &mut self,
        Use { candidates, meant }: &Use,
        blame: Blame<'_>,
    ) -> Option<TokenStream> {
        self.may_be_moved(candidates).then(|| {
            self.check_other(&hygienic!(#meant.state(__live)), &wording::moved(), &[], blame)
        })
    }

    /// Checks a word that uses a name: the name alone, `set`, `move`, `at` and its kin, or `apply` on a
    /// borrow.
    pub(super) fn use_of(&mut self, name: &Ident, word: &Word, variable: &Ident) -> Result<Part> {
        let (root, text) = (self.root, spelling(name));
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
        let (held, Use { candidates, meant }) = (self.check_held(&used, word.blame()), used);
        self.note_mut(word).candidates.clone_from(&candidates);
        candidates.iter().for_each(|&it| self.bindings[it].is_used = true);
        let (is_read, is_changed) = match &word.kind {
            Kind::Set(_) => (false, true),
            Kind::Elements(entry, _) => (entry.text.starts_with("at"), entry.text == "put"),
            Kind::Borrow { is_mutable, .. } => (true, *is_mutable),
            _ => (true, false),
        };
        let is_around = |(names, _): (usize, usize)| {
            candidates.iter().all(|&it| self.bindings[it].position < names)
        };
        if (is_changed || matches!(word.kind, Kind::Move(_)))
            && self.scope.around_block.is_some_and(is_around)
        {
            let message = format!(
                "a block that is passed to a word can only read the names around it; to change `{text}`, keep its value on the stack, or use `each`"
            );
            return Ok((self.refuse("Moved", word.blame(), &message)?, quote!(())));
        }
        if is_read {
            self.note_reads(&candidates);
        }
        let meant_ones =
            candidates.iter().rev().filter(|&&it| may_share_hygiene(&self.bindings[it].name, name));
        if let Some(&innermost) = meant_ones.chain(candidates.last()).next() {
            self.bindings[innermost].is_changed |= is_changed;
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
                    .then(|| self.check_clone(value.clone(), &wording::get(), word.blame()));
                (
                    hygienic!(#check let __s = __s.push(#value);),
                    stored(self, quote!(Get), quote!(get)),
                )
            }
            Kind::Set(_) => (
                self.check_word(&wording::set(), &[value], word.blame()),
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
                    &wording::elements(entry),
                    &[hygienic!(#meant.value()), hygienic!(__rule)],
                    word.blame(),
                );
                let put = is_changed.then(|| self.note_put(&candidates, word)).flatten();
                let statements = hygienic!(#held let (#variable, __rule) = #words; #check #put);
                return Ok((statements, self.placed(word, quote!(#variable))));
            }
            Kind::Borrow { is_mutable, function, .. } => {
                let checks = self.lend(&meant, *is_mutable, function, word);
                return Ok((hygienic!(#held #checks let #variable = __step;), quote!(#variable)));
            }
            _ => {
                self.scope.moves.extend(candidates.iter().map(|&candidate| (candidate, word.span)));
                // The check waits for `__s`, so that a name which has been moved already gets that error and
                // not this one.
                let state = hygienic!(#meant.state(__live.after(__s)));
                let check = self.check_other(&state, &wording::moved_in_loop(), &[], word.blame());
                (
                    hygienic!(#check let (__s, __live) = (__s.push(#value), #meant.moving(__live));),
                    stored(self, quote!(Move), quote!(take)),
                )
            }
        };
        Ok((quote!(#held #lookup #checks), stored))
    }
}
