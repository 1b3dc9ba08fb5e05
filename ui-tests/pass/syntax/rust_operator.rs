use typed_stack::program;

fn main() {
    let p = program! { true false and };
    assert_eq!(p.call(()), false);
}
