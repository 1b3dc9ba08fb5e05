//! The typing rules that operators share.

use crate::shape::Pop;
use crate::shape::pop::Expects;

/// A stack whose top two values have one type.
pub trait Operands<W> {
    type Operand;
    type Rest;

    /// The lower value, the upper one, and the rest.
    fn operands(self) -> (Self::Operand, Self::Operand, Self::Rest);
}

/// The type of the value under the top.
pub type Lower<S, W> = <<S as Pop<W>>::Rest as Pop<W>>::Top;

impl<S, W> Operands<W> for S
where
    S: Pop<W, Rest: Pop<W>>,
    W: Expects<Lower<S, W>, S::Top>,
{
    type Operand = W::Pass<Lower<S, W>>;
    type Rest = <S::Rest as Pop<W>>::Rest;

    #[inline]
    fn operands(self) -> (Self::Operand, Self::Operand, Self::Rest) {
        let (upper, rest) = self.pop_top();
        let (lower, rest) = rest.pop_top();
        (W::pass(lower), W::pass(W::cast(upper)), rest)
    }
}

/// Declares the type of an operator, and holds it to its row in the vocabulary.
macro_rules! declare {
    ($(#[$doc:meta])* $Word:ident $(unless $loses:path)?) => {
        #[doc = $crate::word::page!($Word)]
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub struct $Word;

        const _: () = assert!(
            typed_stack_vocabulary::row_of(stringify!($Word)).failure.depends_on_checked()
                != stringify!($($loses)?).is_empty(),
            concat!(
                "give `", stringify!($Word), "` an `unless` function here if its row in the vocabulary says ",
                "that it fails inside `checked`, and none otherwise"
            )
        );
    };
}

/// Defines words of the form `( T -- Result )` for every `T` of some kind. Inside `checked`, a word
/// panics if its `unless` function says that a value would be lost.
macro_rules! unary {
    ($($(#[$doc:meta])* $Word:ident: $Kind:ident -> $Result:ty = |$a:ident| $body:expr $(, unless $loses:path)?;)*) => {$(
        $crate::word::rules::operator::declare!($(#[$doc])* $Word $(unless $loses)?);

        impl<S: $crate::shape::Pop<Self, Top: $Kind<Self>>> $crate::Word<S> for $Word {
            type Out = <S::Top as $Kind<Self>>::Pass<$crate::shape::HCons<$Result, S::Rest>>;

            #[inline]
            #[track_caller]
            fn run(&self, stack: S) -> Self::Out {
                let ($a, tail) = stack.pop_top();
                <S::Top as $Kind<Self>>::pass($crate::shape::HCons { head: $body, tail })
            }

            $(#[inline]
            #[track_caller]
            fn run_checked(&self, stack: S) -> Self::Out {
                let ($a, tail) = stack.pop_top();
                $crate::word::rules::overflow::refuse($loses(&$a), $crate::word::name!($Word));
                <S::Top as $Kind<Self>>::pass($crate::shape::HCons { head: $body, tail })
            })?

            $crate::word::text!("{}", $crate::word::name!($Word));
        }

        $crate::word::leaf!([] $Word);
    )*};
}

/// Defines words of the form `( T T -- Result )` for every `T` of some kind, as [`unary`] does for one operand.
macro_rules! binary {
    ($(
        $(#[$doc:meta])* $Word:ident: $Kind:ident -> $Result:ty = |$a:ident, $b:ident| $body:expr $(, unless $loses:path)?;
    )*) => {$(
        $crate::word::rules::operator::declare!($(#[$doc])* $Word $(unless $loses)?);

        impl<S: $crate::word::rules::operator::Operands<Self, Operand: $Kind<Self>>> $crate::Word<S> for $Word {
            type Out = <S::Operand as $Kind<Self>>::Pass<$crate::shape::HCons<$Result, S::Rest>>;

            #[inline]
            #[track_caller]
            fn run(&self, stack: S) -> Self::Out {
                let ($a, $b, tail) = stack.operands();
                <S::Operand as $Kind<Self>>::pass($crate::shape::HCons { head: $body, tail })
            }

            $(#[inline]
            #[track_caller]
            fn run_checked(&self, stack: S) -> Self::Out {
                let ($a, $b, tail) = stack.operands();
                $crate::word::rules::overflow::refuse($loses(&$a, &$b), $crate::word::name!($Word));
                <S::Operand as $Kind<Self>>::pass($crate::shape::HCons { head: $body, tail })
            })?

            $crate::word::text!("{}", $crate::word::name!($Word));
        }

        $crate::word::leaf!([] $Word);
    )*};
}

/// Defines words of the form `( T Count -- T )`. The count may have a type of its own, as it must for `Wrapping`
/// and for big integers.
macro_rules! counted {
    ($($(#[$doc:meta])* $Word:ident: $Kind:ident = |$a:ident, $count:ident| $body:expr $(, unless $loses:path)?;)*) => {$(
        $crate::word::rules::operator::declare!($(#[$doc])* $Word $(unless $loses)?);

        const _: () = {
            use $crate::shape::{HCons, Pop};
            use $crate::word::rules::operator::Lower;

            impl<S> $crate::Word<S> for $Word
            where
                S: Pop<Self, Rest: Pop<Self>>,
                Lower<S, Self>: $Kind<S::Top, Self>,
            {
                type Out = <Lower<S, Self> as $Kind<S::Top, Self>>::Pass<
                    HCons<Lower<S, Self>, <S::Rest as Pop<Self>>::Rest>,
                >;

                #[inline]
                #[track_caller]
                fn run(&self, stack: S) -> Self::Out {
                    let ($count, rest) = stack.pop_top();
                    let ($a, tail) = rest.pop_top();
                    <Lower<S, Self> as $Kind<S::Top, Self>>::pass(HCons { head: $body, tail })
                }

                $(#[inline]
                #[track_caller]
                fn run_checked(&self, stack: S) -> Self::Out {
                    let ($count, rest) = stack.pop_top();
                    let ($a, tail) = rest.pop_top();
                    $crate::word::rules::overflow::refuse($loses(&$a, &$count), $crate::word::name!($Word));
                    <Lower<S, Self> as $Kind<S::Top, Self>>::pass(HCons { head: $body, tail })
                })?

                $crate::word::text!("{}", $crate::word::name!($Word));
            }
        };

        $crate::word::leaf!([] $Word);
    )*};
}

/// Declares late words, and for each an alias that no other crate would export. Macros spell the type of any
/// word as `word::Type`, so `word` has those aliases, hidden. The word's row in the vocabulary names its alias.
macro_rules! late_words {
    ($($(#[$doc:meta])* $Word:ident as $Alias:ident = $declare:ident!($($meaning:tt)*);)*) => {
        $($declare! { $(#[$doc])* $Word: $($meaning)*; })*

        pub(super) mod aliases {
            pub use super::{$($Word as $Alias),*};
        }
    };
}

pub(crate) use {binary, counted, declare, late_words, unary};
