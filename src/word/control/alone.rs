//! Steps whose blocks are ordinary words, which makes them words too.

/// Implements `Word` and `Walk` by running the step in a scope of its own.
///
/// The macro is told the stack that each block starts from, and the stack that the word leaves. rustc
/// checks those against the step's own rule. A bound on the scope would be shorter, but it would use five
/// levels of rustc's recursion for each nested block, where this uses one.
macro_rules! as_word {
    (
        $Word:ident $([$N:ident])? ($($Block:ident $field:tt: $In:ty),+) -> $Out:ty
        $(where $($bounds:tt)*)?
    ) => {
        const _: () = {
            use $crate::Word;
            use $crate::shape::{Gone, HNil};
            use $crate::word::control::{Plain, Scope};
            use $crate::word::engine::frame::NoNames;
            use $crate::word::engine::walk::{Walk, Walker};
            use $crate::word::engine::watch::Watch;

            #[inline]
            fn alone<$(const $N: usize,)? $($Block),+>(
                word: &$Word<$($N,)? $($Block),+>,
            ) -> Scope<$Word<$($N,)? $(Plain<&$Block>),+>, Gone, false> {
                Scope::unseen($Word($(Plain(&word.$field)),+))
            }

            impl<S, $(const $N: usize,)? $($Block),+> Word<S> for $Word<$($N,)? $($Block),+>
            where
                $($Block: Word<$In>,)+
                $($($bounds)*)?
            {
                type Out = $Out;

                #[inline]
                fn run(&self, stack: S) -> Self::Out {
                    alone(self).run(stack)
                }

                #[inline]
                fn run_checked(&self, stack: S) -> Self::Out {
                    alone(self).run_checked(stack)
                }

                fn write_text(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                    Word::<S>::write_text(&alone(self), f)
                }

                fn returns(&self) -> bool {
                    Word::<S>::returns(&alone(self))
                }
            }

            impl<E, S, $(const $N: usize,)? $($Block),+> Walk<E, S> for $Word<$($N,)? $($Block),+>
            where
                E: Walker + Allows<$Word<$($N)?>, S> + Observes<$Out, NoNames> + Observes<HNil, NoNames>,
                $($Block: Walk<E, $In>,)+
                $($($bounds)*)?
            {
                fn walk(&self, sink: &mut E::Sink<'_>) {
                    Walk::<E, S>::walk(&alone(self), sink);
                }

                fn run_watched(&self, stack: S, watch: Watch<'_>) -> Self::Out {
                    Walk::<E, S>::run_watched(&alone(self), stack, watch)
                }
            }
        };
    };
}
pub(super) use as_word;
