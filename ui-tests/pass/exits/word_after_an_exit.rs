// An exit comes last in its block.
use typed_stack::program;

fn main() {
    let p = program! { ( -- u8 ) 1 return };
    assert_eq!(p.call(()), 1);
}
