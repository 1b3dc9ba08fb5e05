//! The trait that every word implements.

use core::fmt;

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

    /// False if no run gets past this word, so that the words after it are not printed.
    #[doc(hidden)]
    fn returns(&self) -> bool {
        true
    }

    /// Runs the word inside `checked`.
    #[doc(hidden)]
    #[inline]
    fn run_checked(&self, stack: S) -> Self::Out {
        self.run(stack)
    }

    /// The names in the signature, if the word is the body of a program.
    #[doc(hidden)]
    fn signature_names(&self) -> SignatureNames {
        SignatureNames::default()
    }

    /// Writes the word as the body of a program, whose signature may have shown the first `let`.
    #[doc(hidden)]
    fn write_body(&self, _skips_first_let: bool, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_text(f)
    }
}

/// The names in a signature, bottom to top. A result with no name has an empty one.
#[derive(Clone, Copy, Debug, Default)]
pub struct SignatureNames {
    /// Empty, or one for each input.
    pub inputs: &'static [&'static str],
    /// Empty, or one for each result.
    pub results: &'static [&'static str],
}

/// The shape that `W` leaves when it runs on `S`.
pub type Out<W, S> = <W as Word<S>>::Out;

/// The method `write_text` for a word whose text is a format string.
macro_rules! write_as {
    ($($format:tt)+) => {
        fn write_text(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
            write!(f, $($format)+)
        }
    };
}
pub(super) use write_as as text;

/// How the word with this type is written.
macro_rules! name {
    ($Word:ident) => {
        const { typed_stack_vocabulary::text_of(stringify!($Word)) }
    };
}
pub(super) use name;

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
pub(super) use phantom_word;
