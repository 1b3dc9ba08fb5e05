//! The words that bind and use names.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::Result;

use super::{Check, Expander, Mode};
use crate::closure;
use crate::signature::on_top;
use crate::syntax::{Kind, Word, spelling};
use crate::wording::Wording;

impl Expander {
    /// A type for each spelling, and an alias for each distance from the innermost name.
    pub(super) fn declare_names(&self) -> Option<TokenStream> {
        let root = &self.root;
        let types = (0..self.spellings.len()).map(|number| format_ident!("Name{number}"));
        let (texts, index) = (&self.spellings, |distance: usize| format_ident!("At{distance}"));
        let (nearer, further) = ((0..self.most_names).map(index), (1..=self.most_names).map(index));
        (!texts.is_empty()).then(|| {
            quote! {
                mod __typed_stack_names {
                    #(pub struct #types; impl #root::word::Name for #types { const TEXT: &'static str = #texts; })*
                    pub type At0 = #root::__private::Here;
                    #(pub type #further = #root::__private::There<#nearer>;)*
                }
            }
        })
    }

    fn name_type(&mut self, name: &Ident) -> TokenStream {
        let text = spelling(name);
        let known = self.spellings.iter().position(|other| *other == text);
        let ty = format_ident!("Name{}", known.unwrap_or(self.spellings.len()));
        self.spellings.extend(known.is_none().then_some(text));
        quote!(__typed_stack_names::#ty)
    }

    /// Where the name at this place of the scope is, as a type.
    pub(super) fn index(&self, place: usize) -> TokenStream {
        let alias = format_ident!("At{}", self.scope.names.len() - 1 - place);
        quote!(__typed_stack_names::#alias)
    }

    pub(super) fn group(&mut self, names: &[Ident]) -> TokenStream {
        let (root, types) =
            (self.root.clone(), names.iter().map(|name| self.name_type(name)).collect::<Vec<_>>());
        on_top(&root, quote!(#root::shape::HNil), types)
    }

    /// Statements that check `words` with the names of `group` in scope, and put their value in `body`.
    pub(super) fn within(&mut self, names: &[Ident], words: &[Word]) -> Result<TokenStream> {
        let outer = self.scope.names.len();
        self.scope.names.extend(names.iter().map(spelling));
        self.most_names = self.most_names.max(self.scope.names.len());
        self.scope.is_shown |= !names.is_empty();
        let body = self.steps(words)?;
        self.scope.names.truncate(outer);
        self.scope.moves.retain(|moved| moved.0 < outer);
        Ok(hygienic! {
            let live = live.enter(group);
            let (s, live, body) = #body;
            let live = live.leave(group);
        })
    }

    pub(super) fn binding(
        &mut self,
        word: &Word,
        names: &[Ident],
        rest: &[Word],
    ) -> Result<TokenStream> {
        let (root, group) = (self.root.clone(), self.group(names));
        let check = Check::new(
            Wording::binding(&word.text),
            hygienic!(#root::__private::Open((group, _names))),
        );
        let check = self.check(check.needing_as_many_as(hygienic!(group)), &word.text, word.span);
        let rest = self.within(names, rest)?;
        Ok(hygienic! {
            let group = s.of::<#group>();
            #check
            let (s, _names) = s.unpair();
            #rest
            (s, live, #root::word::Let::<#group, _>::new(body))
        })
    }

    /// A name alone, `set`, `move`, or `apply` on a borrow.
    pub(super) fn use_of(&mut self, name: &Ident, word: &Word) -> TokenStream {
        let (root, text, ty) = (self.root.clone(), spelling(name), self.name_type(name));
        let Some(place) = self.scope.names.iter().rposition(|other| *other == text) else {
            let rule = hygienic!(#root::__private::Knows(s.of::<#ty>(), _names));
            let check =
                self.check(Check::new(Wording::unknown_name(&text), rule), &word.text, word.span);
            return hygienic!(#check (s, live, ()));
        };
        let index = self.index(place);
        let mut checks = TokenStream::new();
        let mut in_state = |this: &mut Self, rule: TokenStream, wording| {
            let check =
                Check::new(wording, hygienic!(#root::__private::#rule(live.state::<#index>())));
            checks.extend(this.check(check, &word.text, word.span));
        };
        if self.scope.moves.iter().any(|moved| moved.0 == place) {
            in_state(self, quote!(Holds), Wording::moved(&text));
        }
        let mut afterwards = TokenStream::new();
        let holds = hygienic!(_names.value_of::<#ty, #index>());
        let among = hygienic!(#root::__private::Among::of(&step, _names, live, s.of::<()>()));
        let (value, check) = match &word.kind {
            Kind::Get(_) => {
                (quote!(Get::<#ty, #index>::new()), Check::new(Wording::get(&text), among))
            }
            Kind::Set(_) => {
                let check =
                    Check::new(Wording::set(&text), among).needing(&Wording::depth(&root, 1));
                (quote!(Set::<#ty, #index>::new()), check)
            }
            Kind::Borrow { is_mutable, function, .. } => {
                let (step, hint) = if *is_mutable {
                    (quote!(ApplyMut), quote!(mutating))
                } else {
                    (quote!(ApplyRef), quote!(borrowing))
                };
                let source = function.to_string();
                let function = match closure::untyped_arity(function)
                    .and_then(|arity| arity.checked_sub(1))
                {
                    Some(count) => {
                        checks.extend(self.arguments(count, Wording::borrow(&text), word));
                        &hygienic!(#root::__private::Arguments::<#count>::#hint(#holds, arguments, #function))
                    }
                    None => function,
                };
                let check = Check::new(Wording::borrow(&text), among)
                    .needing_as_many_as(hygienic!(s.further_arguments_of(&step)));
                (quote!(#step::<#ty, #index, _, _, _, _>::new(#function, #source)), check)
            }
            _ => {
                self.scope.moves.push((place, word.span));
                afterwards = hygienic!(let live = live.moving::<#index>(););
                (
                    quote!(Move::<#ty, #index>::new()),
                    Check::new(Wording::moved_in_loop(&text), among),
                )
            }
        };
        let check = self.check(
            if self.mode == Mode::Require { check.showing(holds) } else { check },
            &word.text,
            word.span,
        );
        hygienic!(#checks let step = #root::word::#value; #check #afterwards (s, live, step))
    }
}
