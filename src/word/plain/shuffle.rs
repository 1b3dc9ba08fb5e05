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

// The types of the clones of those four values.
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
    ($Word:ident $taken:tt => $Rest:ident [$($left:ident)*]) => {
        shuffle!(@ $Word $taken []
            Stack![...$Rest<S, Self> $(, $left<S, Self>)*], |rest| stack![...rest $(, $left)*]);
    };
    // Copied values are checked together, so that two that are not `Clone` get one error.
    ($Word:ident $taken:tt => $Rest:ident [$($left:ident)*]
        copying [$($copied:ident)+] as [$($copy:ident)+]
    ) => {
        shuffle!(@ $Word $taken [($($copied<S, Self>),+): Duplicable<Self>]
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
    (@ $Word:ident [$($taken:ident)+] [$($bound:tt)*]
        $Out:ty, |$rest:ident| $result:expr
    ) => {
        #[doc = crate::word::page!($Word)]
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
    Drop [X0] => Under0 []
}
shuffle! {
    Swap [X0 X1] => Under1 [X0 X1]
}
shuffle! {
    Nip [X0 X1] => Under1 [X0]
}
shuffle! {
    Rot [X0 X1 X2] => Under2 [X1 X0 X2]
}
shuffle! {
    TwoDrop [X0 X1] => Under1 []
}
shuffle! {
    TwoSwap [X0 X1 X2 X3] => Under3 [X1 X0 X3 X2]
}
shuffle! {
    Dup [X0] => Under0 [X0 Y0] copying [X0] as [Y0]
}
shuffle! {
    Over [X0 X1] => Under1 [X1 X0 Y1] copying [X1] as [Y1]
}
shuffle! {
    Tuck [X0 X1] => Under1 [Y0 X1 X0] copying [X0] as [Y0]
}
shuffle! {
    TwoDup [X0 X1] => Under1 [X1 X0 Y1 Y0] copying [X1 X0] as [Y1 Y0]
}
shuffle! {
    TwoOver [X0 X1 X2 X3] => Under3 [X3 X2 X1 X0 Y3 Y2] copying [X3 X2] as [Y3 Y2]
}
