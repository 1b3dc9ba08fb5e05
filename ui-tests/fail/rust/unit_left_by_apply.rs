// A function that returns nothing leaves `()`.
use typed_stack::program;

fn main() {
    let p = program! { ( i64 -- i64 ) dup apply(|n| assert!(n > 0)) 1 + };
    assert_eq!(p.call(1), 2);
}
