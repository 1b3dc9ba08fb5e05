// The branches leave different types.
use typed_stack::program;

fn main() {
    let p = program! { ( i64, bool -- f64 ) if { to_f64 } else { neg } };
    assert_eq!(p.call((1, false)), -1.0);
}
