use typed_stack::{Program, program};

fn next() -> Program! { i64 -- i64 } {
    program! { ( i64 -- i64 ) 1 + }
}

fn main() {
    assert_eq!(next().call(1), 2);
}
