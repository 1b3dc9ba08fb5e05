//! The kinds of type that operators work on.

use core::ops;

use num_traits::{AsPrimitive, Float, PrimInt, Signed};

use crate::gate::gate;

/// Declares the gates that say which types an operator works on.
macro_rules! operand_kinds {
    ($($Kind:ident<$($param:ident),*> $message:literal: [$($bounds:tt)+];)*) => {$(
        $crate::gate::gate! {
            #[diagnostic::on_unimplemented(message = $message, label = "not defined for `{Self}`")]
            $Kind<$($param),*> for T: $($bounds)+
        }
    )*};
}
pub(crate) use operand_kinds;

operand_kinds! {
    Adds<W> "type mismatch: `{W}` expects numbers but finds `{Self}`": [ops::Add<Output = Self>];
    Subtracts<W> "type mismatch: `{W}` expects numbers but finds `{Self}`": [ops::Sub<Output = Self>];
    Multiplies<W> "type mismatch: `{W}` expects numbers but finds `{Self}`": [ops::Mul<Output = Self>];
    Divides<W> "type mismatch: `{W}` expects numbers but finds `{Self}`": [ops::Div<Output = Self>];
    HasRemainder<W> "type mismatch: `{W}` expects numbers but finds `{Self}`": [ops::Rem<Output = Self>];
    Negates<W> "type mismatch: `{W}` expects a signed number but finds `{Self}`": [ops::Neg<Output = Self>];
    HasSign<W> "type mismatch: `{W}` expects a signed number but finds `{Self}`": [Signed];
    Real<W> "type mismatch: `{W}` expects a float such as `f64` but finds `{Self}`": [Float];
    Truncates<W> "type mismatch: `{W}` expects a float such as `f64` but finds `{Self}`": [Float + AsPrimitive<i64>];
    Widens<W> "type mismatch: `{W}` expects an integer such as `i64` but finds `{Self}`": [PrimInt + AsPrimitive<f64>];
    HasEquality<W> "type mismatch: `{W}` expects values that are `PartialEq` but finds `{Self}`": [PartialEq];
    HasOrder<W> "type mismatch: `{W}` expects values that are `PartialOrd` but finds `{Self}`": [PartialOrd];
    Conjoins<W> "type mismatch: `{W}` expects `bool`s or integers but finds `{Self}`": [ops::BitAnd<Output = Self>];
    Disjoins<W> "type mismatch: `{W}` expects `bool`s or integers but finds `{Self}`": [ops::BitOr<Output = Self>];
    Differs<W> "type mismatch: `{W}` expects `bool`s or integers but finds `{Self}`": [ops::BitXor<Output = Self>];
    Inverts<W> "type mismatch: `{W}` expects a `bool` or an integer but finds `{Self}`": [ops::Not<Output = Self>];
    ShiftsLeft<By, W> "type mismatch: `{W}` expects two integers but finds `{Self}` and `{By}`": [ops::Shl<By, Output = Self>];
    ShiftsRight<By, W> "type mismatch: `{W}` expects two integers but finds `{Self}` and `{By}`": [ops::Shr<By, Output = Self>];
}

gate! {
    #[diagnostic::on_unimplemented(
        message = "`{W}` has to copy a value, but `{Self}` is not `Clone`",
        label = "this word copies",
        note = "move the value with `swap` or `roll`, put a reference on the stack, or derive `Clone`"
    )]
    Duplicable<W> for T: Clone
}

/// `f32` and `f64`. They have neither `Ord` nor checked operators, so an impl for this trait can stand
/// beside an impl for the types that do.
pub trait Ieee: Float {}
impl Ieee for f32 {}
impl Ieee for f64 {}
