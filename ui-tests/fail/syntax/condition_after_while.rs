use typed_stack::program;

fn main() {
    let p = program! { ( n: i64 -- i64 ) while n > 0 { eval(n -= 2;) } n };
    assert_eq!(p.call(5), -1);
}
