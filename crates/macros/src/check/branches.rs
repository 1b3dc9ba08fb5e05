//! The words that run one of several blocks.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::Result;
use typed_stack_vocabulary::Entry;

use super::bindings::Namespace;
use super::rule::Blame;
use super::{Checks, entry};
use crate::mentions::spells;
use crate::syntax::{Arm, Word};
use crate::tokens::numbered;
use crate::tree::Way::{Body, Field};
use crate::wording::{self, Wording};

impl Checks<'_> {
    pub(super) fn branch(
        &mut self,
        entry: &Entry,
        [first, second]: [&[Word]; 2],
        word: &Word,
    ) -> Result<TokenStream> {
        let (path, earlier_moves, open) =
            (self.path(entry.ty), self.scope.moves.len(), self.open(entry, &[], word));
        let wanted = |other: &[Word]| crate::growth::of_block(other).filter(|_| entry.text == "if");
        let hiding = if crate::growth::hidden_word(first, wanted(second)).is_some() {
            (first, second)
        } else {
            (second, first)
        };
        let (wording, blame) =
            self.at_the_end(hiding.0, wanted(hiding.1), wording::branches(), word.blame());
        let first = self.inside(&[Field(0)], |this| this.block(first))?;
        let second = self.inside(&[Field(1)], |this| this.block(second))?;
        let meet = self.meet(earlier_moves, &wording, blame);
        Ok(hygienic! {
            #open
            let (__joined, __joined_live, __first) = #first;
            let __s = __kept.after(__joined);
            let (__s, __live, __second) = #second;
            #meet
            (__s, __live, #path(__first, __second))
        })
    }

    /// Statements that check that two paths meet: the one in `__s` and `__live`, and the earlier ones in
    /// `__joined` and `__joined_live`.
    fn meet(&mut self, earlier_moves: usize, wording: &Wording, blame: Blame<'_>) -> TokenStream {
        let stacks = self.check_stack(wording, &[hygienic!(__joined.picture())], blame);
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
                (hygienic!(#meant.state(__this_live.after(__s))), hygienic!(#meant.state(__live)));
            checks.extend(self.check_other(
                &this,
                &wording::moved_in_one_branch(),
                &[other],
                Blame(&format!("move({name})"), span),
            ));
        }
        // A path that has ended agrees with any other, so it takes over the other's states of the names.
        hygienic! {
            let (__live, __this_live) = (__joined.choose(__joined_live, __live), __live);
            let __this_live = __s.choose(__this_live, __live);
            #stacks #checks
        }
    }

    pub(super) fn matching(&mut self, arms: &[Arm], word: &Word) -> Result<TokenStream> {
        let (root, earlier_moves, matched) =
            (self.root, self.scope.moves.len(), self.phantom(&quote!(_)));
        let open = self.open(entry("match"), &[hygienic!(__matched)], word);
        let mut checks = TokenStream::new();
        for (number, arm) in arms.iter().enumerate() {
            let (span, forks) = (&arm.span, forks(number, arms.len()));
            let fields: Vec<_> =
                forks.iter().map(|&is_first| syn::Index::from(usize::from(!is_first))).collect();
            let values = hygienic!(__choices #(.cases().#fields)*);
            let ways: Vec<_> = [Field(1)]
                .into_iter()
                .chain(fields.iter().map(|it| Field(it.index as usize)))
                .chain([Body])
                .collect();
            let words = self.inside(&ways, |this| this.arm(arm, word))?;
            let name = numbered("arm", number);
            let meet = (number > 0)
                .then(|| self.meet(earlier_moves, &wording::branches(), Blame(&word.text, *span)));
            checks.extend(hygienic! {
                let (__joined, __joined_live) = (__s, __live);
                let (__s, __live, #name) = { let (__s, __live, __values) = (__rest.after(__joined), __before, #values); #words };
                #meet
            });
        }
        let (value, choice) = chooser(root, arms, word.span);
        let chooser = quote_spanned!(word.span=> |#value| #choice);
        let borrowed = (!self.program.can_repeat_patterns(arms))
            .then(|| self.export_borrowed(&hygienic!(__kept)))
            .flatten();
        let joined =
            self.joined(&(0..arms.len()).map(|number| numbered("arm", number)).collect::<Vec<_>>());
        Ok(hygienic! {
            let __matched = #matched;
            #open #borrowed
            let (__rest, __before, (__choose, __choices)) = (__s, __live, __kept.matcher(#chooser));
            #checks
            (__s, __live, #root::word::Match(__choose, #joined))
        })
    }

    /// Statements that bind the stack `values` and check the arm, and end in its value.
    fn arm(
        &mut self,
        arm @ Arm { pattern, bindings, body, .. }: &Arm,
        word: &Word,
    ) -> Result<TokenStream> {
        let (root, outer, text, guard) =
            (self.root, self.scope.names.len(), pattern.to_string(), arm.guard());
        self.warn_of_names("a guard", &guard, bindings);
        let (bind, group) = self.bind(bindings, &Ident::new("__values", Span::mixed_site()), word);
        for &own in &self.scope.names[outer..] {
            self.bindings[own].is_read_elsewhere |= spells(&guard, &self.bindings[own].spelling);
        }
        let (body, leave) = (self.block(body)?, self.unbind(outer));
        Ok(
            hygienic!(#bind let (__s, __live, __body) = #body; #leave (__s, __live, #root::word::Arm::<#group, _>::new(#text, __body))),
        )
    }

    /// The arms as a balanced tree.
    fn joined(&self, arms: &[Ident]) -> TokenStream {
        if let [arm] = arms {
            return quote!(#arm);
        }
        let (first, second) = arms.split_at(arms.len() / 2);
        let (root, first, second) = (self.root, self.joined(first), self.joined(second));
        quote!(#root::word::OrElse(#first, #second))
    }
}

/// A variable, and a Rust `match` on it whose value says which arm fits, and has that arm's bindings.
pub fn chooser(root: &TokenTree, arms: &[Arm], span: Span) -> (Ident, TokenStream) {
    let cases = arms.iter().enumerate().map(|(number, Arm { pattern, bindings, braces, .. })| {
        let choice = route(number, arms.len(), quote!(#root::stack![#(#bindings),*]));
        // rustc suggests a missing arm after the last, so that has to end where the user's does.
        let choice = quote_spanned!(*braces=> { #choice });
        quote!(#pattern => #choice)
    });
    let value = Ident::new("__typed_stack_value", span);
    let choice = quote_spanned!(span=> match #value { #(#cases)* });
    (value, choice)
}

/// `inner` in the `Ok`s and `Err`s that lead to one of `count` arms, as an expression or a pattern.
pub fn route(arm: usize, count: usize, inner: TokenStream) -> TokenStream {
    forks(arm, count).into_iter().rfold(inner, |inner, is_first| match is_first {
        true => quote!(::core::result::Result::Ok(#inner)),
        false => quote!(::core::result::Result::Err(#inner)),
    })
}

/// The way down the tree of arms to one of them: at each fork, whether it lies in the first part.
fn forks(mut arm: usize, mut count: usize) -> Vec<bool> {
    let mut route = Vec::new();
    while let half @ 1.. = count / 2 {
        route.push(arm < half);
        (arm, count) = if arm < half { (arm, half) } else { (arm - half, count - half) };
    }
    route
}
