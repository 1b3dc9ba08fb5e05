use typed_stack::program;

fn main() {
    let p = program! { ( n: i64 -- i64 ) loop { eval(n > 9) if { break } n 2 * set(n) } n };
    assert_eq!(p.call(3), 12);
}
