use typed_stack::program;

fn main() {
    let p = program! { 10 20 30 roll(2) nip nip };
    assert_eq!(p.call(()), 10);
}
