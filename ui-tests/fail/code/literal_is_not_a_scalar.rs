use typed_stack::program;

fn main() {
    let code = program! { ( -- bool ) "seven" dup == }.compile();
    assert_eq!(code.call(()), Ok(true));
}
