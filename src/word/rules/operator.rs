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

/// Defines words of the form `( T -- Result )` for every `T` of some kind. Inside `checked`, a word
/// panics if its `unless` function says that a value would be lost.
macro_rules! unary {
    ($($(#[$doc:meta])* $Word:ident: $Kind:ident -> $Result:ty = |$a:ident| $body:expr $(, unless $loses:path)?;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub struct $Word;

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

/// Defines words of the form `( T T -- Result )` likewise.
macro_rules! binary {
    ($(
        $(#[$doc:meta])* $Word:ident: $Kind:ident -> $Result:ty = |$a:ident, $b:ident| $body:expr $(, unless $loses:path)?;
    )*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub struct $Word;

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

pub(crate) use {binary, unary};
