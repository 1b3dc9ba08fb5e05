use typed_stack::program;

fn main() {
    let code = program! { ( -- bool ) 7i64 dup == }.compile();
    assert_eq!(code.call(()), Ok(true));
}
