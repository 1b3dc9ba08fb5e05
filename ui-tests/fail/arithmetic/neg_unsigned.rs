// An unsigned number has no negative.
use typed_stack::program;

fn main() {
    let p = program! { ( u8 -- u8 ) neg };
    assert_eq!(p.call(0), 0);
}
