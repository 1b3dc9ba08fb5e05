//! §5.5 and §5.6 with a type for each constructor, so that rustc checks the definitions.
//!
//! A data type of the paper is a trait here, and its index is the associated type `R`. A function
//! is a method, and each of its clauses stands in the impl for its constructor, under a comment with
//! the Idris. rustc checks each impl once, for all indices, so a clause that leaves another *shape*
//! does not compile. One that keeps the shape does, as `rep7` with its operands swapped would. Only
//! tests catch that here; [`verified`](crate::paper::verified) puts the values in the index too.
//!
//! ```
//! use typed_stack::paper::compiler::structural::*;
//! use typed_stack::paper::compiler::{self as flat, Instr::*};
//!
//! let expr = Diff(Diff(Lit(3), Lit(4)), Lit(5));
//! assert_eq!(expr.rep7().abs7(), -6);
//! assert_eq!(expr.compile7(), [PushI(3), PushI(4), SubI, PushI(5), SubI]);
//! assert_eq!(expr.rep6().rotate7().into_flat(), flat::rep7(&"(3 - 4) - 5".parse()?));
//! # Ok::<(), flat::ParseExprError>(())
//! ```
//!
//! The price is that the shape of an expression is its type, so it cannot be read at run time.
//! That is what the [flat form](super::ExprRep7) is for.

mod associativity;
mod expr;
mod index;
mod linear;
mod tree_shaped;

pub use associativity::append7_both_ways;
pub use expr::{Diff, Expr, Lit};
pub use index::{Append, Family, Types};
pub use linear::{BRet7, BSub7, ExprRep7, Halt7};
pub use tree_shaped::{B1, B2, ExprRep6, Ret6, Sub6};

mod sealed {
    pub trait Sealed {}
}
