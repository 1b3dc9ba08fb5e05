use typed_stack::{Code, Stack, program};

fn main() {
    let code: Code<Stack![i64], Stack![bool]> = program! { ( i64 -- i64 ) 1 + }.compile();
    assert!(code.call(1).is_ok());
}
