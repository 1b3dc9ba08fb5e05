use typed_stack::program;

fn main() {
    let p = program! { ( char -- char, i64 ) 1i64 shape(?) };
    assert_eq!(p.call('a'), ('a', 1));
}
