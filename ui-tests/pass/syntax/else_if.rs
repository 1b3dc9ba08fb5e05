use typed_stack::program;

fn main() {
    let p = program! { ( n: i64 -- i64 ) n 0 < if { 0 } else { n 9 > if { 9 } else { n } } };
    assert_eq!(p.call(12), 9);
}
