#[allow(unused_imports)]
use typed_stack::combinator::*;
use typed_stack::program;

fn main() {
    let p = program! { ( [i64; 2] -- Vec<i64> ) map { dup * } };
    assert_eq!(p.call([2, 3]), [4, 9]);
}
