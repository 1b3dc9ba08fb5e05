// `not` needs a value.
use typed_stack::program;

fn main() {
    let p = program! { not };
    assert_eq!(p.call(()), true);
}
