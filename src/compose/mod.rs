//! Generalized composition: `b^r g f` feeds `r` arguments to `f` and the result to `g`.
//!
//! ```
//! use typed_stack::compose::{Apply, b, curry};
//! use typed_stack::typenum::U2;
//!
//! let shout = b(U2::new(), |s: String| s.to_uppercase(), curry(str::repeat));
//! assert_eq!(shout.apply("ab").apply(2), "ABAB");
//! ```
//!
//! Functions are curried, as in the paper: each takes one argument and returns the function that
//! takes the next. [`Apply`] is such a function and [`curry`] makes one from an ordinary function.
//! Each can be called once, so that arguments and captured values may be move-only. Nothing here
//! allocates but `arrow`, which boxes a function to give it the one type `Arrow` of its
//! signature; those two need the feature `alloc`.
//!
//! # Pseudo-associativity
//!
//! `b^r (b^(s+1) h g) f = b^(r+s) h (b^r g f)`. The arities change with the brackets:
//!
//! ```
//! use typed_stack::compose::{Arrow, arrow, b, curry};
//! use typed_stack::shape::HList;
//! use typed_stack::typenum::{Add1, Sum, U1, U2};
//!
//! type R = U2;
//! type S = U1;
//! type As = HList![i32, i32, char];
//! let f = curry(|x: i32, y: i32| x - y);
//! let g = curry(|d: i32, unit: char| format!("{d}{unit}"));
//! let h = |s: String| s + "!";
//!
//! let sides: [Arrow<As, String>; 2] = [
//!     arrow::<As, _>(b(R::new(), b(Add1::<S>::new(), h, g), f)),
//!     arrow::<As, _>(b(Sum::<R, S>::new(), h, b(R::new(), g, f))),
//! ];
//! for side in sides {
//!     assert_eq!(side(9)(2)('m'), "7m!");
//! }
//! ```

mod apply;
#[cfg(feature = "alloc")]
mod arrow;
mod curry;
mod fit;
mod generalized;
mod plug;

pub use apply::{Apply, ApplyAll, apply_all};
#[cfg(feature = "alloc")]
pub use arrow::{Arguments, Arrow, ScopedArrow, arrow};
pub use curry::{Curried, curry};
pub(crate) use curry::{Function, Gather, Uncurried};
pub use generalized::{Compose, Composed, b};
pub use plug::{Plug, Plugged, plug};
