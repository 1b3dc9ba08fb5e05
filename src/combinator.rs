//! Words that take blocks. Each is an ordinary definition, and its source is a line or two.
//!
//! A *block* is words in braces after a splice, as in `#keep { neg }`. It gets its types from the stack at
//! that place, and reads the names around it. In the effects here, `...R` stands for whatever lies lower on
//! the stack, so a block can reach down into that too.
//!
//! ```
//! use typed_stack::combinator::{bi, filter, fold};
//! use typed_stack::program;
//!
//! let mean_above = program! {
//!     ( all: Vec<f64>, least: f64 -- f64 )
//!     move(all) #filter { least > }
//!     #bi { 0.0 #fold { + } } { apply(|kept| kept.len()) to_f64 } /
//! };
//! assert_eq!(mean_above.call((vec![1.0, 4.0, 6.0], 2.0)), 5.0);
//! ```

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use crate::define;
use crate::shape::Shape;

define! {
    /// `( ...R, X -- ...O, X )`: runs the block on the top value, and then puts a copy of that back.
    ///
    /// `dup` makes the copy, and `dip` keeps it out of the block's way.
    ///
    /// ```
    /// # use typed_stack::{combinator::keep, program};
    /// assert_eq!(program! { 2 #keep { neg } }.call(()), (-2, 2));
    /// ```
    pub def keep<R: Shape, X: Clone, O: Shape>(block: { ...R, X -- ...O }) ( ...R, X -- ...O, X ) {
        dup dip { #block }
    }

    /// `( ...R, X -- ...P )`: runs two blocks on one value. It is [`keep`], and then the second block.
    ///
    /// ```
    /// # use typed_stack::{combinator::bi, program};
    /// assert_eq!(program! { 9.0 #bi { sqrt } { 0.0 > } }.call(()), (3.0, true));
    /// ```
    pub def bi<R: Shape, X: Clone, O: Shape, P: Shape>(first: { ...R, X -- ...O }, second: { ...O, X -- ...P })
        ( ...R, X -- ...P ) {
        #keep(first) #second
    }

    /// `( ...R, X -- ...Q )`: runs three blocks on one value. It is [`keep`], and then [`bi`].
    ///
    /// ```
    /// # use typed_stack::{combinator::tri, program};
    /// assert_eq!(program! { 3 #tri { 1 + } { 2 * } { 0 > } }.call(()), (4, 6, true));
    /// ```
    pub def tri<R: Shape, X: Clone, O: Shape, P: Shape, Q: Shape>(
        first: { ...R, X -- ...O },
        second: { ...O, X -- ...P },
        third: { ...P, X -- ...Q },
    ) ( ...R, X -- ...Q ) {
        #keep(first) #bi(second, third)
    }

    /// `( X, X -- Y, Y )`: runs one block on each of two values, the lower first.
    ///
    /// The two runs have different stacks below them, and a block has one type. So this block sees its value alone.
    ///
    /// ```
    /// # use typed_stack::{combinator::both, program};
    /// assert_eq!(program! { 3 4 #both { dup * } + }.call(()), 25);
    /// ```
    pub def both<X, Y>(block: { X -- Y }) ( X, X -- Y, Y ) {
        dip { #block } #block
    }

    /// `( ...R, bool -- ...R )`: runs the block if it pops `true`.
    ///
    /// The block may not run, so it has to leave the stack that it finds.
    ///
    /// ```
    /// # use typed_stack::{combinator::when, program};
    /// assert_eq!(program! { -7 dup 0 < #when { neg } }.call(()), 7);
    /// ```
    pub def when<R: Shape>(block: { ...R -- ...R }) ( ...R, bool -- ...R ) {
        if { #block }
    }

    /// `( ...R, bool -- ...R )`: runs the block if it pops `false`.
    ///
    /// ```
    /// # use typed_stack::{combinator::unless, program};
    /// assert_eq!(program! { 0 dup 0 > #unless { drop 1 } }.call(()), 1);
    /// ```
    pub def unless<R: Shape>(block: { ...R -- ...R }) ( ...R, bool -- ...R ) {
        not #when(block)
    }

    /// `( ...R, I, A -- ...R, A )`: joins each item in turn to a running value, which starts as the top one.
    ///
    /// The running value just stays on the stack, where `each` puts the next item on it.
    ///
    /// ```
    /// # use typed_stack::{combinator::fold, program};
    /// assert_eq!(program! { push(1..=4) 1 #fold { * } }.call(()), 24);
    /// ```
    pub def fold<R: Shape, I: IntoIterator, A>(block: { ...R, A, I::Item -- ...R, A }) ( ...R, I, A -- ...R, A ) {
        swap each { #block }
    }

    /// `( ...R, I -- ...R, Vec<Y> )`: collects what the block makes of each item.
    ///
    /// The vector has a name, and so is not on the stack that the block sees.
    ///
    /// ```
    /// # use typed_stack::{combinator::map, program};
    /// assert_eq!(program! { 10 push([1, 2]) #map { over + } }.call(()), (10, vec![11, 12]));
    /// ```
    #[cfg(feature = "alloc")]
    pub def map<R: Shape, I: IntoIterator, Y>(block: { ...R, I::Item -- ...R, Y }) ( ...R, I -- ...R, Vec<Y> ) {
        eval(Vec::new()) let(all)
        each { #block let(made) eval(all.push(made);) }
        move(all)
    }

    /// `( ...R, I -- ...R, Vec<I::Item> )`: collects the items for which the block leaves `true`.
    ///
    /// The block takes a copy of each, so it may use that up.
    ///
    /// ```
    /// # use typed_stack::{combinator::filter, program};
    /// assert_eq!(program! { push(1..6) #filter { 2 % 0 == } }.call(()), [2, 4]);
    /// ```
    #[cfg(feature = "alloc")]
    pub def filter<R: Shape, I: IntoIterator<Item: Clone>>(block: { ...R, I::Item -- ...R, bool })
        ( ...R, I -- ...R, Vec<I::Item> ) {
        eval(Vec::new()) let(all)
        each { let(item) item #block if { eval(all.push(item);) } }
        move(all)
    }

    /// `( ...R, I -- ...R, bool )`: says whether the block leaves `true` for some item. It stops at the first.
    ///
    /// ```
    /// # use typed_stack::{combinator::any, program};
    /// assert!(program! { push(1..) #any { 100 > } }.call(()));
    /// ```
    pub def any<R: Shape, I: IntoIterator>(block: { ...R, I::Item -- ...R, bool }) ( ...R, I -- ...R, bool ) {
        each { #block if { true return } } false
    }

    /// `( ...R, I -- ...R, bool )`: says whether the block leaves `true` for every item.
    ///
    /// That is so unless [`any`] finds one for which it does not, and a block can be passed on inside another.
    ///
    /// ```
    /// # use typed_stack::{combinator::all, program};
    /// assert!(!program! { push([2, 3]) #all { 2 % 0 == } }.call(()));
    /// ```
    pub def all<R: Shape, I: IntoIterator>(block: { ...R, I::Item -- ...R, bool }) ( ...R, I -- ...R, bool ) {
        #any { #block not } not
    }
}
