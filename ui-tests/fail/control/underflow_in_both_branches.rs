// The second branch is not checked until the first is right.
use typed_stack::program;

fn main() {
    let p = program! { true if { drop drop } else { drop drop } 0 };
    assert_eq!(p.call(()), 0);
}
