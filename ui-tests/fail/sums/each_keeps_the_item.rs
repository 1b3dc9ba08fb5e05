// The body must use up the item.
use typed_stack::program;

fn main() {
    let p = program! { ( Vec<i64> -- i64 ) 0 swap each { over + } };
    assert_eq!(p.call(vec![1, 2]), 3);
}
