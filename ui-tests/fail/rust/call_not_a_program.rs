// `call` needs a program on top.
use typed_stack::program;

fn main() {
    let norm = program! { ( i64, i64 -- i64 ) dup * swap dup * + };
    let p = program! { 3 4 true call };
    assert_eq!(p.call(()), 25);
}
