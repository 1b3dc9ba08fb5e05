use typed_stack::program;

fn main() {
    let p = program! { 10 20 30 pick(2) nip nip nip };
    assert_eq!(p.call(()), 10);
}
