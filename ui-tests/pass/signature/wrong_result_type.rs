use typed_stack::program;

fn main() {
    let p = program! { ( i64 -- bool ) 0 > };
    assert_eq!(p.call(3), true);
}
