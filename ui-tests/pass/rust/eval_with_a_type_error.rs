use typed_stack::program;

fn main() {
    let p = program! { ( n: i64 -- i64 ) eval(n.abs()) };
    assert_eq!(p.call(-1), 1);
}
