use typed_stack::program;

fn main() {
    let p = program! { ( i64, i64 -- i64, i64 ) 3 times { tuck + } };
    assert_eq!(p.call((0, 1)), (2, 3));
}
