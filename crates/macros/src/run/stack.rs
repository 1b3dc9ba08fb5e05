//! The stack of a run, as variables.
//!
//! The values near the top each have a variable, and the rest is one `HList`. So a shuffle only renames,
//! and a large value stays where it is while its neighbours move. How many values are on top is a matter
//! of layout alone: where the checks hold, the rest has whatever a word needs.
//!
//! The variables are declared bottom to top, and after all names. A panic then drops the stack from the
//! top down, and the names after it. No variable is declared twice, so one that a block still has in its
//! old place has not been touched, and need not be moved where paths meet.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::{Reached, Run};

#[derive(Clone)]
pub struct Stack {
    pub rest: Ident,
    /// The variables of the values near the top, bottom to top.
    pub top: Vec<Ident>,
    /// Whether the stack comes straight from a splice, which may not return and so leave `Gone`.
    pub may_be_gone: bool,
    /// The bindings that have been moved on the way here.
    pub moved: Vec<usize>,
}

impl Stack {
    /// The variable of the rest, and then those of the top.
    pub fn variables(&self) -> impl Iterator<Item = &Ident> {
        [&self.rest].into_iter().chain(&self.top)
    }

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

    /// Moves these values to new variables, which are dropped before all that has been declared so far.
    pub(super) fn redeclare(&mut self, variables: &mut [Ident]) {
        for variable in variables {
            *variable = self.value(&quote!(#variable));
        }
    }

    /// Redeclares the whole stack.
    pub(super) fn renew(&mut self, stack: &mut Stack) {
        self.redeclare(std::slice::from_mut(&mut stack.rest));
        self.redeclare(&mut stack.top);
    }

    /// Gives at least the top `count` values a variable each.
    pub(super) fn expose(&mut self, stack: &mut Stack, count: usize) {
        let Some(missing @ 1..) = count.checked_sub(stack.top.len()) else { return };
        let mut lower = self.like(stack, missing);
        let (pattern, rest) = (self.packed(&lower), &stack.rest);
        self.emit(quote!(let #pattern = #rest;));
        self.redeclare(&mut stack.top);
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

    /// The stack as it arrives where paths meet. If it may be `Gone`, it is converted to the type of the
    /// other paths.
    pub(super) fn arrived(&mut self, mut stack: Stack) -> Stack {
        if stack.may_be_gone {
            let gone = self.packed(&stack);
            self.replace(&mut stack, &hygienic!(__run.becomes(#gone)));
        }
        stack
    }

    /// Expressions for the rest and for just `count` values on top, for a place where paths meet.
    pub(super) fn parts(&mut self, stack: Stack, count: usize) -> Vec<TokenStream> {
        let mut stack = self.arrived(stack);
        let top = self.take(&mut stack, count);
        [self.packed(&stack)].into_iter().chain(top.iter().map(ToTokens::to_token_stream)).collect()
    }

    /// Runs `part` in a Rust block of its own, at whose end its names are dropped.
    pub(super) fn enclosed(&mut self, part: impl FnOnce(&mut Self) -> Reached) -> Reached {
        let (code, reached) = self.apart(part);
        let Some(inner) = reached else {
            self.emit(hygienic!({ #code }));
            return None;
        };
        let outer = self.like(&inner, inner.top.len());
        let (pattern, tuple) = (outer.tuple(), inner.tuple());
        self.emit(hygienic!(let #pattern = { #code #tuple };));
        Some(outer)
    }
}
