use typed_stack::program;

fn main() {
    let p = program! { push(vec![1, 2]) };
    assert_eq!(p.call(()), [1, 2]);
}
