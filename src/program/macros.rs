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
///
/// A program over borrows that is to be called on any of them starts with `for<'a>`:
///
/// ```
/// use typed_stack::{Program, program};
///
/// fn width() -> Program! { for<'a> &'a str -- usize } {
///     program! { ( &str -- usize ) apply(str::trim) apply(str::len) }
/// }
/// let width = width();
/// for n in 1..4 {
///     assert_eq!(width.call(&"x".repeat(n)), n);
/// }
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
/// To assert the kind of mistake and its word too, use [`first_mistake!`](crate::first_mistake!), whose
/// docs list what remains a compile error.
#[macro_export]
macro_rules! is_well_shaped {
    ($($text:tt)*) => { $crate::__private::first_mistake!($crate $($text)*).is_none() };
}

/// The first mistake that [`program!`] would find in this text, and its word, or `None`.
///
/// A test that asserts both cannot pass because of some other mistake.
///
/// ```
/// use typed_stack::{Mistake, first_mistake};
///
/// assert_eq!(first_mistake! { ( i64 -- i64 ) dup * }, None);
/// assert_eq!(first_mistake! { ( i64 -- i64 ) neg * }, Some((Mistake::Underflow, "*")));
/// assert_eq!(first_mistake! { 1 let(n) true set(n) }, Some((Mistake::TypeMismatch, "set(n)")));
/// ```
///
/// The word is as it was typed, without its blocks and without any Rust expression. The program is
/// not run, though the expressions in `push(…)` and `#(…)` are evaluated. The answer is given word
/// by word from the types known so far, so these remain compile errors:
/// - an unknown word, or any other mistake in the syntax;
/// - a mistake in Rust code, such as a `match` that is not exhaustive;
/// - a closure or a `match` whose types are neither written nor on the stack, as after a mistake;
/// - a word that only a later one rules out, as in `( -- u8 ) 1 neg`; write `1u8`.
#[macro_export]
macro_rules! first_mistake {
    ($($text:tt)*) => { $crate::__private::first_mistake!($crate $($text)*) };
}

/// Defines words. Each becomes a function that returns its program, and is spliced as `#name`.
///
/// ```
/// use typed_stack::shape::Shape;
/// use typed_stack::{define, program};
///
/// define! {
///     /// Docs, attributes, visibility, generics and `where` are those of a function.
///     pub def factorial ( n: u64 -- u64 ) { n 2 < if { 1 return } n 1 - #factorial n * }
///
///     // A parameter is a Rust value, or a block with its effect in braces.
///     def scale(factor: u64) ( u64 -- u64 ) { push(factor) * }
///     def twice<R: Shape>(block: { ...R -- ...R }) ( ...R -- ...R ) { #block #block }
/// }
///
/// assert_eq!(factorial().call(4), 24);
/// assert_eq!(program! { 3 #twice { #factorial } #scale(10) }.call(()), 7200);
/// ```
///
/// Promises follow a `;` in the signature, as they do in [`Program!`](crate::Program!). The guide's page on
/// definitions has the rest.
#[macro_export]
macro_rules! define {
    ($($text:tt)*) => { $crate::__private::define! { $crate $($text)* } };
}
