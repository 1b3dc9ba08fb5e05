use typed_stack::program;

fn main() {
    let p = program! { ( i64 -- i64 ) 0 != if { 1 } else { 2 } };
    assert_eq!(p.call(5), 1);
}
