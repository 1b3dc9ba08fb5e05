use typed_stack::program;

fn main() {
    let p = program! { 1 2 true if { drop drop } else { drop drop } 0 };
    assert_eq!(p.call(()), 0);
}
