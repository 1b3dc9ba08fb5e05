use typed_stack::program;

#[deny(unused_variables)]
fn main() {
    let p = program! { 0 let(s) 3 times { s 1 + set(s) } s };
    assert_eq!(p.call(()), 3);
}
