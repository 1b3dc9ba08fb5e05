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
#[cfg(feature = "alloc")]
mod boxed;
pub(crate) mod control;
mod cut;
mod extremum;
mod function;
mod indexed;
mod kinds;
mod literal;
mod logic;
mod operator;
mod overflow;
pub(crate) mod printer;
mod sequence;
mod shuffle;
mod spelling;
mod splice;
mod tuple;
pub(crate) mod walk;
pub(crate) mod watch;

use core::fmt;

pub use agree::AssertShape;
pub use arithmetic::*;
#[cfg(feature = "alloc")]
pub use boxed::Boxed;
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
pub use boxed::SyncBoxed;
pub use control::{
    ApplyMut, ApplyRef, Arm, Break, Checked, Continue, Dip, Each, Get, If, IfOk, IfSome, Let,
    Match, Move, Name, OrElse, Plain, Return, Scope, Set, Times, Try, While,
};
pub use extremum::{Max, Min};
pub use function::{Apply, Assert, Call, Inspect};
pub use indexed::{Bury, Pick, Roll};
pub use literal::{Lit, Push};
pub use logic::*;
pub use shuffle::{Drop, Dup, Nip, Over, Rot, Swap, Tuck, TwoDrop, TwoDup, TwoOver, TwoSwap};
pub use splice::Splice;
pub use tuple::{Pack, PackInto, Unpack};
pub(crate) use walk::leaf;

/// The parts of the typing rules that the other meanings of a word, and the macro, are built on.
pub(crate) mod rules {
    pub use super::agree::Gone;
    pub use super::cut::Cut;
    #[cfg(feature = "std")]
    pub use super::extremum::{float_max, float_min};
    #[cfg(feature = "std")]
    pub use super::function::Applied;
    pub use super::function::{Measures, untied};
    pub use super::literal::{Int, infinity, nan};
    #[cfg(feature = "std")]
    pub use super::overflow::lossless_shl;
    #[cfg(feature = "std")]
    pub use super::spelling::{quoted, written_name};
    pub use super::splice::{Labelled, Labels, Named};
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

    /// Runs the word inside `checked`.
    #[doc(hidden)]
    #[inline]
    fn run_checked(&self, stack: S) -> Self::Out {
        self.run(stack)
    }

    /// The names in the signature, if the word is the body of a program.
    #[doc(hidden)]
    fn signature_labels(&self) -> rules::Labels {
        rules::Labels::default()
    }

    /// Writes the word as the body of a program, whose signature may have shown the first `let`.
    #[doc(hidden)]
    fn write_body(&self, _skips_first_let: bool, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_text(f)
    }
}

/// The shape that `W` leaves when it runs on `S`.
pub(crate) type Out<W, S> = <W as Word<S>>::Out;

/// The method `write_text` for a word whose text is a format string.
macro_rules! write_as {
    ($($format:tt)+) => {
        fn write_text(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
            write!(f, $($format)+)
        }
    };
}
use write_as as text;

/// How the word with this type is written.
macro_rules! name {
    ($Word:ident) => {
        const { typed_stack_vocabulary::text_of(stringify!($Word)) }
    };
}
use name;

/// `Clone`, `Copy`, `Debug` and `Default` for a word that holds only types, whatever those are.
macro_rules! phantom_word {
    ($([$($generics:tt)*] $Word:ty),*) => {$(
        impl<$($generics)*> Clone for $Word {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<$($generics)*> Copy for $Word {}

        impl<$($generics)*> Default for $Word {
            fn default() -> Self {
                Self::new()
            }
        }

        impl<$($generics)*> core::fmt::Debug for $Word {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                crate::shape::write_type_name::<Self>(f)
            }
        }
    )*};
}
use phantom_word;
