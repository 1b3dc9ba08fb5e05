//! Names and labels, as types.

/// A name or a label, as a type. [`names!`](crate::names!) declares some.
pub trait Name {
    /// The spelling of the name.
    const TEXT: &'static str;

    /// Whether the words after it cannot mean an earlier name, or a word, of the same spelling. If
    /// they can, it is printed with a number.
    #[doc(hidden)]
    const HIDES: bool = false;
}

/// Declares types that stand for names, for writing [`Let`](crate::word::Let) and its kin by hand.
///
/// ```
/// use typed_stack::{names, word::Name};
///
/// names!(width, height);
/// assert_eq!(width::TEXT, "width");
/// ```
#[macro_export]
macro_rules! names {
    ($($name:ident),* $(,)?) => {$(
        #[allow(non_camel_case_types)]
        struct $name;

        impl $crate::word::Name for $name {
            const TEXT: &'static str = stringify!($name);
        }
    )*};
}
