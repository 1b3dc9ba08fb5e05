use typed_stack::program;

fn main() {
    let p = program! { ( Option<u8> -- u8 ) if_some { } else { 0 } };
    assert_eq!(p.call(None), 0);
}
