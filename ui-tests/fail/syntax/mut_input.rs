use typed_stack::program;

fn main() {
    let p = program! { ( mut n: i64 -- i64 ) eval(n += 1;) n };
    assert_eq!(p.call(1), 2);
}
