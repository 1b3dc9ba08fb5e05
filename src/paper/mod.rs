//! The derivations in Jeremy Gibbons's *Continuation-Passing Style, Defunctionalization,
//! Accumulations, and Associativity*, one module a section and under the paper's names.
//!
//! | Section | Module | Starts from | The law that it needs | Ends at |
//! |---|---|---|---|---|
//! | §2 | [`factorial`] | a recursive product | `×` is associative | a loop on one number |
//! | §3 | [`reverse`] | quadratic reversal | `++` is associative | linear reversal |
//! | §4 | [`flatten`] | quadratic flattening | `++` is associative | a linear loop |
//! | §5 | [`compiler`] | an interpreter | `b^r` is associative, nearly | a compiler |
//! | §6 | [`discussion`] | `id` and `map` on trees | none | zippers and dissections |
//! | §6 | [`verified`] | values in the index | none | a compiler that rustc proves correct |
//!
//! A primed helper such as `fact2'` is spelled `fact2_prime`, and its docs state its law. An
//! abstraction function takes the continuation's argument too: `factabs3 k m` is `factabs3(&k, m)`.
//! The data types mirror the paper's, so their variants are fixed for good.

mod binary;
mod child;
pub mod compiler;
pub mod discussion;
pub mod factorial;
pub mod flatten;
mod integer;
mod list;
pub mod reverse;
pub mod verified;

pub use child::Child;
#[doc(no_inline)]
pub use either::Either;
pub use integer::{Integer, Number, Overflow};
pub use list::List;
