// There are not three values to pack.
use typed_stack::program;

fn main() {
    let p = program! { 1 2 pack(3) };
    assert_eq!(p.call(()), (1, 2));
}
