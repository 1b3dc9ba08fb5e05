use typed_stack::program;

fn main() {
    let p = program! { ( i64 -- i64, i64 ) #typed_stack::combinator::keep { |x| x + 1 } };
    assert_eq!(p.call(1), (2, 1));
}
