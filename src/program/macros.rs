//! The front of the procedural macros. Going through `macro_rules!` gives them `$crate`, so they
//! work under any name for this crate.

/// Makes a [`Program`](struct@crate::Program) from its text.
///
/// ```
/// use typed_stack::program;
///
/// let gcd = program! { ( u32, u32 -- u32 ) while { dup 0 != } do { tuck % } drop };
/// let lcm = program! { ( u32, u32 -- u32 ) 2dup * bury(2) #gcd / };
/// assert_eq!(lcm.call((4, 6)), 12);
/// ```
///
/// The signature comes first. Without one, the program starts from the empty stack and its result
/// is inferred; `_` infers one type.
///
/// `#name` splices a clone of `name`, or borrows it if its type is never `Clone`; `#(&name)` always
/// borrows. The guide has the catalogue of words.
///
/// The macro is syntax only. It turns each word into its value from [`word`](crate::word), and
/// rustc checks their trait bounds.
#[macro_export]
macro_rules! program {
    ($($text:tt)*) => { $crate::__private::program!($crate $($text)*) };
}

/// The type of a program with a given signature, for the result or an argument of a function.
///
/// ```
/// use typed_stack::{Program, program};
///
/// fn flip<A, B>() -> Program!(A, B -- B, A) {
///     program! { ( A, B -- B, A ) swap }
/// }
/// assert_eq!(flip().call((1, "one")), ("one", 1));
/// ```
///
/// rustfmt respaces `Program!(T -- T)` as if it were a subtraction; `Program! { T -- T }` is safe.
///
/// It stands for `Program<In, Out, impl Word<In, Out = Out> + Clone>`, which hides the words.
/// Further promises follow a `;`: any Rust bound, [`Trace`](crate::Trace) to allow
/// [`trace`](crate::Program::trace), and `Emit` to allow `compile`.
///
/// ```
/// use typed_stack::{Program, program};
///
/// fn square() -> Program!(i64 -- i64; Copy + Trace) {
///     program! { ( i64 -- i64 ) dup * }
/// }
/// assert_eq!(square().trace(3, |step| println!("{step}")), 9);
/// ```
#[macro_export]
macro_rules! Program {
    ($($signature:tt)*) => { $crate::__private::program_type!($crate $($signature)*) };
}

/// Whether [`program!`] would accept this text, as a `bool`.
///
/// It lets an ordinary test assert a rejection, with no snapshot of a compiler's output.
///
/// ```
/// use typed_stack::is_well_shaped;
///
/// assert!(is_well_shaped! { ( i64, i64 -- i64 ) - });
/// assert!(!is_well_shaped! { ( i64 -- i64 ) - });
/// ```
///
/// The program is not run, though the expressions in `push(…)` and `#(…)` are evaluated. The answer
/// is given word by word from the types known so far, so these remain compile errors:
/// - an unknown word, or any other mistake in the syntax;
/// - a closure whose argument types are neither written nor on the stack;
/// - a word that only a later one rules out, as in `( -- u8 ) 1 neg`; write `1u8`.
#[macro_export]
macro_rules! is_well_shaped {
    ($($text:tt)*) => { $crate::__private::is_well_shaped!($crate $($text)*) };
}
