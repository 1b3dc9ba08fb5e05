// A name lasts to the end of its block.
use typed_stack::program;

fn main() {
    let p = program! { ( bool -- i64 ) 1 let(n) if { } n };
    assert_eq!(p.call(true), 1);
}
