//! Stacks as tuples, for arguments and results.

use super::arity::for_each_arity;
use super::sealed::Sealed;
use crate::{Stack, stack, stack_pat};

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
