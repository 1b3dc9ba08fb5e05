use typed_stack::program;

fn main() {
    let p = program! { ( i8 -- i8 ) neg };
    assert_eq!(p.call(0), 0);
}
