use typed_stack::program;

fn main() {
    let code = program! { ( i64 -- bool ) 7 < }.compile();
    assert_eq!(code.call(3), Ok(true));
}
