use typed_stack::program;

fn main() {
    let p = program! { push([7; 1]) unpack };
    assert_eq!(p.call(()), 7);
}
