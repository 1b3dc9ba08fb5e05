use typed_stack::program;

fn main() {
    let p = program! { 1 #typed_stack::combinator::keep { let(x) eval(if x < 0 { 0 } else { -x }) } };
    assert_eq!(p.call(()), (-1, 1));
}
