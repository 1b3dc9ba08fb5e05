use typed_stack::program;

fn main() {
    let code = program! { ( bool -- bool ) true < }.compile();
    assert_eq!(code.call(false), Ok(true));
}
