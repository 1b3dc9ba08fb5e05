// A name keeps its type.
use typed_stack::program;

fn main() {
    let p = program! { ( total: i64 -- i64 ) 0.5 set(total) total };
    assert_eq!(p.call(1), 5);
}
