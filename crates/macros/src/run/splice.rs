//! Splices whose program is made anew on each run: one that is passed blocks, and a definition inside
//! another. Such a program has the lifetimes of this run, and a definition can recurse.

use proc_macro2::TokenStream;
use quote::quote;

use super::stack::Stack;
use super::{Run, call};
use crate::check::{named_word, subject};
use crate::mentions::spells;
use crate::syntax::{Pass, Word};

impl Run<'_> {
    /// An expression for the item at this path, which a name of the same spelling must not hide.
    fn item(&mut self, path: &TokenStream) -> TokenStream {
        if !self.program.names.iter().any(|name| spells(path, name)) {
            return path.clone();
        }
        let item = self.fresh();
        self.preamble.extend(quote!(let #item = &#path;));
        quote!((*#item))
    }

    /// Runs `value`, a `Splice`, on a stack that is one list.
    fn run_fitted(&mut self, value: &TokenStream, word: &Word, mut stack: Stack) -> Stack {
        let (subject, whole) = (subject(), &stack.rest);
        let run = call(word.span, "run", &quote!(&#subject.fitted(#value), #whole));
        self.replace(&mut stack, &run);
        Stack { may_be_gone: true, ..stack }
    }

    pub(super) fn deferred(&mut self, name: &TokenStream, word: &Word, mut stack: Stack) -> Stack {
        let (root, packed, item) = (self.checks.root, self.packed(&stack), self.item(name));
        self.replace(&mut stack, &packed);
        let (spliced, whole) = (named_word(root, &item, word, false), &stack.rest);
        let spliced = self.value(&hygienic!(__run.pass(#spliced)));
        self.emit(hygienic!(let __subject = #root::__private::Checker::type_of(&#whole).subject(&#spliced);));
        self.run_fitted(&quote!(#spliced), word, stack)
    }

    pub(super) fn pass(
        &mut self,
        Pass { function, blocks, .. }: &Pass,
        word: &Word,
        mut stack: Stack,
    ) -> Stack {
        let (root, packed, stored, item) =
            (self.checks.root, self.packed(&stack), self.stored(word), self.item(function));
        self.replace(&mut stack, &packed);
        let (function, held) = (
            self.value(&quote!(&#item)),
            self.value(&call(word.span, "copy", &quote!(&#stored.0))),
        );
        let parameters: Vec<_> = blocks
            .iter()
            .map(|_| self.value(&quote!(#root::__private::Checker::PROGRAM)))
            .collect();
        let (types, whole, subject) =
            (quote!(#root::__private::Checker::type_of), &stack.rest, subject());
        self.emit(hygienic! {
            let __subject = #types(&#whole).subject_of(__run.result(#function, #types(&#held)#(.push(#parameters))*));
            __run.takes(&#whole, #subject.parts().0);
        });
        let argument = |((words, _), parameter): (&(Vec<Word>, _), _)| {
            let closure = self.block_closure(words, &stack);
            let closure = self.value(&quote!(#parameter.words(#closure)));
            self.value(&quote!(#parameter.block(&#closure)))
        };
        let arguments: Vec<_> = blocks.iter().zip(&parameters).map(argument).collect();
        let arguments = self.on(&held, &arguments);
        let made = self.applied(&quote!(#function), &arguments, word);
        self.run_fitted(&hygienic!(#root::word::Splice(__run.only(#made))), word, stack)
    }

    fn block_closure(&mut self, words: &[Word], around: &Stack) -> TokenStream {
        let outer = std::mem::replace(&mut self.is_in_passed_block, true);
        let (code, end) = self.apart(|run| {
            let stack = Stack {
                moved: around.moved.clone(),
                ..run.whole(&hygienic!(__run.pass(__inputs)))
            };
            let stack = run.block(words, stack)?;
            let stack = run.arrived(stack);
            let packed = run.packed(&stack);
            Some(hygienic!(__run.pass(#packed)))
        });
        self.is_in_passed_block = outer;
        hygienic!(|__is_checked, __inputs| { let __run = &__run.within(__is_checked); #code #end })
    }
}
