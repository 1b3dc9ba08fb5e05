use typed_stack::program;

fn main() {
    let p = program! { 1 2 pack(2) };
    assert_eq!(p.call(()), (1, 2));
}
