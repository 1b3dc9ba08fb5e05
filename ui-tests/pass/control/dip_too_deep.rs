use typed_stack::program;

fn main() {
    let p = program! { 1 2 dip(2) { 0 } + + };
    assert_eq!(p.call(()), 3);
}
