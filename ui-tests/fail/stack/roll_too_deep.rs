// There is no place 12 on a stack of three.
use typed_stack::program;

fn main() {
    let p = program! { 10 20 30 roll(12) nip nip };
    assert_eq!(p.call(()), 10);
}
