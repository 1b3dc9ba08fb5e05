// `if_some` needs its `Option`.
use typed_stack::program;

fn main() {
    let p = program! { if_some { } else { 0 } };
    assert_eq!(p.call(()), 1);
}
