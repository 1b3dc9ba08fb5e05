use typed_stack::program;

fn main() {
    let p = program! { ( bool -- bool ) false > };
    assert_eq!(p.call(true), true);
}
