//! The shape after a word that does not return.

use core::ops::Add;

/// The stack after a word that does not return, such as `fail` or `break`.
///
/// There is no such stack, so this type has no values, and it fits wherever paths meet.
///
/// ```
/// use typed_stack::shape::Gone;
/// use typed_stack::{Word, program};
///
/// struct Abort;
///
/// impl<S> Word<S> for Abort {
///     type Out = Gone;
///
///     fn run(&self, _: S) -> Gone {
///         std::process::abort()
///     }
/// }
/// assert_eq!(program! { true if { 1 } else { #Abort } }.call(()), 1);
/// ```
#[derive(Clone, Copy, Debug)]
pub enum Gone {}

/// Code that does not return leaves nothing of the stack under its inputs either.
impl<Rest> Add<Rest> for Gone {
    type Output = Self;

    fn add(self, _: Rest) -> Self {
        self
    }
}
