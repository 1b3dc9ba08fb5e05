//! Bounds that fail once, in our own words.
//!
//! When a trait has one matching impl, rustc takes its associated types at face value and checks
//! the impl's `where` clause later. After a mistake it would carry on with a made-up stack and
//! report the consequences too. So every check here is a *gate*: a trait with an identity function
//! `Pass<X>`, through which the checked result has to go. If the check fails, the result stays
//! unknown, and rustc has nothing more to complain about.

/// With [`Never`], a bound that is false for every `T`, and that coherence knows to be false.
pub struct Decoy<T>(T);

/// Implemented by nothing.
pub trait Never {
    fn absurd() -> !;
}

/// The body of every impl of a gate.
macro_rules! open_gate {
    () => {
        type Pass<Checked> = Checked;

        #[inline]
        fn pass<Checked>(checked: Checked) -> Checked {
            checked
        }
    };
}

/// Declares a gate that holds for every `T` with the given supertraits, or `where` clause.
///
/// The second impl never applies. It makes rustc choose between two, and so test the bounds first.
macro_rules! gate {
    ($(#[$attr:meta])* $name:ident<$($param:ident),*> for $T:ident: $($bounds:tt)+) => {
        gate!(@ [$(#[$attr])*] $name [$($param),*] $T [$($bounds)+] [$T: $($bounds)+]);
    };
    ($(#[$attr:meta])* $name:ident<$($param:ident),*> for $T:ident where $($clause:tt)+) => {
        gate!(@ [$(#[$attr])*] $name [$($param),*] $T [] [$($clause)+]);
    };
    (@ [$($attr:tt)*] $name:ident [$($param:tt)*] $T:ident [$($super:tt)*] [$($clause:tt)*]) => {
        $($attr)*
        pub trait $name<$($param)*>: Sized + $($super)* {
            type Pass<Checked>;
            fn pass<Checked>(checked: Checked) -> Self::Pass<Checked>;
        }

        #[diagnostic::do_not_recommend]
        impl<$T, $($param)*> $name<$($param)*> for $T
        where
            $($clause)*
        {
            $crate::gate::open_gate!();
        }

        #[diagnostic::do_not_recommend]
        impl<$T, $($param)*> $name<$($param)*> for $T
        where
            $crate::gate::Decoy<$T>: $crate::gate::Never,
            // Without this, rustc could not choose between the two impls while checking this one.
            $T: $name<$($param)*>,
            $($clause)*
        {
            type Pass<Checked> = Checked;

            fn pass<Checked>(_: Checked) -> Self::Pass<Checked> {
                <$crate::gate::Decoy<$T> as $crate::gate::Never>::absurd()
            }
        }
    };
}

/// The body of a gate that opens when the gate `$Trait` of `$Inner` does.
macro_rules! same_gate_as {
    ($Inner:ty: $Trait:path) => {
        type Pass<Checked> = <$Inner as $Trait>::Pass<Checked>;

        #[inline]
        fn pass<Checked>(checked: Checked) -> Self::Pass<Checked> {
            <$Inner as $Trait>::pass(checked)
        }
    };
}

pub(crate) use {gate, open_gate, same_gate_as};
