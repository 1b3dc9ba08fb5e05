use typed_stack::program;

fn main() {
    let p = program! { ( n: i64 -- i64 ) while { eval(n > 0) } do { eval(n -= 2;) } n };
    assert_eq!(p.call(5), -1);
}
