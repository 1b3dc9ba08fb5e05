// `apply` takes a function.
use typed_stack::program;

fn main() {
    let p = program! { apply(5) 1 + };
    assert_eq!(p.call(()), 6);
}
