//! The words that run one of several blocks.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Result;
use typed_stack_vocabulary::Entry;

use super::bindings::Namespace;
use super::check::Blame;
use super::{Expander, entry, numbered};
use crate::mentions::mentions;
use crate::pattern::split_guard;
use crate::syntax::{Arm, Word, spelling};
use crate::wording;

impl Expander {
    pub(super) fn branch(
        &mut self,
        entry: &Entry,
        [first, second]: [&[Word]; 2],
        word: &Word,
    ) -> Result<TokenStream> {
        let (path, earlier_moves, open) =
            (self.path(entry.ty), self.scope.moves.len(), self.open(entry, &[], word));
        let (first, second) = (self.block(first)?, self.block(second)?);
        let meet = self.meet(earlier_moves, word.blame());
        Ok(hygienic! {
            #open
            let (joined, joined_live, first) = #first;
            let s = kept.after(joined);
            let (s, live, second) = #second;
            #meet
            (s, live, #path(first, second))
        })
    }

    /// Statements that join the path in `s` and `live` to those in `joined` and `joined_live`.
    fn meet(&mut self, earlier_moves: usize, blame: Blame<'_>) -> TokenStream {
        let stacks = self.check_stack(&wording::branches(), &[hygienic!(joined.picture())], blame);
        if !self.scope.has_moves {
            return stacks;
        }
        let (mut moves, mut checks) =
            (self.scope.moves[earlier_moves..].to_vec(), TokenStream::new());
        moves.sort_by_key(|moved| moved.0);
        moves.dedup_by_key(|moved| moved.0);
        for (binding, span) in moves {
            let (meant, name) =
                (self.exactly(Namespace::Names, binding), self.bindings[binding].spelling.clone());
            let (this, other) =
                (hygienic!(#meant.state(this_live.after(s))), hygienic!(#meant.state(live)));
            checks.extend(self.check_other(
                &this,
                &wording::moved_in_one_branch(&name),
                &[other],
                Blame(&format!("move({name})"), span),
            ));
        }
        // A path that has ended takes the states of the other.
        hygienic! {
            let (live, this_live) = (joined.choose(joined_live, live), live);
            let this_live = s.choose(this_live, live);
            #stacks #checks
        }
    }

    pub(super) fn matching(&mut self, arms: &[Arm], word: &Word) -> Result<TokenStream> {
        let (root, earlier_moves, matched) =
            (self.root.clone(), self.scope.moves.len(), self.phantom(&quote!(_)));
        let open = self.open(entry("match"), &[hygienic!(matched)], word);
        let (mut cases, mut checks) = (Vec::new(), TokenStream::new());
        for (number, arm) in arms.iter().enumerate() {
            let Arm { pattern, bindings, span, braces, .. } = arm;
            let (mut choice, mut values) =
                (quote!(#root::stack![#(#bindings),*]), hygienic!(choices));
            let route = route(number, arms.len());
            for &is_first in route.iter().rev() {
                let side = if is_first { quote!(Ok) } else { quote!(Err) };
                choice = quote!(::core::result::Result::#side(#choice));
            }
            for &is_first in &route {
                values =
                    if is_first { quote!(#values.cases().0) } else { quote!(#values.cases().1) };
            }
            // rustc suggests a missing arm after the last, so that has to end where the user's does.
            let choice = quote_spanned!(*braces=> { #choice });
            cases.push(quote!(#pattern => #choice));
            let (name, words) = (numbered("arm", number), self.arm(arm)?);
            let meet = (number > 0).then(|| self.meet(earlier_moves, Blame(&word.text, *span)));
            checks.extend(hygienic! {
                let (joined, joined_live) = (s, live);
                let (s, live, #name) = { let (s, live, values) = (rest.after(joined), before, #values); #words };
                #meet
            });
        }
        let value = Ident::new("__typed_stack_value", word.span);
        let chooser = quote_spanned!(word.span=> |#value| match #value { #(#cases)* });
        let joined =
            self.joined(&(0..arms.len()).map(|number| numbered("arm", number)).collect::<Vec<_>>());
        Ok(hygienic! {
            let matched = #matched;
            #open
            let (rest, before, (choose, choices)) = (s, live, kept.matcher(#chooser));
            #checks
            (s, live, #root::word::Match(choose, #joined))
        })
    }

    /// Statements that bind the stack `values` and check the arm, and end in its value.
    fn arm(&mut self, Arm { pattern, bindings, body, .. }: &Arm) -> Result<TokenStream> {
        let (root, outer, text) = (self.root.clone(), self.scope.names.len(), pattern.to_string());
        let head: Vec<_> = pattern.clone().into_iter().collect();
        let guard = split_guard(&head).1.iter().cloned().collect();
        self.warn_of_names("a guard", &guard, bindings);
        let (bind, group) = self.bind(bindings, &Ident::new("values", Span::mixed_site()));
        for mention in mentions(&guard, &[]) {
            for &own in &self.scope.names[outer..] {
                self.bindings[own].is_read |=
                    self.bindings[own].spelling == spelling(&mention.name);
            }
        }
        let (body, leave) = (self.block(body)?, self.unbind(outer));
        Ok(
            hygienic!(#bind let (s, live, body) = #body; #leave (s, live, #root::word::Arm::<#group, _>::new(#text, body))),
        )
    }

    /// The arms as a balanced tree.
    fn joined(&self, arms: &[Ident]) -> TokenStream {
        if let [arm] = arms {
            return quote!(#arm);
        }
        let (first, second) = arms.split_at(arms.len() / 2);
        let (root, first, second) = (&self.root, self.joined(first), self.joined(second));
        quote!(#root::word::OrElse(#first, #second))
    }
}

/// The way down that tree to an arm: at each fork, whether it lies in the first part.
fn route(mut arm: usize, mut count: usize) -> Vec<bool> {
    let mut route = Vec::new();
    while let half @ 1.. = count / 2 {
        route.push(arm < half);
        (arm, count) = if arm < half { (arm, half) } else { (arm - half, count - half) };
    }
    route
}
