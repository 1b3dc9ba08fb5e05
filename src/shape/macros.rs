//! Stacks written bottom to top.
//!
//! Each macro reverses its arguments with an accumulator, as `ReverseOnto` does. Doing so during
//! expansion gives a plain `HCons` type, which may hold `_` and stand in an impl header.

/// The type of a stack, bottom to top: `Stack![A, B]` is `HList![B, A]`.
///
/// A leading `...Rest` stands for whatever lies below.
///
/// ```
/// use typed_stack::{Stack, shape::HList, typenum::assert_type_eq};
///
/// assert_type_eq!(Stack![u8, bool], HList![bool, u8]);
/// assert_type_eq!(Stack![...Stack![u8], bool], Stack![u8, bool]);
/// ```
#[macro_export]
macro_rules! Stack {
    (...$below:ty $(,)?) => { $below };
    (...$below:ty, $next:ty $(, $above:ty)* $(,)?) => {
        $crate::Stack![...$crate::shape::HCons<$next, $below> $(, $above)*]
    };
    ($($value:ty),* $(,)?) => { $crate::Stack![...$crate::shape::HNil $(, $value)*] };
}

/// A stack of values, bottom to top, evaluated in that order.
///
/// ```
/// use typed_stack::{shape::hlist, stack};
///
/// assert_eq!(stack![1, "top"], hlist!["top", 1]);
/// assert_eq!(stack![...stack![1, 2], 3], stack![1, 2, 3]);
/// ```
#[macro_export]
macro_rules! stack {
    (...$below:expr $(,)?) => { $below };
    (...$below:expr, $next:expr $(, $above:expr)* $(,)?) => {
        $crate::stack![...$crate::shape::HCons { tail: $below, head: $next } $(, $above)*]
    };
    ($($value:expr),* $(,)?) => { $crate::stack![...$crate::shape::HNil $(, $value)*] };
}

/// A pattern for a stack, bottom to top.
///
/// ```
/// use typed_stack::{stack, stack_pat};
///
/// let stack_pat![...below, top] = stack![1, 2, 3];
/// assert_eq!((below, top), (stack![1, 2], 3));
/// ```
#[macro_export]
macro_rules! stack_pat {
    (...$below:pat $(,)?) => { $below };
    (...$below:pat, $next:pat $(, $above:pat)* $(,)?) => {
        $crate::stack_pat![...$crate::shape::HCons { tail: $below, head: $next } $(, $above)*]
    };
    ($($value:pat),* $(,)?) => { $crate::stack_pat![...$crate::shape::HNil $(, $value)*] };
}
