// There is no sum of `bool`s.
use typed_stack::program;

fn main() {
    let p = program! { ( bool, bool -- bool ) + };
    assert_eq!(p.call((true, false)), true);
}
