use typed_stack::program;

fn main() {
    let p = program! { ( i64 -- i64 ) loop { dup 9 > if { break } 1 + } };
    assert_eq!(p.call(0), 10);
}
