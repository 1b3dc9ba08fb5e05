//! Add a test for equality to the typed language, as an impl of `Expr`. Its operands have any one
//! type that has `==`. The comparison must happen when the code runs, not when it is compiled.

use given::typed::{Code, Expr, Then};
use typed_stack::{Stack, stack, stack_pat};

pub struct Equal<L, R>(pub L, pub R);
