// Floats have no bits to invert.
use typed_stack::program;

fn main() {
    let p = program! { ( f64 -- f64 ) not };
    assert_eq!(p.call(1.0), -1.0);
}
