// `rot` needs three values and has none.
use typed_stack::program;

fn main() {
    let p = program! { rot };
    assert_eq!(p.call(()), (2, 3, 1));
}
