// The mistake is reported once, although the type is promised too.
use typed_stack::{Program, program};

fn square() -> Program!(i64 -- i64) {
    program! { ( i64 -- i64 ) * }
}

fn main() {
    assert_eq!(program! { 3 #(square()) }.call(()), 9);
}
