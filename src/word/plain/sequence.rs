//! Tuples of words, which run from left to right.
//!
//! Sequencing is associative, so a program may be bracketed in any way. The macro picks a balanced
//! tree, whose depth stays far below rustc's recursion limit.

use core::fmt;

use crate::word::Word;
use crate::word::engine::walk::{Walk, Walker};
use crate::word::engine::watch::Watch;

/// Calls `$each!` for every tuple of up to 12 words. It passes the final stack, and then for each
/// word its type, its field and the stack that it starts from, given that the first starts from `$S`.
macro_rules! for_each_sequence {
    ($each:ident, $S:ident) => {
        for_each_sequence!(@ $each [] $S; A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11);
    };
    (@ $each:ident [$($done:tt)*] $Stack:ty;) => { $each!($Stack; $($done)*); };
    (@ $each:ident [$($done:tt)*] $Stack:ty; $W:ident $field:tt $($more:tt)*) => {
        $each!($Stack; $($done)*);
        for_each_sequence!(
            @ $each [$($done)* ($W $field $Stack)] <$W as $crate::Word<$Stack>>::Out; $($more)*
        );
    };
}

macro_rules! sequence {
    ($Out:ty; $(($W:ident $field:tt $In:ty))*) => {
        #[allow(unused_mut, unused_variables, unused_assignments)]
        impl<S, $($W),*> Word<S> for ($($W,)*)
        where
            $($W: Word<$In>,)*
        {
            type Out = $Out;

            #[inline]
            fn run(&self, stack: S) -> Self::Out {
                $(let stack = self.$field.run(stack);)*
                stack
            }

            #[inline]
            fn run_checked(&self, stack: S) -> Self::Out {
                $(let stack = self.$field.run_checked(stack);)*
                stack
            }

            fn write_text(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let mut separator = "";
                $(if !self.$field.is_blank() {
                    f.write_str(separator)?;
                    self.$field.write_text(f)?;
                    separator = " ";
                    if !self.$field.returns() {
                        return Ok(());
                    }
                })*
                Ok(())
            }

            fn returns(&self) -> bool {
                true $(&& self.$field.returns())*
            }

            fn is_blank(&self) -> bool {
                true $(&& self.$field.is_blank())*
            }
        }

        #[allow(unused_variables)]
        impl<Z: Walker, S, $($W),*> Walk<Z, S> for ($($W,)*)
        where
            $($W: Walk<Z, $In>,)*
        {
            fn walk(&self, sink: &mut Z::Sink<'_>) {
                $(self.$field.walk(sink);)*
            }

            fn run_watched(&self, stack: S, watch: Watch<'_>) -> Self::Out {
                $(let stack = self.$field.run_watched(stack, watch);)*
                stack
            }
        }
    };
}
for_each_sequence!(sequence, S);
