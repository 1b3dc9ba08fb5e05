use typed_stack::program;

fn main() {
    let p = program! { push((1, 2)) unpack + };
    assert_eq!(p.call(()), 3);
}
