use typed_stack::program;

fn main() {
    let code = program! { ( i64 -- i64 ) abs 1 + }.compile();
    assert_eq!(code.call(-2), Ok(3));
}
