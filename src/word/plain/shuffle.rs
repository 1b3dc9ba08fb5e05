//! Words that rearrange the top few values, whatever their types.

use crate::shape::Pop;
use crate::word::rules::kinds::Duplicable;
use crate::word::{Word, leaf, name, text};
use crate::{Stack, stack};

// The types of the top four values, from the top down, and of the stack under each.
type X0<S, W> = <S as Pop<W>>::Top;
type X1<S, W> = X0<Under0<S, W>, W>;
type X2<S, W> = X0<Under1<S, W>, W>;
type X3<S, W> = X0<Under2<S, W>, W>;
type Under0<S, W> = <S as Pop<W>>::Rest;
type Under1<S, W> = Under0<Under0<S, W>, W>;
type Under2<S, W> = Under0<Under1<S, W>, W>;
type Under3<S, W> = Under0<Under2<S, W>, W>;

// The types of their clones.
type Y0<S, W> = X0<S, W>;
type Y1<S, W> = X1<S, W>;
type Y2<S, W> = X2<S, W>;
type Y3<S, W> = X3<S, W>;

#[rustfmt::skip]
macro_rules! stack_with_top {
    (X0) => { S };
    (X1) => { Under0<S, Self> };
    (X2) => { Under1<S, Self> };
    (X3) => { Under2<S, Self> };
}

/// Defines a word by the values that it pops, top first, and the stack that it leaves. `X0` to `X3`
/// name the values as well as their types.
macro_rules! shuffle {
    ($(#[$doc:meta])* $Word:ident $taken:tt => $Rest:ident [$($left:ident)*]) => {
        shuffle!(@ [$(#[$doc])*] $Word $taken []
            Stack![...$Rest<S, Self> $(, $left<S, Self>)*], |rest| stack![...rest $(, $left)*]);
    };
    // Copied values are checked together, so that two that are not `Clone` get one error.
    ($(#[$doc:meta])* $Word:ident $taken:tt => $Rest:ident [$($left:ident)*]
        copying [$($copied:ident)+] as [$($copy:ident)+]
    ) => {
        shuffle!(@ [$(#[$doc])*] $Word $taken [($($copied<S, Self>),+): Duplicable<Self>]
            <($($copied<S, Self>),+) as Duplicable<Self>>::Pass<
                Stack![...$Rest<S, Self> $(, $left<S, Self>)*]
            >,
            |rest| {
                let originals = ($($copied),+);
                let ($($copy),+) = originals.clone();
                let ($($copied),+) = originals;
                <($($copied<S, Self>),+) as Duplicable<Self>>::pass(stack![...rest $(, $left)*])
            });
    };
    (@ [$($doc:tt)*] $Word:ident [$($taken:ident)+] [$($bound:tt)*]
        $Out:ty, |$rest:ident| $result:expr
    ) => {
        $($doc)*
        #[derive(Clone, Copy, Debug)]
        pub struct $Word;

        #[allow(non_snake_case, unused_parens, unused_variables)]
        impl<S> Word<S> for $Word
        where
            $(stack_with_top!($taken): Pop<Self>,)+
            $($bound)*
        {
            type Out = $Out;

            #[inline]
            fn run(&self, $rest: S) -> Self::Out {
                $(let ($taken, $rest) = Pop::<Self>::pop_top($rest);)+
                $result
            }

            text!("{}", name!($Word));
        }

        leaf!([] $Word);
    };
}

shuffle! {
    /// `drop`, `( a -- )`.
    Drop [X0] => Under0 []
}
shuffle! {
    /// `swap`, `( a b -- b a )`.
    Swap [X0 X1] => Under1 [X0 X1]
}
shuffle! {
    /// `nip`, `( a b -- b )`.
    Nip [X0 X1] => Under1 [X0]
}
shuffle! {
    /// `rot`, `( a b c -- b c a )`.
    Rot [X0 X1 X2] => Under2 [X1 X0 X2]
}
shuffle! {
    /// `2drop`, `( a b -- )`.
    TwoDrop [X0 X1] => Under1 []
}
shuffle! {
    /// `2swap`, `( a b c d -- c d a b )`.
    TwoSwap [X0 X1 X2 X3] => Under3 [X1 X0 X3 X2]
}
shuffle! {
    /// `dup`, `( a -- a a )`.
    Dup [X0] => Under0 [X0 Y0] copying [X0] as [Y0]
}
shuffle! {
    /// `over`, `( a b -- a b a )`.
    Over [X0 X1] => Under1 [X1 X0 Y1] copying [X1] as [Y1]
}
shuffle! {
    /// `tuck`, `( a b -- b a b )`.
    Tuck [X0 X1] => Under1 [Y0 X1 X0] copying [X0] as [Y0]
}
shuffle! {
    /// `2dup`, `( a b -- a b a b )`.
    TwoDup [X0 X1] => Under1 [X1 X0 Y1 Y0] copying [X1 X0] as [Y1 Y0]
}
shuffle! {
    /// `2over`, `( a b c d -- a b c d a b )`.
    TwoOver [X0 X1 X2 X3] => Under3 [X3 X2 X1 X0 Y3 Y2] copying [X3 X2] as [Y3 Y2]
}
