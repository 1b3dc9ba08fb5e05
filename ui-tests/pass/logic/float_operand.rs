use typed_stack::program;

fn main() {
    let p = program! { ( f64 -- f64 ) neg };
    assert_eq!(p.call(1.0), -1.0);
}
