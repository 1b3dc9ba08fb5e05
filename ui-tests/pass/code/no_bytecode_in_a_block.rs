use typed_stack::program;

fn main() {
    let code = program! { ( i64 -- i64 ) 3 times { 1 + } }.compile();
    assert_eq!(code.call(0), Ok(3));
}
