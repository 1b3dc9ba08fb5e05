// `-` needs two values.
use typed_stack::program;

fn main() {
    let p = program! { ( i64 -- i64 ) - };
    assert_eq!(p.call(3), 2);
}
