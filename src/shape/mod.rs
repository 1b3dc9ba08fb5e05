//! Stack shapes: lists of types, and functions on them that rustc evaluates.
//!
//! A stack is a frunk `HList` whose head is the top, and its type is its shape. People read
//! stacks the other way, bottom to top, and so do [`Stack!`](crate::Stack!),
//! [`stack!`](crate::stack!) and [`stack_pat!`](crate::stack_pat!).
//!
//! ```
//! use typed_stack::shape::{Append, At, HList, Len, Prefix};
//! use typed_stack::typenum::{U1, U2, U3, assert_type_eq};
//! use typed_stack::Stack;
//!
//! type S = Stack![char, bool, u8];
//! assert_type_eq!(S, HList![u8, bool, char]);
//! assert_type_eq!(Len<S>, U3);
//! assert_type_eq!(At<S, U1>, bool);
//! assert_type_eq!(Prefix<S, U2>, Stack![bool, u8]);
//! assert_type_eq!(Append<Stack![f32], S>, Stack![char, bool, u8, f32]);
//! ```

pub(crate) mod arity;
mod gone;
mod index;
mod list;
mod macros;
pub(crate) mod picture;
pub(crate) mod pop;
pub(crate) mod sealed;
mod show;
mod tuple;

pub use frunk::hlist::{HCons, HNil};
#[doc(no_inline)]
pub use frunk::{HList, hlist, hlist_pat};

pub use gone::Gone;
pub use index::{At, Index, Prefix, Split, Suffix};
pub use list::{Append, Len, Length, ReverseOnto, Reversed, Shape};
pub use pop::{Pop, Takes};
#[cfg(feature = "code")]
pub(crate) use show::write_signature;
pub use show::{DebugStack, show};
pub(crate) use show::{write_type_name, write_types};
pub use tuple::Values;
