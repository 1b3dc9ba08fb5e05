use typed_stack::program;

fn main() {
    let p = program! { ( n: i64 -- i64 ) eval(let m = n * 2;) m };
    assert_eq!(p.call(2), 4);
}
