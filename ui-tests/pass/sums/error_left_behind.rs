use typed_stack::program;

fn main() {
    let p = program! { ( Result<u8, char> -- u8 ) if_ok { } else { drop 0 } };
    assert_eq!(p.call(Err('e')), 0);
}
