use typed_stack::program;

fn main() {
    let p = program! { ( bool -- i64 ) if { 1 } else { 2 } 1 + };
    assert_eq!(p.call(true), 2);
}
