use typed_stack::program;

fn main() {
    let p = program! { 42 42 == };
    assert_eq!(p.call(()), true);
}
