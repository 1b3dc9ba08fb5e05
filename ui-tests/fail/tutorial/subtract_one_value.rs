use typed_stack::program;

fn main() {
    let difference = program! { 3 - };
    assert_eq!(difference.call(()), -1);
}
