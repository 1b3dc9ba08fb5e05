//! Refusing to call a word that only a machine can run.

/// Writes the method `Word::run` of such a word, which the text names. A build that calls it fails.
///
/// Every `program!` has a closure that calls the `run` of its splices, even if the program is only assembled.
/// rustc must not build that call. So `run` is never inlined, and under the tools that build dead code it
/// panics when it is called instead.
macro_rules! uncallable {
    ($word:literal, $Stack:ty) => {
        #[inline(never)]
        fn run(&self, _: $Stack) -> Self::Out {
            const REASON: &str =
                concat!("a program that splices ", $word, " can be assembled, but not called");
            #[cfg(any(fuzzing, tarpaulin))]
            panic!("{}", REASON);
            #[cfg(not(any(fuzzing, tarpaulin)))]
            const {
                panic!("{}", REASON)
            }
        }
    };
}

pub(super) use uncallable;
