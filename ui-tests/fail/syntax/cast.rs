use typed_stack::program;

fn main() {
    let p = program! { ( n: u8 -- i64 ) n as i64 };
    assert_eq!(p.call(3), 3);
}
