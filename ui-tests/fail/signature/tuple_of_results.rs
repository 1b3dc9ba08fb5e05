use typed_stack::program;

fn main() {
    let p = program! { ( i64 -- (i64, i64) ) dup };
    assert_eq!(p.call(3), (3, 3));
}
