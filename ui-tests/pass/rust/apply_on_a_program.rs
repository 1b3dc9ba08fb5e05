// A program is spliced, not applied.
use typed_stack::program;

fn main() {
    let square = program! { ( i64 -- i64 ) dup * };
    let p = program! { 3 #square };
    assert_eq!(p.call(()), 9);
}
