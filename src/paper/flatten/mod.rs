//! §4: from quadratic flattening of a tree to a linear loop.
//!
//! | Stage | Items | What changes | Time |
//! |---|---|---|---|
//! | §4 | [`Tree`], [`flatten`] | | quadratic |
//! | §4.1 | [`flatten2`] | continuations, left child first | quadratic |
//! | §4.2 | [`flatten3`], [`FlatCont3`], [`flatabs3`] | continuations as data | quadratic |
//! | §4.3 | [`flatten4`], [`FlatCont4`], [`flatabs4`] | that data as a list | quadratic |
//! | §4.4 | [`flatten5`], [`flatten6`], [`FlatCont6`], [`flatabs6`] | right child first | quadratic |
//! | §4.5 | [`flatten7`], [`FlatCont7`], [`flatabs7`], [`lefts`], [`rights`] | frames sorted by kind | linear |
//! | §4.5 | [`flatten8`], [`flatabs8`], [`flatten9`] | tidying | linear |
//!
//! The worst input of the quadratic stages is a tree that leans to the left.
//! `cargo run --example costs` counts their steps.
//!
//! ```
//! use typed_stack::paper::List;
//! use typed_stack::paper::flatten::{Tree, Tree::Tip, flatten9};
//!
//! let tree = Tree::bin(Tree::bin(Tip('a'), Tip('b')), Tip('c'));
//! assert_eq!(flatten9(&tree), List::from(['a', 'b', 'c']));
//! ```

mod left_first;
mod linear;
mod right_first;
mod tree;

pub use left_first::{
    FlatCont3, FlatCont4, flatabs3, flatabs4, flatten, flatten2, flatten2_prime, flatten3,
    flatten3_prime, flatten4, flatten4_prime,
};
pub use linear::{
    FlatCont7, flatabs7, flatabs8, flatten7, flatten7_prime, flatten8, flatten8_prime, flatten9,
    flatten9_prime, lefts, rights,
};
pub use right_first::{FlatCont6, flatabs6, flatten5, flatten5_prime, flatten6, flatten6_prime};
pub use tree::Tree;
