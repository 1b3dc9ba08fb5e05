// A number has no items.
use typed_stack::program;

fn main() {
    let p = program! { ( i64 -- i64 ) 0 swap each { + } };
    assert_eq!(p.call(7), 7);
}
