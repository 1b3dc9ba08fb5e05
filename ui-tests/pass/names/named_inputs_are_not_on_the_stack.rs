use typed_stack::program;

fn main() {
    let p = program! { ( a: i64, b: i64 -- i64 ) a b + };
    assert_eq!(p.call((1, 2)), 3);
}
