use typed_stack::program;

fn main() {
    let p = program! { 1 #typed_stack::combinator::keep { neg } return };
    assert_eq!(p.call(()), (-1, 1));
}
