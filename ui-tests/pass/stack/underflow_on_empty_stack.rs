use typed_stack::program;

fn main() {
    let p = program! { 1 2 3 rot };
    assert_eq!(p.call(()), (2, 3, 1));
}
