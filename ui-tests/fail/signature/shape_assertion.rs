// The stack is not what `shape` says.
use typed_stack::program;

fn main() {
    let p = program! { ( i64 -- bool ) dup 0 > shape(bool, i64) nip };
    assert_eq!(p.call(3), true);
}
