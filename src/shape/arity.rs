//! Implementing a trait for tuples and functions of every size.

/// Calls `$each!` on every list of up to 16 `Type value` pairs.
macro_rules! for_each_arity {
    ($each:ident) => {
        $crate::shape::arity::for_each_arity!(@ $each []
            T0 x0 T1 x1 T2 x2 T3 x3 T4 x4 T5 x5 T6 x6 T7 x7
            T8 x8 T9 x9 T10 x10 T11 x11 T12 x12 T13 x13 T14 x14 T15 x15);
    };
    (@ $each:ident [$($T:ident $x:ident)*]) => { $each!($($T $x),*); };
    (@ $each:ident [$($T:ident $x:ident)*] $Next:ident $next:ident $($more:ident)*) => {
        $each!($($T $x),*);
        $crate::shape::arity::for_each_arity!(@ $each [$($T $x)* $Next $next] $($more)*);
    };
}
pub(crate) use for_each_arity;
