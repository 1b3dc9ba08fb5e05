use typed_stack::program;

fn main() {
    let p = program! { 0 push(1..4) each { + } };
    assert_eq!(p.call(()), 6);
}
