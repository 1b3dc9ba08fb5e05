use typed_stack::{Code, Stack, program};

fn main() {
    let minus: Code<Stack![i64, i64], Stack![i64]> = "-".parse().unwrap();
    let code = program! { ( i64 -- i64 ) #minus }.compile();
    assert_eq!(code.call(3), Ok(2));
}
