//! The [`Word`] trait, and the vocabulary as values.
//!
//! [`program!`](crate::program!) is the usual way to write words. The types here are for
//! [`Program::then`](crate::Program::then), and they are the names that errors use. A tuple of
//! words is a word that runs them in order, which is how blocks are written.
//!
//! ```
//! use typed_stack::word::{Dup, If, Lit, Lt, Neg};
//! use typed_stack::{Program, Stack, program};
//!
//! let written = program! { ( i64 -- i64 ) dup 0 < if { neg } };
//! let built = Program::<Stack![i64]>::new().then((Dup, Lit(0), Lt)).then(If(Neg, ()));
//! assert_eq!(built.to_string(), written.to_string());
//! assert_eq!(built.call(-7), 7);
//! ```

mod agree;
mod arithmetic;
mod branch;
mod extremum;
mod function;
mod indexed;
mod literal;
mod logic;
mod operator;
mod repeat;
mod sequence;
mod shuffle;
mod splice;
mod tuple;

use core::fmt;

pub use agree::AssertShape;
pub use arithmetic::{Abs, Add, Ceil, Div, Floor, Mul, Neg, Rem, Sqrt, Sub, ToF64, ToI64};
pub use branch::{If, IfOk, IfSome};
pub use extremum::{Max, Min};
pub use function::{Apply, Call, Inspect};
pub use indexed::{Bury, Dip, Pick, Roll};
pub use literal::{Lit, Push};
pub use logic::{And, Eq, Ge, Gt, Le, Lt, Ne, Not, Or, Shl, Shr, Xor};
pub use repeat::{Each, Times, While};
pub use shuffle::{Drop, Dup, Nip, Over, Rot, Swap, Tuck, TwoDrop, TwoDup, TwoOver, TwoSwap};
pub use splice::Splice;
pub use tuple::{Pack, Unpack};

/// The parts of the typing rules that the other meanings of a word, and the macro, are built on.
pub(crate) mod rules {
    pub use super::agree::{Branches, LoopBody, Matches, Signature};
    pub use super::branch::Choice;
    #[cfg(feature = "std")]
    pub use super::extremum::{float_max, float_min};
    pub use super::indexed::Cut;
    pub use super::literal::{Int, infinity, nan};
    pub use super::repeat::{Counted, Iterated};
    pub(crate) use super::sequence::for_each_sequence;
    pub use super::splice::Named;
}

/// A step of a program: it turns a stack of shape `S` into one of shape [`Out`](Self::Out).
///
/// To add a primitive, implement this for every stack that [`Takes`](crate::shape::Takes) its
/// inputs. Mistakes in using it then get the same errors as built-in words do.
///
/// ```
/// use typed_stack::{Stack, Word, program, shape::Takes, stack, stack_pat};
///
/// struct Hypot;
///
/// impl<S: Takes<Stack![f64, f64], Self>> Word<S> for Hypot {
///     type Out = Stack![...S::Rest, f64];
///
///     fn run(&self, stack: S) -> Self::Out {
///         let (stack_pat![x, y], rest) = stack.take();
///         stack![...rest, x.hypot(y)]
///     }
/// }
///
/// assert_eq!(program! { 3.0 4.0 #Hypot }.call(()), 5.0);
/// ```
#[diagnostic::on_unimplemented(
    message = "type mismatch: expected a program or a word but found `{Self}`",
    label = "this cannot be run",
    note = "to put a value on the stack write `push(value)`; to call a function, `apply(function)`"
)]
pub trait Word<S> {
    /// The typing rule: the shape that the word leaves.
    type Out;

    /// Runs the word.
    fn run(&self, stack: S) -> Self::Out;

    /// Writes the word as it appears in a program. The default is `#` and the name of the type.
    ///
    /// # Errors
    /// If the formatter fails.
    fn write_text(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("#")?;
        crate::shape::write_type_name::<Self>(f)
    }

    /// Whether the text is empty, so that no space is printed for it.
    #[doc(hidden)]
    fn is_blank(&self) -> bool {
        false
    }
}

/// The shape that `W` leaves when it runs on `S`.
pub(crate) type Out<W, S> = <W as Word<S>>::Out;

/// The method `write_text` for a word whose text is a format string.
macro_rules! text {
    ($($format:tt)+) => {
        fn write_text(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
            write!(f, $($format)+)
        }
    };
}
use text;

/// Writes `keyword { block }`.
fn write_block<S>(
    keyword: impl fmt::Display,
    block: &impl Word<S>,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    write!(f, "{keyword} {{ ")?;
    block.write_text(f)?;
    f.write_str(if block.is_blank() { "}" } else { " }" })
}
