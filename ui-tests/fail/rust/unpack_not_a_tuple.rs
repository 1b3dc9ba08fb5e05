use typed_stack::program;

fn main() {
    let p = program! { push(Some(7)) unpack };
    assert_eq!(p.call(()), 7);
}
