use typed_stack::program;

fn main() {
    let p = program! { ( p: (i64, i64) -- i64 ) eval(p.0) };
    assert_eq!(p.call((1, 2)), 1);
}
