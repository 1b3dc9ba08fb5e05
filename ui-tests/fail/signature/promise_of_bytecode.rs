use typed_stack::program;

fn main() {
    let p = program! { ( i64 -- i64; Emit ) 1 + apply(i64::abs) };
    assert_eq!(p.compile().call(2), Ok(-3));
}
