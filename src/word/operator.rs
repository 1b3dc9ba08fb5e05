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

/// Declares the gates that say which types an operator works on.
macro_rules! operand_kinds {
    ($($Kind:ident<$($param:ident),*> $message:literal: [$($bounds:tt)+];)*) => {$(
        $crate::gate::gate! {
            #[diagnostic::on_unimplemented(message = $message, label = "not defined for `{Self}`")]
            $Kind<$($param),*> for T: $($bounds)+
        }
    )*};
}

/// Defines words of the form `( T -- Result )` for every `T` of some kind.
macro_rules! unary {
    ($($(#[$doc:meta])* $Word:ident $text:literal: $Kind:ident -> $Result:ty = |$a:ident| $body:expr;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub struct $Word;

        impl<S: $crate::shape::Pop<Self, Top: $Kind<Self>>> $crate::Word<S> for $Word {
            type Out = <S::Top as $Kind<Self>>::Pass<$crate::shape::HCons<$Result, S::Rest>>;

            #[inline]
            fn run(&self, stack: S) -> Self::Out {
                let ($a, tail) = stack.pop_top();
                <S::Top as $Kind<Self>>::pass($crate::shape::HCons { head: $body, tail })
            }

            $crate::word::text!($text);
        }
    )*};
}

/// Defines words of the form `( T T -- Result )` for every `T` of some kind.
macro_rules! binary {
    ($($Word:ident $operator:tt $text:literal: $Kind:ident -> $Result:ty, $effect:literal;)*) => {$(
        #[doc = concat!("`", $text, "`, `", $effect, "`: Rust's `", stringify!($operator), "`.")]
        #[derive(Clone, Copy, Debug)]
        pub struct $Word;

        impl<S: $crate::word::operator::Operands<Self, Operand: $Kind<Self>>> $crate::Word<S> for $Word {
            type Out = <S::Operand as $Kind<Self>>::Pass<$crate::shape::HCons<$Result, S::Rest>>;

            #[inline]
            fn run(&self, stack: S) -> Self::Out {
                let (a, b, tail) = stack.operands();
                <S::Operand as $Kind<Self>>::pass($crate::shape::HCons { head: a $operator b, tail })
            }

            $crate::word::text!($text);
        }
    )*};
}

pub(super) use {binary, operand_kinds, unary};
