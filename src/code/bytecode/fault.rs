//! The ways in which a run can end without a result.

use std::error::Error;
use std::fmt;
use std::sync::Arc;

use super::value::picture;
use typed_stack_vocabulary::{Failure, look_up};

use super::{
    Array, Function, MAX_CALLS, MAX_ELEMENTS, MAX_MOVES, MAX_WORDS, MOST_CALL_VALUES, Type,
};
use crate::excerpt::Position;
use crate::printable::{printable_line, quote};

/// Declares `Fault`, and gives each fault of a word the fields that say where it happened.
macro_rules! faults {
    (
        of a word { $($(#[$doc:meta])* $Fault:ident { $($(#[$field_doc:meta])* $field:ident: $Type:ty),* })* }
        others { $($others:tt)* }
    ) => {
        /// Why a run gave no result. A stack underflow is not among the reasons.
        ///
        /// ```
        /// use typed_stack::{DynCode, Fault};
        ///
        /// let fault = "def f ( -- i64 ) { 1 0 / } f".parse::<DynCode>().unwrap().run(&[]).unwrap_err();
        /// assert!(matches!(fault, Fault::DivisionByZero { .. }));
        /// assert_eq!((fault.function(), fault.site().unwrap().word()), (Some("f"), "/"));
        /// ```
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Fault {
            $($(#[$doc])* #[non_exhaustive] $Fault {
                /// The word that failed.
                at: Site,
                /// The function that the word is in, if any.
                function: Option<Box<str>>,
                #[doc(hidden)]
                calls: Calls,
                $($(#[$field_doc])* $field: $Type,)*
            },)*
            $($others)*
        }

        impl Fault {
            fn listed_calls(&self) -> Option<&Calls> {
                if let $(Self::$Fault { calls, .. })|* = self { Some(calls) } else { None }
            }

            /// The fault of a word, with the calls that were under way, innermost first.
            pub(crate) fn during(mut self, under_way: Vec<NamedCall>) -> Self {
                if let $(Self::$Fault { calls, .. })|* = &mut self {
                    calls.0 = (!under_way.is_empty()).then(|| under_way.into());
                }
                self
            }

            fn place(&self) -> Option<(Site, Option<&str>)> {
                match self {
                    $(Self::$Fault { at, function, .. })|* => Some((*at, function.as_deref())),
                    _ => None,
                }
            }
        }
    };
}

faults! {
    of a word {
        /// An `i64` was divided by zero.
        DivisionByZero {}
        /// `i64::MIN` was divided by -1.
        DivisionOverflow {}
        /// A loop was about to start a turn, or a function to be called, and no fuel was left.
        OutOfFuel {}
        /// Inside `checked`, a result did not fit in an `i64`, or the count of a shift was not from 0 to 63.
        Overflow {}
        /// A call would be past [`MAX_CALLS`], or the calls under way would hold more than ten
        /// million values between them.
        TooDeep {
            /// The function that was to be called.
            callee: Box<str>
        }
        /// `assert` found `false`, or `fail` was reached.
        Assertion {
            /// Its message, which may be empty.
            message: Box<str>
        }
        /// A function of the host returned an `Err`.
        Host {
            /// The name of that function.
            name: Box<str>,
            /// The error, as it displays.
            message: Box<str>
        }
        /// `at` or `put` was given an index that its array does not have.
        OutOfBounds {
            /// The name of the array.
            array: Box<str>,
            /// The index.
            index: i64,
            /// The length of the array.
            length: usize
        }
        /// An [`Exit`](crate::code::Exit) stands outside its block, or in a function that the block
        /// calls. Such code never starts.
        EscapedExit {}
        /// On some path, a [`Var`](crate::code::Var) is read before it is set. Such code never starts.
        Unset {
            /// The name of the variable.
            variable: Box<str>
        }
    }
    others {
        /// The arguments given to [`DynCode`](crate::DynCode) do not fit its signature.
        #[non_exhaustive]
        WrongArguments {
            /// The inputs of the signature.
            expected: Vec<Type>,
            /// The types of the arguments.
            actual: Vec<Type>,
        },
        /// Splicing has made code that is past [`MAX_WORDS`], [`MAX_MOVES`] or [`MAX_ELEMENTS`].
        #[non_exhaustive]
        TooLarge,
        /// The code calls a function whose definition was never given, or has been dropped.
        #[non_exhaustive]
        Undefined {
            /// Its name.
            function: String,
        },
    }
}

impl Fault {
    /// The word that failed, if one did.
    #[must_use]
    pub fn site(&self) -> Option<Site> {
        self.place().map(|place| place.0)
    }

    /// The name of the function in which that word stands, unless it is in the main code.
    #[must_use]
    pub fn function(&self) -> Option<&str> {
        self.place()?.1
    }

    /// The calls that were under way when the word failed, innermost first. Each is the name of the
    /// function that was called, and the word that called it.
    ///
    /// ```
    /// let text = "def inner ( -- ) { fail }\ndef outer ( -- ) { inner }\nouter";
    /// let fault = text.parse::<typed_stack::DynCode>()?.run(&[]).unwrap_err();
    /// let calls = fault.calls().map(|(function, site)| (function, site.line()));
    /// assert!(calls.eq([("inner", Some(2)), ("outer", Some(3))]));
    /// # Ok::<(), typed_stack::code::ParseError>(())
    /// ```
    pub fn calls(&self) -> impl DoubleEndedIterator<Item = (&str, Site)> + ExactSizeIterator {
        self.listed_calls().map_or(&[][..], Calls::all).iter().map(|(name, site)| (&**name, *site))
    }
}

/// What [`Fault::calls`] lists, behind a thin pointer so that a fault stays small.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Calls(Option<Arc<Vec<NamedCall>>>);

type NamedCall = (Arc<str>, Site);

impl Calls {
    fn all(&self) -> &[NamedCall] {
        self.0.as_deref().map_or(&[], Vec::as_slice)
    }
}

/// Shows only how many calls there are, since there can be [`MAX_CALLS`] of them.
impl fmt::Debug for Calls {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.all().len().fmt(f)
    }
}

/// What went wrong in a word.
pub enum Trap<'a> {
    /// An operator had no result, and this was its second operand.
    Arithmetic(u64),
    OutOfFuel,
    TooDeep(&'a str),
    Assertion(&'a str),
    Host(&'a str, String),
    OutOfBounds(&'a Array, u64),
}

/// A word that can fault.
#[derive(Clone)]
pub struct Blame {
    pub site: Site,
    pub function: Option<Arc<Function>>,
}

impl Blame {
    fn function(&self) -> Option<Box<str>> {
        self.function.as_ref().map(|function| function.name.as_str().into())
    }

    #[cold]
    pub fn fault(&self, trap: Trap<'_>) -> Fault {
        let (at, function, calls) = (self.site, self.function(), Calls::default());
        match trap {
            Trap::Arithmetic(_)
                if look_up(at.word).is_none_or(|row| row.failure != Failure::Divisor) =>
            {
                Fault::Overflow { at, function, calls }
            }
            Trap::Arithmetic(0) => Fault::DivisionByZero { at, function, calls },
            Trap::Arithmetic(_) => Fault::DivisionOverflow { at, function, calls },
            Trap::OutOfBounds(array, index) => Fault::OutOfBounds {
                at,
                function,
                calls,
                array: array.name.as_str().into(),
                index: index.cast_signed(),
                length: array.length,
            },
            Trap::OutOfFuel => Fault::OutOfFuel { at, function, calls },
            Trap::TooDeep(callee) => Fault::TooDeep { at, function, calls, callee: callee.into() },
            Trap::Assertion(message) => {
                Fault::Assertion { at, function, calls, message: message.into() }
            }
            Trap::Host(name, message) => {
                Fault::Host { at, function, calls, name: name.into(), message: message.into() }
            }
        }
    }

    pub fn escaped(&self) -> Fault {
        Fault::EscapedExit { at: self.site, function: self.function(), calls: Calls::default() }
    }

    pub fn unset(&self, variable: &str) -> Fault {
        Fault::Unset {
            at: self.site,
            function: self.function(),
            calls: Calls::default(),
            variable: variable.into(),
        }
    }
}

/// The most calls that a fault displays.
const MOST_CALLS_SHOWN: usize = 10;

/// A fault displays as one line. With `{:#}`, a line follows for each of the innermost ten
/// [calls](Fault::calls).
impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::DivisionByZero { at, .. } => write!(f, "division by zero in {at}"),
            Self::DivisionOverflow { at, .. } => {
                write!(f, "{} / -1 does not fit in an `i64`, in {at}", i64::MIN)
            }
            Self::OutOfFuel { at, .. } => write!(f, "out of fuel in {at}"),
            Self::Overflow { at, .. } if at.word == "shr" => {
                write!(f, "overflow: the count is not from 0 to 63, in {at}")
            }
            Self::Overflow { at, .. } => {
                write!(f, "overflow: the result does not fit in an `i64`, in {at}")
            }
            Self::TooDeep { at, callee, .. } => write!(
                f,
                "too many nested calls of `{}` (the limits are {MAX_CALLS} calls, and \
                 {MOST_CALL_VALUES} values held by them) in {at}",
                quote(callee)
            ),
            Self::Assertion { at, message, .. } if message.is_empty() => {
                write!(f, "assertion failed in {at}")
            }
            Self::Assertion { at, message, .. } => {
                write!(f, "assertion failed: {}, in {at}", printable_line(message))
            }
            Self::Host { at, name, message, .. } => {
                write!(f, "`{}` failed: {message}, in {at}", quote(name))
            }
            Self::OutOfBounds { at, array, index, length, .. } => {
                write!(
                    f,
                    "the index {index} is out of bounds for `{}`, whose length is {length}, in {at}",
                    quote(array)
                )
            }
            Self::EscapedExit { at, .. } => {
                write!(f, "an exit is outside its `Code::block`, in {at}")
            }
            Self::Unset { at, variable, .. } => {
                write!(
                    f,
                    "the variable `{}` may be read before it is set, in {at}",
                    quote(variable)
                )
            }
            Self::WrongArguments { expected, actual } => {
                let (expected, actual) = (picture(expected), picture(actual));
                write!(f, "wrong arguments: the code takes {expected} but is given {actual}")
            }
            Self::TooLarge => write!(
                f,
                "the code is too large: the limits are {MAX_WORDS} words, {MAX_MOVES} values moved by \
                 `roll`, `bury`, `dip`, calls and branches, and {MAX_ELEMENTS} elements of arrays"
            ),
            Self::Undefined { function } => {
                write!(
                    f,
                    "the function `{}` is called, but this code does not define it",
                    quote(function)
                )
            }
        }?;
        if let Some(function) = self.function() {
            write!(f, ", in the function `{}`", quote(function))?;
        }
        if !f.alternate() {
            return Ok(());
        }
        for (function, site) in self.calls().take(MOST_CALLS_SHOWN) {
            write!(f, "\n  `{}` was called by {site}", quote(function))?;
        }
        match self.calls().len().saturating_sub(MOST_CALLS_SHOWN) {
            0 => Ok(()),
            more => write!(f, "\n  and {more} more"),
        }
    }
}

impl Error for Fault {}

/// The word at which a [`Fault`] happened.
///
/// ```
/// let fault = "1 0\n/".parse::<typed_stack::DynCode>().unwrap().run(&[]).unwrap_err();
/// let site = fault.site().unwrap();
/// assert_eq!((site.word(), site.index(), site.line(), site.column()), ("/", 2, Some(2), Some(1)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Site {
    pub(super) word: &'static str,
    pub(super) index: usize,
    pub(super) position: Option<Position>,
}

impl Site {
    /// The name of the word. It is `call` for any function, and `get` for a variable.
    #[must_use]
    pub fn word(&self) -> &'static str {
        self.word
    }

    /// How many words come before it when its function, or the main code, is printed.
    /// `else`, `do` and braces do not count.
    #[must_use]
    pub fn index(&self) -> usize {
        self.index
    }

    /// The line of the word. That is the one that [`Code::located`](crate::Code::located) gave it. Failing
    /// that, if the code that was called came straight from text, it is the line in that text, from 1.
    #[must_use]
    pub fn line(&self) -> Option<usize> {
        self.position.map(|position| position.line)
    }

    /// The column that goes with [`line`](Self::line). In text it counts characters, from 1.
    #[must_use]
    pub fn column(&self) -> Option<usize> {
        self.position.map(|position| position.column)
    }
}

impl fmt::Display for Site {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.position {
            Some(position) => write!(f, "`{}` at {position}", self.word),
            None => write!(f, "`{}`, word {} of the code", self.word, self.index + 1),
        }
    }
}
