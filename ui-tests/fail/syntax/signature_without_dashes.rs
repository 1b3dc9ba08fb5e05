// A signature has two sides.
use typed_stack::program;

fn main() {
    let p = program! { ( i64 ) neg };
    assert_eq!(p.call(1), -1);
}
