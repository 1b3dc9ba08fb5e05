// Both operands must have one type.
use typed_stack::program;

fn main() {
    let p = program! { ( i64, f64 -- f64 ) + sqrt };
    assert_eq!(p.call((3, 1.0)), 2.0);
}
