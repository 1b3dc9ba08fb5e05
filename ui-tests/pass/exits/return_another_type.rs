// `return` leaves the results of the signature.
use typed_stack::program;

fn main() {
    let p = program! { ( i64 -- bool ) dup 0 < if { drop false return } 5 > };
    assert!(p.call(6));
}
