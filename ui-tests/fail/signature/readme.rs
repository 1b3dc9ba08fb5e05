use typed_stack::program;

fn main() {
    let mean = program! { ( f64, f64 -- f64 ) + / };
    assert_eq!(mean.call((3.0, 4.0)), 3.5);
}
