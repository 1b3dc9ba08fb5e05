//! §5.6: linear code, indexed by the stack that it needs, in its flat form.
//!
//! To build structural code from an expression that is known only at run time, rustc would need an
//! instance of each constructor for every depth of stack. So here the instructions are a list and
//! the index is a phantom. The docs of [`ExprRep7`] say what that leaves to trust.
#![allow(non_snake_case)]

use std::collections::LinkedList;
use std::fmt;
use std::marker::PhantomData;
use std::ops::Add;

use super::denotation::Denotation;
use super::index::{One, Two};
use super::machine::result_of;
use super::{Expr, Instr, Integers, Prog4, TakesInteger};
use crate::compose::Arrow;
use crate::paper::binary::Binary;
use crate::paper::{Integer, Number};
use crate::shape::{Append, HNil, Takes};

/// Code that turns a stack of shape `R`, top first, into one [`Integer`]. It cannot underflow.
///
/// Its constructors are [`Halt7`], [`BRet7`] and [`BSub7`]. No function on it recurses.
///
/// # What is trusted
///
/// The index is only a label on a list of instructions. rustc checks every use of the label, and
/// the bodies of [`rep7`] and [`rotate7`](super::rotate7). It does not check that:
///
/// - `Halt7` makes the empty list, and `BRet7` and `BSub7` put their own instruction in front;
/// - [`append7`] puts the instructions of `x` before those of `y`;
/// - [`abs7`], [`exec7`], [`compile_rep7`], splicing and `Code::from` read each instruction as the
///   constructor that made it.
///
/// Nothing else can make or relabel a value. Tests hold these functions to the
/// [`structural`](super::structural) ones, whose definitions rustc does check.
#[derive(Clone, PartialEq, Eq)]
#[must_use]
pub struct ExprRep7<R = HNil, N = i64> {
    instrs: LinkedList<Instr<N>>,
    index: PhantomData<fn(R)>,
}

impl<R, N> ExprRep7<R, N> {
    /// The caller vouches for the new index, by its own signature.
    fn prefixed<New>(mut self, instr: Instr<N>) -> ExprRep7<New, N> {
        self.instrs.push_front(instr);
        ExprRep7 { instrs: self.instrs, index: PhantomData }
    }
}

/// `Halt7 : ExprRep7 [Integer]`
pub fn Halt7<N>() -> ExprRep7<One<N>, N> {
    ExprRep7 { instrs: LinkedList::new(), index: PhantomData }
}

/// `BRet7 : Integer -> ExprRep7 (Integer :: r) -> ExprRep7 r`
pub fn BRet7<K: TakesInteger<R, N>, R, N>(n: N, k: ExprRep7<K, N>) -> ExprRep7<R, N> {
    k.prefixed(Instr::PushI(n))
}

/// `BSub7 : ExprRep7 (Integer :: r) -> ExprRep7 (Integer :: Integer :: r)`
pub fn BSub7<K, R, N>(k: ExprRep7<K, N>) -> ExprRep7<Two<N, R>, N>
where
    K: TakesInteger<R, N>,
{
    k.prefixed(Instr::SubI)
}

/// `append7 : ExprRep7 r -> ExprRep7 (Integer :: s) -> ExprRep7 (r ++ s)`
///
/// Runs `x` on the top of the stack, and `y` on its result and the rest. It takes constant time,
/// since the list is doubly linked.
pub fn append7<R, K, S, N>(
    mut x: ExprRep7<R, N>,
    mut y: ExprRep7<K, N>,
) -> ExprRep7<Append<R, S>, N>
where
    K: TakesInteger<S, N>,
    R: Add<S>,
{
    x.instrs.append(&mut y.instrs);
    ExprRep7 { instrs: x.instrs, index: PhantomData }
}

/// `rotate7 . rep6` without the tree in between. A loop, in linear time.
///
/// However deep the stack gets, these two clauses name only three indices, which is why they can
/// take an expression that is known only at run time.
pub fn rep7<N: Number>(e: &Expr<N>) -> ExprRep7<HNil, N> {
    e.fold(
        |n| BRet7(n.clone(), Halt7()),
        |left, right| append7(left, append7(right, BSub7(Halt7()))),
    )
}

/// The function that code stands for. Its first argument is the top of the stack.
///
/// That is the second reversal, the paper's `flip`: `abs6 Sub6` takes `m` and then `n`, but
/// `abs7 (BSub7 Halt7)` takes `n` first. It applies the paper's three clauses in a loop, with no
/// stack machine. [`structural`](super::structural) has the same clauses with their types.
///
/// ```
/// use typed_stack::paper::compiler::{BSub7, Halt7, abs7};
///
/// assert_eq!(abs7(&BSub7(Halt7()))(4.into())(3.into()), 3 - 4);
/// ```
#[must_use]
pub fn abs7<R: Integers<N>, N: Number>(code: &ExprRep7<R, N>) -> Arrow<R, Integer<N>> {
    let program = compile_rep7(code);
    R::curried(move |stack| Denotation::of(program).applied_to(stack.into_vec()))
}

/// Runs code on a stack of exactly its shape: [`exec4`](super::exec4), with nothing to go wrong.
///
/// ```
/// use typed_stack::paper::{Integer, compiler::{BSub7, Halt7, exec7}};
/// use typed_stack::stack;
///
/// assert_eq!(exec7(&BSub7(Halt7()), stack![Integer::from(3), Integer::from(4)]), -1);
/// ```
pub fn exec7<R, S, N>(code: &ExprRep7<R, N>, stack: S) -> Integer<N>
where
    R: Integers<N>,
    S: Takes<R, ExprRep7, Rest: NothingLeft>,
    N: Number,
{
    result_of(&compile_rep7(code), stack.take().0.into_vec())
}

#[diagnostic::on_unimplemented(
    message = "unbalanced stack: it holds more values than this code takes",
    note = "`Halt7` needs exactly one value on the stack"
)]
pub trait NothingLeft {}

#[diagnostic::do_not_recommend]
impl NothingLeft for HNil {}

/// `abs7 (rep7 e)`. A loop, in linear time.
pub fn eval7<N: Number>(e: &Expr<N>) -> Integer<N> {
    abs7(&rep7(e))
}

/// Forgets the index: `BRet7` is `PushI`, `BSub7` is `SubI`, and `Halt7` is the end.
#[must_use]
pub fn compile_rep7<R, N: Clone>(code: &ExprRep7<R, N>) -> Prog4<N> {
    code.instrs.iter().cloned().collect()
}

/// The compiler, derived; it equals [`compile4`](super::compile4). A loop, in linear time.
#[must_use]
pub fn compile7<N: Number>(e: &Expr<N>) -> Prog4<N> {
    compile_rep7(&rep7(e))
}

/// Prints the constructors that build the code.
impl<R, N: fmt::Debug> fmt::Debug for ExprRep7<R, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.instrs.iter().try_for_each(|instr| match instr {
            Instr::PushI(n) => write!(f, "BRet7({n:?}, "),
            Instr::SubI => f.write_str("BSub7("),
        })?;
        write!(f, "Halt7(){}", ")".repeat(self.instrs.len()))
    }
}
