use typed_stack::program;

fn main() {
    let p = program! { ( i64 -- i64 ) 2 apply(i64::wrapping_mul) };
    assert_eq!(p.call(3), 6);
}
