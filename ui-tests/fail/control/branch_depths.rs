// One branch leaves a value and the other does not.
use typed_stack::program;

fn main() {
    let p = program! { ( bool -- i64 ) if { 1 } 1 + };
    assert_eq!(p.call(true), 2);
}
