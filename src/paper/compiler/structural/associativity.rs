//! `append7` is associative, for all indices. The paper states its law of `b^r`; this is the
//! counterpart for code.

use super::{Append, ExprRep7, Family, Types};
use crate::paper::Integer;
use crate::paper::compiler as flat;
use crate::shape::HList;

struct FlatCode;

impl Family for FlatCode {
    type Of<R: Types> = flat::ExprRep7<R>;
}

/// The two sides of `append7 (append7 x y) z = append7 x (append7 y z)`.
///
/// Their indices are `(r ++ s) ++ t` and `r ++ (s ++ t)`, so even to compare them takes a proof,
/// which is [`Types::reassociate`]. rustc checks that for all indices. That the two are equal as
/// values is left to tests, since the index does not hold the instructions.
///
/// ```
/// use typed_stack::paper::compiler::structural::*;
///
/// let [left, right] = append7_both_ways(BRet7(3, Halt7), BSub7(Halt7), BRet7(5, BSub7(Halt7)));
/// assert_eq!(left, right);
/// ```
pub fn append7_both_ways<R: Types, S: Types, T: Types>(
    x: impl ExprRep7<R = R>,
    y: impl ExprRep7<R = HList![Integer, ...S]>,
    z: impl ExprRep7<R = HList![Integer, ...T]>,
) -> [flat::ExprRep7<Append<R, Append<S, T>>>; 2] {
    let left = x.append7(y).append7(z).into_flat();
    let right = x.append7(y.append7(z)).into_flat();
    [R::reassociate::<FlatCode, S, T>(left), right]
}
