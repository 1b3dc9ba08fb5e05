use typed_stack::program;

fn main() {
    let p = program! { ( i64 -- i64 ) dup 0 < if { fail } };
    assert_eq!(p.call(1), 1);
}
