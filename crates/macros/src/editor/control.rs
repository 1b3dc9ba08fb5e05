//! The words that have blocks, and the exits, for an editor.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use typed_stack_vocabulary::look_up;

use super::plain::effect;
use super::{Sketch, phantom};
use crate::check::subject;
use crate::syntax::{Arm, Kind, Loop, Pass, Word, spelling};
use crate::tokens::numbered;

/// The variable for the stacks that a `break` and a `continue` to this label leave.
fn stacks_at(label: Option<&Ident>) -> Ident {
    Ident::new(&format!("__label_{}", label.map(spelling).unwrap_or_default()), Span::mixed_site())
}

impl Sketch<'_> {
    /// An expression for the stack after a block that starts from `start`.
    fn block(&mut self, start: &TokenStream, words: &[Word]) -> TokenStream {
        let words = self.words(words);
        hygienic!({ let __s = #start; #words __s })
    }

    pub(super) fn control(&mut self, word: &Word) -> TokenStream {
        let (root, here) = (self.root, hygienic!(__s));
        let stack = match &word.kind {
            Kind::Exit(entry, label) => {
                let (stacks, gone) = (stacks_at(label.as_ref()), self.gone());
                let wanted = match entry.text {
                    "break" => quote!(#stacks.0),
                    "continue" => quote!(#stacks.1),
                    _ => hygienic!(__returned),
                };
                return hygienic!(__s.pair(#wanted).agree(); #gone);
            }
            Kind::Branch(entry, first, second) => {
                let (word, first, second) = (
                    self.of(entry),
                    self.block(&hygienic!(__first), first),
                    self.block(&hygienic!(__second), second),
                );
                hygienic!(let (__first, __second) = __s.then::<#word, _>().unpair(); let __first = #first; __first.meets(#second))
            }
            Kind::Match(arms) => self.matching(arms),
            Kind::Loop(it) => self.looping(it, word),
            Kind::Labelled(label, body) => {
                let (stacks, body) = (stacks_at(Some(label)), self.block(&here, body));
                hygienic!(let __left = __Checker::NEW; let #stacks = (__left, __left); let __s = #body; __s.pair(__left).agree(); __left)
            }
            Kind::Scope(body) => {
                let body = self.block(&here, body);
                hygienic!(let __returned = __Checker::NEW; let __s = #body; __s.pair(__returned).agree(); __s.or(__returned))
            }
            Kind::Checked(body) => self.block(&here, body),
            Kind::Dip(count, body) => {
                let (word, body) =
                    (quote!(#root::word::Dip<#count>), self.block(&hygienic!(__rest), body));
                let split = match count.to_string().trim_end_matches("usize").parse() {
                    Ok(count) => self.split(count),
                    Err(_) => {
                        hygienic!(let (__rest, __top) = __s.opens(__Checker::<#word>::NEW).unpair();)
                    }
                };
                hygienic!(#split let __s = #body; __s.under(__top))
            }
            Kind::Pass(pass) => self.pass(pass, word),
            _ => unreachable!("the other words have no blocks"),
        };
        hygienic!(let __s = { #stack };)
    }

    fn looping(
        &mut self,
        Loop { entry, label, condition, body }: &Loop,
        word: &Word,
    ) -> TokenStream {
        let (root, opener) = (self.root, self.of(entry));
        let start = match condition {
            Some(condition) => {
                let condition = self.block(&hygienic!(__s), condition);
                hygienic!(let (__turn, __tested) = (__s, #condition); let (__first, __left) = __tested.then::<#opener, _>().unpair();)
            }
            None if entry.text == "loop" => {
                hygienic!(let (__first, __turn, __left) = (__s, __s, __s);)
            }
            None => {
                hygienic!(let (__first, __left) = __s.then::<#opener, _>().unpair(); let __turn = __left;)
            }
        };
        let (stacks, body) =
            ([stacks_at(None), stacks_at(label.as_ref())], self.block(&hygienic!(__first), body));
        let left = if word.kind.always_exits() {
            phantom(&quote!(#root::shape::Gone))
        } else {
            hygienic!(__left)
        };
        hygienic!(#start #(let #stacks = (__left, __turn);)* let __s = #body; __s.pair(__turn).agree(); #left)
    }

    /// Each arm leaves its stack in a variable of its own, since the arms of a Rust `match` must have one
    /// type.
    fn matching(&mut self, arms: &[Arm]) -> TokenStream {
        let opener = look_up("match").map(|entry| self.of(entry));
        let ends: Vec<_> = (0..arms.len()).map(|number| numbered("end", number)).collect();
        let arm = |(Arm { pattern, bindings, body, .. }, end): (&Arm, &Ident)| {
            let outer = self.names.len();
            self.names.extend_from_slice(bindings);
            let body = self.block(&hygienic!(__rest), body);
            self.names.truncate(outer);
            quote!(#pattern => { #end.is(#body); })
        };
        let arms: Vec<_> = arms.iter().zip(&ends).map(arm).collect();
        let (first, others) = (&ends[0], &ends[1..]);
        hygienic! {
            let (__rest, __value) = __s.then::<#opener, _>().unpair();
            #(let #ends = __Checker::NEW;)*
            match __value.conjure() { #(#arms)* }
            #first #(.meets(#others))*
        }
    }

    fn pass(&mut self, Pass { function, arguments, blocks }: &Pass, word: &Word) -> TokenStream {
        let (root, subject, effect) = (self.root, subject(), effect(word));
        let parameters: Vec<_> =
            (0..blocks.len()).map(|number| numbered("block", number)).collect();
        let bodies: Vec<_> =
            blocks.iter().map(|block| self.block(&hygienic!(__given), &block.0)).collect();
        hygienic! {
            #(let #parameters = __Checker::SKETCH;)*
            let __arguments = __Checker::type_of(&#root::stack![#arguments])#(.push(#parameters))*;
            let __made = __arguments.result_of(&#function);
            let __subject = __s.subject_of(__made);
            let __word = #subject.fitted(#root::word::Splice(__made.conjure()));
            let __s = __s.then_word(&__word);
            #(let (__given, __wanted) = #parameters.effect(); let __end = #bodies; __end.pair(__wanted).agree();)*
            #effect
            __s
        }
    }
}
