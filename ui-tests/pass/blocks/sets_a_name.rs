use typed_stack::program;

fn main() {
    let p = program! { ( n: i64 -- i64, i64 ) 1 #typed_stack::combinator::keep { n + } };
    assert_eq!(p.call(2), (3, 1));
}
