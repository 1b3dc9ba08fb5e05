//! Programs that can be stored.

use super::Program;
use crate::Word;
use crate::word::Boxed;

/// A program whose type is its signature alone, so that it can go in a `Vec` or a field.
///
/// It may borrow for `'a`. It is called, spliced and printed as any [`Program`](struct@Program) is,
/// at the cost of one indirect call, and a clone shares its words.
///
/// ```
/// use typed_stack::{BoxedProgram, Stack, program};
///
/// let mut step: BoxedProgram<'static, Stack![i64], Stack![i64]> = program! { ( i64 -- i64 ) 1 + }.boxed();
/// for _ in 0..10 {
///     step = program! { ( i64 -- i64 ) #step #step }.boxed();
/// }
/// assert_eq!(step.call(0), 1024);
/// ```
pub type BoxedProgram<'a, In, Out> = Program<In, Out, Boxed<'a, In, Out>>;

/// A [`BoxedProgram`] that is `Send` and `Sync`, so that it can go in a `static`.
///
/// ```
/// use std::sync::LazyLock;
/// use typed_stack::{Stack, SyncProgram, program};
///
/// static SQUARE: LazyLock<SyncProgram<'static, Stack![i64], Stack![i64]>> =
///     LazyLock::new(|| program! { ( i64 -- i64 ) dup * }.boxed_sync());
/// assert_eq!(SQUARE.call(7), 49);
/// ```
#[cfg(target_has_atomic = "ptr")]
pub type SyncProgram<'a, In, Out> = Program<In, Out, crate::word::SyncBoxed<'a, In, Out>>;

impl<In, Out, Body> Program<In, Out, Body> {
    /// Hides the words in a box, so that the type of the program is its signature alone.
    pub fn boxed<'a>(self) -> BoxedProgram<'a, In, Out>
    where
        Body: Word<In, Out = Out> + 'a,
    {
        Program::from_body(Boxed(alloc::rc::Rc::new(self.body)))
    }

    /// Like [`boxed`](Self::boxed), for a program that threads are to share.
    #[cfg(target_has_atomic = "ptr")]
    pub fn boxed_sync<'a>(self) -> SyncProgram<'a, In, Out>
    where
        Body: Word<In, Out = Out> + Send + Sync + 'a,
    {
        Program::from_body(crate::word::SyncBoxed(alloc::sync::Arc::new(self.body)))
    }
}
