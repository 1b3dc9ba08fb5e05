// All arms leave the same stack.
use typed_stack::program;

fn main() {
    let p = program! { ( Option<u8> -- u8 ) match { Some(n) => { n } None => { } } };
    assert_eq!(p.call(None), 0);
}
