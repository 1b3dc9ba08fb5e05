// There is no place 3 on a stack of three.
use typed_stack::program;

fn main() {
    let p = program! { 10 20 30 pick(3) nip nip nip };
    assert_eq!(p.call(()), 10);
}
