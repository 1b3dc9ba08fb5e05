//! §5: from an interpreter to a compiler, by the associativity of generalized composition.
//!
//! | Stage | Items | What it is |
//! |---|---|---|
//! | §5 | [`Expr`], [`eval`] | the direct evaluator |
//! | §5.1 | [`eval2`], [`eval3`] | in continuation-passing style, then as an abstract machine |
//! | §5.2 | [`compile4`], [`exec4`], [`eval4`] | the goal: a stack machine, which can underflow |
//! | §5.4 | [`halt`], [`ret`], [`sub`], [`eval5`] | `eval2` written with [`b`](crate::compose::b) |
//! | §5.5 | [`ExprRep6`], [`rep6`], [`abs6`], [`eval6`] | that expression as data: tree-shaped code |
//! | §5.6 | [`ExprRep7`], [`append7`], [`rotate7`], [`rep7`], [`abs7`], [`compile7`] | the tree rotated into linear code, which cannot underflow |
//!
//! The last two stages come in two forms. The *flat* form, in this module, compiles an expression
//! that is read at run time, and rustc checks its uses. In the [`structural`] form the expression
//! is a type, and rustc checks the definitions too, as Idris does.
//!
//! ```
//! use typed_stack::paper::compiler::{Instr::*, *};
//!
//! let expr: Expr = "(3 - 4) - 5".parse()?;
//! assert_eq!(eval7(&expr), -6);
//! assert_eq!(compile7(&expr), [PushI(3), PushI(4), SubI, PushI(5), SubI]);
//! assert_eq!(rep7(&expr), BRet7(3, BRet7(4, BSub7(BRet7(5, BSub7(Halt7()))))));
//! # Ok::<(), ParseExprError>(())
//! ```

mod bridge;
mod combinators;
mod denotation;
mod eval;
mod expr;
mod index;
mod linear;
mod machine;
mod parse;
mod rotation;
pub mod structural;
mod tree_shaped;

pub use combinators::{Cont, Evaluator, eval5, eval5_prime, halt, ret, sub};
pub use eval::{EvalCont3, EvalFrame3, eval, eval2, eval2_prime, eval3, eval3_prime, evalabs3};
pub use expr::Expr;
pub use index::{Integers, TakesInteger};
pub use linear::{
    BRet7, BSub7, ExprRep7, Halt7, abs7, append7, compile_rep7, compile7, eval7, exec7, rep7,
};
pub use machine::{Instr, Prog4, Underflow, compile4, eval4, exec4};
pub use parse::ParseExprError;
pub use rotation::Term;
pub use tree_shaped::{B1, B2, ExprRep6, Index6, Ret6, Sub6, abs6, eval6, rep6, rotate7};
