//! Words behind a pointer, whose type is their signature alone.

use alloc::rc::Rc;
use core::fmt;

use super::splice::{prints_as, runs_as};
use crate::word::{Word, leaf};

macro_rules! boxed {
    ($(#[$doc:meta])* $Boxed:ident $($Pointer:ident)::+ [$($bounds:tt)*]) => {
        $(#[$doc])*
        pub struct $Boxed<'a, In, Out>(pub(crate) $($Pointer)::+<dyn Word<In, Out = Out> $($bounds)* + 'a>);

        impl<S, Out> Word<S> for $Boxed<'_, S, Out> {
            type Out = Out;
            runs_as!(|self| &*self.0);
            prints_as!(|self| &*self.0, names: self.0.signature_names());
        }

        impl<In, Out> Clone for $Boxed<'_, In, Out> {
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }
        }

        impl<In, Out> fmt::Debug for $Boxed<'_, In, Out> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.write_text(f)
            }
        }

        leaf!([In, Out] $Boxed<'_, In, Out>);
    };
}

boxed! {
    /// The words of a [`BoxedProgram`](crate::BoxedProgram).
    ///
    /// ```
    /// use typed_stack::{BoxedProgram, Stack, program};
    ///
    /// let square: BoxedProgram<Stack![i64], Stack![i64]> = program! { ( i64 -- i64 ) dup * }.boxed();
    /// assert_eq!(square.call(7), 49);
    /// ```
    Boxed Rc []
}

#[cfg(target_has_atomic = "ptr")]
boxed! {
    /// The words of a [`SyncProgram`](crate::SyncProgram).
    ///
    /// ```
    /// use typed_stack::{SyncProgram, Stack, program};
    ///
    /// let square: SyncProgram<Stack![i64], Stack![i64]> = program! { ( i64 -- i64 ) dup * }.boxed_sync();
    /// assert_eq!(square.call(7), 49);
    /// ```
    SyncBoxed alloc::sync::Arc [+ Send + Sync]
}
