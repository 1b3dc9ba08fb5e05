use typed_stack::program;

fn main() {
    let p = program! { ( n: i64 -- i64 ) eval(n * 2) let(m) m };
    assert_eq!(p.call(2), 4);
}
