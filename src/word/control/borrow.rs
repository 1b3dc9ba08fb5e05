//! `apply` on a borrow of a name.

use core::fmt;
use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

use frunk::indices::{Here, There};

use super::names::held;
use super::step::{Step, finish};
use crate::shape::arity::for_each_arity;
use crate::shape::{HCons, Takes};
use crate::word::engine::frame::{Frame, Has};
use crate::word::engine::walk::{Allows, Mark, Observes};
use crate::word::rules::liveness::{Status, Usable};
use crate::word::{Apply, Name};
use crate::{Stack, stack_pat};

macro_rules! borrows {
    ($(#[$doc:meta])* $Word:ident $Lends:ident $Function:ident $Deref:ident $written:literal $($mut:ident)?) => {
        /// `Self` lends a `Target`: itself, or what it dereferences to in as many steps as `Hops`.
        #[diagnostic::on_unimplemented(message = "type mismatch: the function borrows `{Target}`, but the name holds `{Self}`")]
        pub trait $Lends<Target: ?Sized, Hops> {
            fn lend<Y>(& $($mut)? self, using: impl FnOnce(& $($mut)? Target) -> Y) -> Y;
        }

        #[diagnostic::do_not_recommend]
        impl<T: ?Sized> $Lends<T, Here> for T {
            #[inline]
            fn lend<Y>(& $($mut)? self, using: impl FnOnce(& $($mut)? T) -> Y) -> Y {
                using(self)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<T, Target: ?Sized, Hops> $Lends<Target, There<Hops>> for T
        where
            T: ?Sized + $Deref<Target: $Lends<Target, Hops>>,
        {
            #[inline]
            fn lend<Y>(& $($mut)? self, using: impl FnOnce(& $($mut)? Target) -> Y) -> Y {
                <T::Target as $Lends<Target, Hops>>::lend(self, using)
            }
        }

        #[diagnostic::on_unimplemented(
            message = "`{Self}` is not a function that borrows its first argument in this way",
            note = "`apply(&a, f)` passes `&a`, and `apply(&mut a, f)` passes `&mut a`; the result cannot borrow from it"
        )]
        pub trait $Function<Target: ?Sized, Args> {
            type Output;
            fn call_on(&self, first: & $($mut)? Target, args: Args) -> Self::Output;
        }

        $(#[$doc])*
        ///
        /// The value is dereferenced as often as the function needs, so the name may itself hold a
        /// reference. The parameters after the name are inferred.
        pub struct $Word<Name, Index, F, Target: ?Sized, Hops, Args> {
            f: F,
            text: &'static str,
            inferred: PhantomData<fn(&Target) -> (Name, Index, Hops, Args)>,
        }

        impl<It, Index, F, Target: ?Sized, Hops, Args> $Word<It, Index, F, Target, Hops, Args> {
            /// The word that applies `f`, which prints as `text`.
            pub const fn new(f: F, text: &'static str) -> Self
            where
                F: $Function<Target, Args>,
            {
                Self::unchecked(f, text)
            }

            #[doc(hidden)]
            pub const fn function(&self) -> &F {
                &self.f
            }

            #[doc(hidden)]
            pub const fn unchecked(f: F, text: &'static str) -> Self {
                Self { f, text, inferred: PhantomData }
            }
        }

        impl<E, N, X, L, S, It: Name, Index, F, Target: ?Sized, Hops, Args> Step<E, N, X, L, S>
            for $Word<It, Index, F, Target, Hops, Args>
        where
            E: Allows<Apply, S> + Observes<HCons<F::Output, S::Rest>, N>,
            N: Has<It, Index, Value: $Lends<Target, Hops>>,
            L: Status<Index, State: Usable>,
            F: $Function<Target, Args>,
            S: Takes<Args, Apply>,
        {
            type Out = HCons<F::Output, S::Rest>;
            type Live = L;

            #[inline]
            fn step<const CHECKED: bool>(&self, stack: S, frame: &mut impl Frame<Names = N>) -> Result<Self::Out, X> {
                let (args, tail) = stack.take();
                let value = held(N::place(frame).as_mut());
                let head = <N::Value as $Lends<Target, Hops>>::lend(value, |first| self.f.call_on(first, args));
                finish!(self, frame, HCons { head, tail })
            }

            fn walk(&self, sink: &mut E::Sink<'_>) {
                E::mark(sink, Mark::Other(&format_args!("apply({}{}, {})", $written, It::TEXT, self.text)));
            }
        }

        impl<It, Index, F: Clone, Target: ?Sized, Hops, Args> Clone for $Word<It, Index, F, Target, Hops, Args> {
            fn clone(&self) -> Self {
                Self { f: self.f.clone(), ..*self }
            }
        }

        impl<It, Index, F: Copy, Target: ?Sized, Hops, Args> Copy for $Word<It, Index, F, Target, Hops, Args> {}

        impl<It, Index, F, Target: ?Sized, Hops, Args> fmt::Debug for $Word<It, Index, F, Target, Hops, Args> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($Word)).field(&self.text).finish()
            }
        }
    };
}

borrows! {
    /// `apply(&a, f)`: [`Apply`], with a borrow of a name as the first argument.
    ///
    /// ```
    /// assert_eq!(typed_stack::program! { push(String::from("abc")) let(text) apply(&text, str::len) }.call(()), 3);
    /// ```
    ApplyRef Lends RefFunction Deref "&"
}

borrows! {
    /// `apply(&mut a, f)`: [`Apply`], with a mutable borrow of a name as the first argument.
    ///
    /// ```
    /// assert_eq!(typed_stack::program! { push(vec![1, 2]) let(xs) apply(&mut xs, Vec::pop) xs }.call(()), (Some(2), vec![1]));
    /// ```
    ApplyMut LendsMut MutFunction DerefMut "&mut " mut
}

macro_rules! functions {
    ($($T:ident $x:ident),*) => {
        functions!(@ RefFunction [] $($T $x),*);
        functions!(@ MutFunction [mut] $($T $x),*);
    };
    (@ $Function:ident [$($mut:ident)?] $($T:ident $x:ident),*) => {
        #[diagnostic::do_not_recommend]
        impl<F, Target: ?Sized, Y, $($T),*> $Function<Target, Stack![$($T),*]> for F
        where
            F: Fn(& $($mut)? Target, $($T),*) -> Y,
        {
            type Output = Y;

            #[inline]
            fn call_on(&self, first: & $($mut)? Target, stack_pat![$($x),*]: Stack![$($T),*]) -> Y {
                self(first, $($x),*)
            }
        }
    };
}
for_each_arity!(functions);
