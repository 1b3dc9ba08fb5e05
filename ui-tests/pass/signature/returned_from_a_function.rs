use typed_stack::{Program, program};

fn square() -> Program!(i64 -- i64) {
    program! { ( i64 -- i64 ) dup * }
}

fn main() {
    assert_eq!(program! { 3 #(square()) }.call(()), 9);
}
