//! §5.5: tree-shaped code, and its rotation.

use super::sealed::Sealed;
use super::{BRet7, BSub7, ExprRep7, Halt7, Types};
use crate::paper::Integer;
use crate::shape::HList;

/// `data ExprRep6 : List Type -> Type`. Sealed.
pub trait ExprRep6: Sealed + Copy {
    /// The index: the values that the code still needs.
    type R: Types;

    /// `rotate7 : ExprRep6 r -> ExprRep7 r`
    fn rotate7(self) -> impl ExprRep7<R = Self::R>;
}

/// `Ret6 : Integer -> ExprRep6 []`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ret6(pub i64);

impl ExprRep6 for Ret6 {
    type R = HList![];

    // rotate7 (Ret6 n) = BRet7 n Halt7
    fn rotate7(self) -> impl ExprRep7<R = Self::R> {
        let Self(n) = self;
        BRet7(n, Halt7)
    }
}

/// `Sub6 : ExprRep6 [Integer, Integer]`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sub6;

impl ExprRep6 for Sub6 {
    type R = HList![Integer, Integer];

    // rotate7 Sub6 = BSub7 Halt7
    fn rotate7(self) -> impl ExprRep7<R = Self::R> {
        BSub7(Halt7)
    }
}

/// `B1 : ExprRep6 [] -> ExprRep6 [Integer] -> ExprRep6 []`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct B1<X, Y>(pub X, pub Y);

impl<X: ExprRep6<R = HList![]>, Y: ExprRep6<R = HList![Integer]>> ExprRep6 for B1<X, Y> {
    type R = HList![];

    // rotate7 (B1 x y) = append7 (rotate7 x) (rotate7 y)
    fn rotate7(self) -> impl ExprRep7<R = Self::R> {
        let Self(x, y) = self;
        x.rotate7().append7(y.rotate7())
    }
}

/// `B2 : ExprRep6 [] -> ExprRep6 [Integer, Integer] -> ExprRep6 [Integer]`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct B2<X, Y>(pub X, pub Y);

impl<X: ExprRep6<R = HList![]>, Y: ExprRep6<R = HList![Integer, Integer]>> ExprRep6 for B2<X, Y> {
    type R = HList![Integer];

    // rotate7 (B2 x y) = append7 (rotate7 x) (rotate7 y)
    fn rotate7(self) -> impl ExprRep7<R = Self::R> {
        let Self(x, y) = self;
        x.rotate7().append7(y.rotate7())
    }
}

impl Sealed for Ret6 {}
impl Sealed for Sub6 {}
impl<X, Y> Sealed for B1<X, Y> {}
impl<X, Y> Sealed for B2<X, Y> {}
