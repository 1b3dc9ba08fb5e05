//! §5.6: linear code.

use super::sealed::Sealed;
use super::{Append, Types};
use crate::compose::Arrow;
use crate::paper::Integer;
use crate::paper::compiler::Instr::{PushI, SubI};
use crate::paper::compiler::{self as flat, Prog4};
use crate::shape::HList;

/// `data ExprRep7 : List Type -> Type`. Sealed.
pub trait ExprRep7: Sealed + Copy {
    /// The index: the stack that the code needs, top first.
    type R: Types;

    /// `append7 : ExprRep7 r -> ExprRep7 (Integer :: s) -> ExprRep7 (r ++ s)`
    fn append7<S: Types>(
        self,
        y: impl ExprRep7<R = HList![Integer, ...S]>,
    ) -> impl ExprRep7<R = Append<Self::R, S>>;

    /// `abs7 : ExprRep7 r -> Arrow r Integer`
    fn abs7(self) -> Arrow<Self::R, Integer>;

    /// `compileRep7 : ExprRep7 r -> Prog4`
    fn compile_rep7(self) -> Prog4;

    /// Converts this code to the flat form, at the same index.
    fn into_flat(self) -> flat::ExprRep7<Self::R>;
}

/// `Halt7 : ExprRep7 [Integer]`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Halt7;

impl ExprRep7 for Halt7 {
    type R = HList![Integer];

    // append7 Halt7 y = y
    fn append7<S: Types>(
        self,
        y: impl ExprRep7<R = HList![Integer, ...S]>,
    ) -> impl ExprRep7<R = Append<Self::R, S>> {
        y
    }

    // abs7 Halt7 = halt
    fn abs7(self) -> Arrow<Self::R, Integer> {
        flat::halt()
    }

    // compileRep7 Halt7 = []
    fn compile_rep7(self) -> Prog4 {
        Vec::new()
    }

    fn into_flat(self) -> flat::ExprRep7<Self::R> {
        flat::Halt7()
    }
}

/// `BRet7 : Integer -> ExprRep7 (Integer :: r) -> ExprRep7 r`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BRet7<K>(pub i64, pub K);

impl<R: Types, K: ExprRep7<R = HList![Integer, ...R]>> ExprRep7 for BRet7<K> {
    type R = R;

    // append7 (BRet7 n k) y = BRet7 n (append7 k y)
    fn append7<S: Types>(
        self,
        y: impl ExprRep7<R = HList![Integer, ...S]>,
    ) -> impl ExprRep7<R = Append<Self::R, S>> {
        let Self(n, k) = self;
        BRet7(n, k.append7(y))
    }

    // abs7 (BRet7 n k) = ret n (abs7 k)
    fn abs7(self) -> Arrow<Self::R, Integer> {
        let Self(n, k) = self;
        ret(n, k.abs7())
    }

    // compileRep7 (BRet7 n k) = PushI n :: compileRep7 k
    fn compile_rep7(self) -> Prog4 {
        let Self(n, k) = self;
        [vec![PushI(n)], k.compile_rep7()].concat()
    }

    fn into_flat(self) -> flat::ExprRep7<Self::R> {
        let Self(n, k) = self;
        flat::BRet7(n, k.into_flat())
    }
}

/// `BSub7 : ExprRep7 (Integer :: r) -> ExprRep7 (Integer :: Integer :: r)`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BSub7<K>(pub K);

impl<R: Types, K: ExprRep7<R = HList![Integer, ...R]>> ExprRep7 for BSub7<K> {
    type R = HList![Integer, Integer, ...R];

    // append7 (BSub7 k) y = BSub7 (append7 k y)
    fn append7<S: Types>(
        self,
        y: impl ExprRep7<R = HList![Integer, ...S]>,
    ) -> impl ExprRep7<R = Append<Self::R, S>> {
        let Self(k) = self;
        BSub7(k.append7(y))
    }

    // abs7 (BSub7 k) = flip (sub (abs7 k))
    fn abs7(self) -> Arrow<Self::R, Integer> {
        let Self(k) = self;
        flip(sub(k.abs7()))
    }

    // compileRep7 (BSub7 k) = SubI :: compileRep7 k
    fn compile_rep7(self) -> Prog4 {
        let Self(k) = self;
        [vec![SubI], k.compile_rep7()].concat()
    }

    fn into_flat(self) -> flat::ExprRep7<Self::R> {
        let Self(k) = self;
        flat::BSub7(k.into_flat())
    }
}

impl Sealed for Halt7 {}
impl<K> Sealed for BRet7<K> {}
impl<K> Sealed for BSub7<K> {}

type Unary<T> = Arrow<HList![Integer], T>;
type Binary<T> = Arrow<HList![Integer, Integer], T>;

// ret n = λ k. k n
fn ret<T: 'static>(n: i64, k: Unary<T>) -> T {
    k(n.into())
}

// sub = λ k m n. k (m - n)
fn sub<T: 'static>(k: Unary<T>) -> Binary<T> {
    Box::new(move |m| Box::new(move |n| k(m - n)))
}

// flip f = λ n m. f m n
fn flip<T: 'static>(f: Binary<T>) -> Binary<T> {
    Box::new(move |n| Box::new(move |m| f(m)(n)))
}
