// Both values are wrong, and the top one is reported.
use typed_stack::program;

fn main() {
    let norm = program! { ( i64, i64 -- i64 ) dup * swap dup * + };
    let p = program! { true 4.0 #norm };
    assert_eq!(p.call(()), 25);
}
