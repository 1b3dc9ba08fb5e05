// `?` returns a failure, so the result must be able to hold one.
use typed_stack::program;

fn main() {
    let p = program! { ( Option<u8> -- u8 ) ? };
    let _ = p.call(None);
}
