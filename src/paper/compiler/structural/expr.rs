//! §5: expressions, and their translations.

use super::sealed::Sealed;
use super::{B1, B2, BRet7, BSub7, ExprRep6, ExprRep7, Halt7, Ret6, Sub6};
use crate::paper::compiler::Prog4;
use crate::shape::HList;

/// `data Expr`. Sealed.
pub trait Expr: Sealed + Copy {
    /// `rep6 : Expr -> ExprRep6 []`
    fn rep6(self) -> impl ExprRep6<R = HList![]>;

    /// `rep7 : Expr -> ExprRep7 []`
    fn rep7(self) -> impl ExprRep7<R = HList![]>;

    /// `compile7 = compileRep7 . rep7`
    fn compile7(self) -> Prog4 {
        self.rep7().compile_rep7()
    }
}

/// `Lit : Integer -> Expr`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lit(pub i64);

impl Expr for Lit {
    // rep6 (Lit n) = Ret6 n
    fn rep6(self) -> impl ExprRep6<R = HList![]> {
        let Self(n) = self;
        Ret6(n)
    }

    // rep7 (Lit n) = BRet7 n Halt7
    fn rep7(self) -> impl ExprRep7<R = HList![]> {
        let Self(n) = self;
        BRet7(n, Halt7)
    }
}

/// `Diff : Expr -> Expr -> Expr`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Diff<E, F>(pub E, pub F);

impl<E: Expr, F: Expr> Expr for Diff<E, F> {
    // rep6 (Diff e f) = B1 (rep6 e) (B2 (rep6 f) Sub6)
    fn rep6(self) -> impl ExprRep6<R = HList![]> {
        let Self(e, f) = self;
        B1(e.rep6(), B2(f.rep6(), Sub6))
    }

    // rep7 (Diff e f) = append7 (rep7 e) (append7 (rep7 f) (BSub7 Halt7))
    fn rep7(self) -> impl ExprRep7<R = HList![]> {
        let Self(e, f) = self;
        e.rep7().append7(f.rep7().append7(BSub7(Halt7)))
    }
}

impl Sealed for Lit {}
impl<E, F> Sealed for Diff<E, F> {}
