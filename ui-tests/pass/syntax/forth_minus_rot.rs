// `-rot` is one word, and not ours.
use typed_stack::program;

fn main() {
    let p = program! { 1 2 3 bury(2) };
    assert_eq!(p.call(()), (3, 1, 2));
}
