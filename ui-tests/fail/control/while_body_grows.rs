// Each turn would leave one more value.
use typed_stack::program;

fn main() {
    let p = program! { ( i64 -- i64 ) while { dup 5 < } do { dup 1 + } };
    assert_eq!(p.call(0), 5);
}
