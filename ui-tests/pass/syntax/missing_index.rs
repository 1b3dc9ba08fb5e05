use typed_stack::program;

fn main() {
    let p = program! { 3 pick(0) * };
    assert_eq!(p.call(()), 9);
}
