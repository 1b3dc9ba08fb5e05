// `pick` takes a number.
use typed_stack::program;

fn main() {
    let p = program! { 3 pick * };
    assert_eq!(p.call(()), 9);
}
