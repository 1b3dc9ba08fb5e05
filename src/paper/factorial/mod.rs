//! §2: from a recursive factorial to a loop, and what is different without associativity.
//!
//! | Stage | With `×` | With `-` | The continuation is |
//! |---|---|---|---|
//! | §2 | [`fact`] | [`subt`] | the call stack |
//! | §2.1 | [`fact2`] | [`subt2`] | a function |
//! | §2.2 | [`fact3`], [`factabs3`] | [`subt3`], [`subtabs3`] | a list of numbers |
//! | §2.3 | [`fact4`], [`factabs4`] | [`subt4`], [`subtabs4`] | a number; for `-`, with a sign |
//!
//! Each takes the number type as a parameter, and reports a result that is too large for it.
//!
//! ```
//! use num_bigint::BigInt;
//! use typed_stack::paper::{Overflow, factorial::fact4};
//!
//! assert_eq!(fact4::<i64>(5), 120);
//! assert_eq!(fact4::<i64>(25).exact(), Err(Overflow));
//! assert_eq!(fact4::<BigInt>(25).to_string(), "15511210043330985984000000");
//! ```

mod fact;
mod subt;

pub use fact::{
    fact, fact2, fact2_prime, fact3, fact3_prime, fact4, fact4_prime, factabs3, factabs4,
};
pub use subt::{
    SubtCont4, subt, subt2, subt2_prime, subt3, subt3_prime, subt4, subt4_prime, subtabs3, subtabs4,
};
