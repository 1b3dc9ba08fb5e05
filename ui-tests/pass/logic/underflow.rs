use typed_stack::program;

fn main() {
    let p = program! { false not };
    assert_eq!(p.call(()), true);
}
