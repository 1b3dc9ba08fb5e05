use typed_stack::program;

fn main() {
    let code = program! { ( f64 -- f64 ) 2.0 / }.compile();
    assert_eq!(code.call(3.0), Ok(1.5));
}
