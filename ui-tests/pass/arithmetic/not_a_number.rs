use typed_stack::program;

fn main() {
    let p = program! { ( bool, bool -- bool ) or };
    assert_eq!(p.call((true, false)), true);
}
