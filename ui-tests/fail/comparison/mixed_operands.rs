// A `bool` cannot be compared with a number.
use typed_stack::program;

fn main() {
    let p = program! { ( bool -- bool ) 0 > };
    assert_eq!(p.call(true), true);
}
