use typed_stack::program;

fn main() {
    let code = program! { ( n: i64 -- i64 ) eval(n + 1) }.compile();
    assert_eq!(code.call(1), Ok(2));
}
