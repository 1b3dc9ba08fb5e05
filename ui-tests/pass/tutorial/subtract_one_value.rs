use typed_stack::program;

fn main() {
    let difference = program! { 3 4 - };
    assert_eq!(difference.call(()), -1);
}
