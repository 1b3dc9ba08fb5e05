//! The stack of a run, as variables.
//!
//! The values near the top each have a variable, and the rest is one `HList`. So a shuffle only renames,
//! and a large value stays where it is while its neighbours move. How many values are on top is a matter
//! of layout alone: where the checks hold, the rest has whatever a word needs.
//!
//! The variables are declared bottom to top, and after all names. A panic then drops the stack from the
//! top down, and the names after it.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::{Reached, Run};

#[derive(Clone)]
pub struct Stack {
    pub rest: Ident,
    /// Bottom to top.
    pub top: Vec<Ident>,
    /// Whether it comes straight from a splice, which may leave `Gone`.
    pub may_be_gone: bool,
    /// The bindings that have been moved on the way here.
    pub moved: Vec<usize>,
}

impl Stack {
    /// The variables as a tuple, which is both an expression and a pattern.
    pub fn tuple(&self) -> TokenStream {
        let (rest, top) = (&self.rest, &self.top);
        quote!((#rest, #(#top,)*))
    }
}

impl Run<'_> {
    /// `values` on top of `below`, as an expression or a pattern.
    pub(super) fn on(&self, below: impl ToTokens, values: &[impl ToTokens]) -> TokenStream {
        let root = self.checks.root;
        values.iter().fold(
            below.to_token_stream(),
            |tail, head| quote!(#root::shape::HCons { tail: #tail, head: #head }),
        )
    }

    pub(super) fn list(&self, values: &[impl ToTokens]) -> TokenStream {
        let root = self.checks.root;
        self.on(quote!(#root::shape::HNil), values)
    }

    pub(super) fn packed(&self, stack: &Stack) -> TokenStream {
        self.on(&stack.rest, &stack.top)
    }

    /// The stack that is the `HList` of this expression.
    pub(super) fn whole(&mut self, list: &TokenStream) -> Stack {
        Stack { rest: self.value(list), top: Vec::new(), may_be_gone: false, moved: Vec::new() }
    }

    /// Puts the `HList` of this expression in the place of the stack.
    pub(super) fn replace(&mut self, stack: &mut Stack, list: &TokenStream) {
        (stack.rest, stack.top, stack.may_be_gone) = (self.value(list), Vec::new(), false);
    }

    /// New variables for a stack like this one, with `count` values on top. They are not declared yet.
    pub(super) fn like(&mut self, stack: &Stack, count: usize) -> Stack {
        Stack {
            rest: self.fresh(),
            top: (0..count).map(|_| self.fresh()).collect(),
            ..stack.clone()
        }
    }

    /// Declares the variables again, so that they are dropped before all that has been declared so far.
    pub(super) fn renew(&mut self, stack: &Stack) {
        for variable in [&stack.rest].into_iter().chain(&stack.top) {
            self.emit(quote!(let #variable = #variable;));
        }
    }

    /// Gives at least the top `count` values a variable each.
    pub(super) fn expose(&mut self, stack: &mut Stack, count: usize) {
        let Some(missing @ 1..) = count.checked_sub(stack.top.len()) else { return };
        let mut lower = self.like(stack, missing);
        let (pattern, rest, upper) = (self.packed(&lower), &stack.rest, &stack.top);
        self.emit(quote!(let #pattern = #rest; #(let #upper = #upper;)*));
        lower.top.append(&mut stack.top);
        *stack = Stack { may_be_gone: false, ..lower };
    }

    /// Pops `count` values, and gives them bottom to top.
    pub(super) fn take(&mut self, stack: &mut Stack, count: usize) -> Vec<Ident> {
        self.expose(stack, count);
        stack.top.split_off(stack.top.len() - count)
    }

    pub(super) fn pop(&mut self, stack: &mut Stack) -> Ident {
        self.take(stack, 1).remove(0)
    }

    pub(super) fn push(&mut self, stack: &mut Stack, value: &TokenStream) {
        stack.top.push(self.value(value));
        stack.may_be_gone = false;
    }

    /// The stack where it meets another, whose type it takes if it is gone.
    pub(super) fn arrived(&mut self, mut stack: Stack) -> Stack {
        if stack.may_be_gone {
            let gone = self.packed(&stack);
            self.replace(&mut stack, &hygienic!(__run.becomes(#gone)));
        }
        stack
    }

    /// A tuple of the stack with just `count` values on top, for a place where paths meet.
    pub(super) fn carried(&mut self, stack: Stack, count: usize) -> TokenStream {
        let mut stack = self.arrived(stack);
        let top = self.take(&mut stack, count);
        let rest = self.packed(&stack);
        hygienic!(__run.pass((#rest, #(#top,)*)))
    }

    /// Runs `part` in a Rust block of its own, at whose end its names are dropped.
    pub(super) fn enclosed(&mut self, part: impl FnOnce(&mut Self) -> Reached) -> Reached {
        let (code, reached) = self.apart(part);
        let tuple = reached.as_ref().map(Stack::tuple);
        self.emit(match tuple {
            Some(tuple) => hygienic!(let #tuple = { #code #tuple };),
            None => hygienic!({ #code }),
        });
        reached
    }
}
