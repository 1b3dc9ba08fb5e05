use typed_stack::program;

fn main() {
    let p = program! { ( a: f64, b: f64 -- f64 ) eval((a + b) / 2.0) };
    assert_eq!(p.call((1.0, 2.0)), 1.5);
}
