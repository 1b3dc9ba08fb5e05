//! §6, going further: stacks that carry their values, and a compiler that rustc proves correct.
//!
//! An expression is a type, its value a typenum integer, and a stack an `HList` of those. The type
//! of [`Compile::compile`] then says `exec (compile e) s = eval e :: s`. Its two impls are the two
//! cases of a proof by induction, which rustc checks once, for all expressions and all stacks.
//!
//! ```
//! use typed_stack::paper::compiler::Instr::{PushI, SubI};
//! use typed_stack::paper::verified::{Compile, Diff, Lit, Ops};
//! use typed_stack::typenum::{N6, P3, P4, P5};
//! use typed_stack::Stack;
//!
//! type E = Diff<Diff<Lit<P3>, Lit<P4>>, Lit<P5>>;
//! let code: Ops<Stack![], Stack![N6]> = E::compile();
//! assert_eq!(code.instrs(), [PushI(3), PushI(4), SubI, PushI(5), SubI]);
//! ```
//!
//! # What is proved
//!
//! If `compile` returns, then its instructions, read by the types of [`push`] and [`sub`], leave
//! the value that [`Eval`] gives and touch nothing below it.
//!
//! # What is trusted
//!
//! - That [`Eval`] is the meaning you intended.
//! - That the types of `push`, `sub` and [`Ops::then`] describe what
//!   [`exec4`](super::compiler::exec4) does. They are the axioms; tests check them on examples.
//! - typenum's arithmetic, and rustc.
//! - That `compile` returns. Rust has no totality check, so `todo!()` "proves" anything.
//!
//! The proof is about unbounded integers. On `i64`, `exec4` reports an overflow rather than a wrong
//! value. And it covers only expressions that are types; for one that is read at run time,
//! [`rep7`](super::compiler::rep7) proves the shape alone.

mod ops;
mod proof;

pub use ops::{Literal, Ops, push, sub};
pub use proof::{Compile, Diff, Eval, Lit};
