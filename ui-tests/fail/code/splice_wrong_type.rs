use typed_stack::{Code, Stack, program};

fn main() {
    let root: Code<Stack![f64], Stack![f64]> = "sqrt".parse().unwrap();
    let code = program! { ( i64 -- f64 ) #root }.compile();
    assert_eq!(code.call(9), Ok(3.0));
}
