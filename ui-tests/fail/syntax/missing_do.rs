// A `while` has two blocks.
use typed_stack::program;

fn main() {
    let p = program! { 3 while { dup 0 > } { 1 - } };
    assert_eq!(p.call(()), 0);
}
