use typed_stack::program;

fn main() {
    let p = program! { ( n: i64 -- i64 ) n 0 < if { return 0 } n };
    assert_eq!(p.call(-1), 0);
}
