//! Wording the failure of a rule.
//!
//! rustc can print only the parameters of the trait that fails, in a message that is a literal. So
//! each wording is a pair of traits whose `Self` is the picture of the stack: `Enough` fails on an
//! underflow, and `Suits` on any other mistake. The macro crate has the texts. Those of the built-in
//! words are declared here, and one that quotes a name or a number is declared where it is used.

use super::Checker;

/// A rule `R`, with the depth that it needs and two types for its messages.
pub struct Showing<Needs, A, B, R, M>(
    pub Checker<Needs, M>,
    pub Checker<A, M>,
    pub Checker<B, M>,
    pub R,
);

#[doc(hidden)]
#[macro_export]
macro_rules! __diagnostic {
    ($name:ident, $Needs:ty, [$($underflow:tt)*], [$($mismatch:tt)*]) => {
        pub mod $name {
            use $crate::__private::{Checker, Pictured, Rule, Showing, Within};

            // The second impl of each trait never applies. It makes rustc choose between two, and so
            // test the bounds first: a failure is then reported here, and leaves `Out` unknown.
            pub struct Decoy<T>(T);
            pub trait Never {}

            #[diagnostic::on_unimplemented($($underflow)*)]
            pub trait Enough<A, B, Details> {
                type Out;
            }

            #[diagnostic::do_not_recommend]
            impl<P, A, B, Needs: Within<S>, S, M> Enough<A, B, (Needs, S, M)> for P {
                type Out = P;
            }

            #[diagnostic::do_not_recommend]
            impl<P, A, B, Details> Enough<A, B, Details> for P
            where
                Decoy<P>: Never,
            {
                type Out = ();
            }

            #[diagnostic::on_unimplemented($($mismatch)*)]
            pub trait Suits<A, B, Details> {
                type Out;
            }

            #[diagnostic::do_not_recommend]
            impl<P, A, B, R: Rule<S, Out = Out>, S, M, Out> Suits<A, B, (R, S, M)> for P {
                type Out = Out;
            }

            #[diagnostic::do_not_recommend]
            impl<P, W: $crate::Word<S>, S, M> Suits<(), (), (W, S, M, ())> for P {
                type Out = W::Out;
            }

            #[diagnostic::do_not_recommend]
            impl<P, A, B, Details> Suits<A, B, Details> for P
            where
                Decoy<P>: Never,
            {
                type Out = ();
            }

            pub type Needs = $Needs;

            /// All of a check is in its receiver. A type that came as an argument would still be
            /// unknown when rustc first looks at the bounds, and the decoys would not work.
            pub struct On<S, N, A, B, R, M>(pub Checker<S, M>, pub Showing<N, A, B, R, M>);

            /// The shorter form, for a word that needs `Needs` and shows no types.
            pub struct With<'a, W, S, M>(pub Checker<S, M>, pub &'a W);

            impl<W, S, M> With<'_, W, S, M> {
                #[inline]
                pub const fn word<P, Deep, Out>(self) -> Checker<Out, M>
                where
                    S: Pictured<Picture = P>,
                    P: Enough<(), (), (Needs, S, M), Out = Deep>,
                    Deep: Suits<(), (), (W, S, M, ()), Out = Out>,
                {
                    Checker::NEW
                }
            }

            impl<S, N, A, B, R, M> On<S, N, A, B, R, M> {
                #[inline]
                pub const fn rule<P, Deep, Out>(&self) -> Checker<Out, M>
                where
                    S: Pictured<Picture = P>,
                    P: Enough<A, B, (N, S, M), Out = Deep>,
                    Deep: Suits<A, B, (R, S, M), Out = Out>,
                {
                    Checker::NEW
                }
            }
        }
    };
}

/// For each word that is a unit struct, `With::word` as one call, since those are most of a program.
macro_rules! unit_words {
    ($($name:ident $Word:ident)*) => {
        impl<S, M> super::Checker<S, M> {$(
            #[inline]
            pub const fn $name<P, Deep, Out>(self) -> super::Checker<Out, M>
            where
                S: crate::shape::picture::Pictured<Picture = P>,
                P: $name::Enough<(), (), ($name::Needs, S, M), Out = Deep>,
                Deep: $name::Suits<(), (), (crate::word::$Word, S, M, ()), Out = Out>,
            {
                super::Checker::NEW
            }
        )*}
    };
}

pub mod says {
    typed_stack_macros::diagnostics!(crate);
}
