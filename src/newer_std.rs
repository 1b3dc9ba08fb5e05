//! What the standard library has only after the oldest Rust that builds this crate.

use core::fmt::{self, Debug, Display};

/// `fmt::from_fn`, of Rust 1.93: a value that `write` prints.
pub fn written_by<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result>(write: F) -> WrittenBy<F> {
    WrittenBy(write)
}

pub struct WrittenBy<F>(F);

impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> Display for WrittenBy<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0(f)
    }
}

impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> Debug for WrittenBy<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0(f)
    }
}

/// `hint::cold_path`, of Rust 1.95: the path that calls this is rarely taken.
#[cfg(feature = "code")]
#[cold]
#[inline]
pub const fn cold_path() {}
