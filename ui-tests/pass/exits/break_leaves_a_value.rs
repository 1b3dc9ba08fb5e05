// `break` leaves the stack that the loop does.
use typed_stack::program;

fn main() {
    let p = program! { ( i64 -- i64 ) 9 times { dup 5 > if { break } 1 + } };
    assert_eq!(p.call(0), 6);
}
