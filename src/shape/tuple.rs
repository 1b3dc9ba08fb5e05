//! Stacks as tuples, for arguments and results.

use super::list::Sealed;
use crate::{Stack, stack, stack_pat};

/// Calls `$each!` on every list of up to 16 `Type value` pairs.
macro_rules! for_each_arity {
    ($each:ident) => {
        $crate::shape::tuple::for_each_arity!(@ $each []
            T0 x0 T1 x1 T2 x2 T3 x3 T4 x4 T5 x5 T6 x6 T7 x7
            T8 x8 T9 x9 T10 x10 T11 x11 T12 x12 T13 x13 T14 x14 T15 x15);
    };
    (@ $each:ident [$($T:ident $x:ident)*]) => { $each!($($T $x),*); };
    (@ $each:ident [$($T:ident $x:ident)*] $Next:ident $next:ident $($more:ident)*) => {
        $each!($($T $x),*);
        $crate::shape::tuple::for_each_arity!(@ $each [$($T $x)* $Next $next] $($more)*);
    };
}
pub(crate) use for_each_arity;

/// A stack of up to 16 values, in the form that `call` takes and returns. Sealed.
#[diagnostic::on_unimplemented(
    message = "`call` passes at most 16 values each way",
    note = "use `run`, which takes and returns a whole stack"
)]
pub trait Values: Sealed {
    /// `()` for no values, the value itself for one, and otherwise a tuple, bottom to top.
    type Plain;

    /// Stacks the values.
    fn from_plain(values: Self::Plain) -> Self;

    /// Unstacks them.
    fn into_plain(self) -> Self::Plain;
}

macro_rules! values {
    ($($T:ident $x:ident),*) => {
        #[allow(unused_parens, clippy::unused_unit)]
        #[diagnostic::do_not_recommend]
        impl<$($T),*> Values for Stack![$($T),*] {
            type Plain = ($($T),*);

            #[inline]
            fn from_plain(($($x),*): Self::Plain) -> Self {
                stack![$($x),*]
            }

            #[inline]
            fn into_plain(self) -> Self::Plain {
                let stack_pat![$($x),*] = self;
                ($($x),*)
            }
        }
    };
}
for_each_arity!(values);
