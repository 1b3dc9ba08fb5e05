//! Sealing a trait over all its parameters.
//!
//! A private supertrait limits only `Self`: another crate could still implement `Pop<Mine>` for
//! `HNil`. A required method whose argument no other crate can name rules out every outside impl.

/// The argument that seals a method.
pub struct Seal;

/// `seal!(trait)` declares the method, and `seal!(impl)` defines it.
macro_rules! seal {
    (trait) => {
        #[doc(hidden)]
        fn this_trait_is_sealed(_: $crate::seal::Seal);
    };
    (impl) => {
        fn this_trait_is_sealed(_: $crate::seal::Seal) {}
    };
}
pub(crate) use seal;
