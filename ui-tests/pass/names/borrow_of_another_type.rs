// The function borrows another type than the name holds.
use typed_stack::program;

fn main() {
    let p = program! { ( n: String -- usize ) apply(&n, str::len) };
    assert_eq!(p.call(Default::default()), 0);
}
