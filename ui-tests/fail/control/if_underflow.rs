// `if` needs its condition.
use typed_stack::program;

fn main() {
    let p = program! { if { 1 } else { 2 } };
    assert_eq!(p.call(()), 1);
}
