use typed_stack::program;

fn main() {
    let p = program! { ( i64 -- bool ) dup 0 > shape(i64, bool) nip };
    assert_eq!(p.call(3), true);
}
