use typed_stack::program;

fn main() {
    let p = program! { ( Result<u8, u8> -- u8 ) if_ok { } else { } };
    assert_eq!(p.call(Ok(1)), 1);
}
