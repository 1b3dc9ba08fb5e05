use typed_stack::program;

fn main() {
    let p = program! { 0 let(total) total };
    assert_eq!(p.call(()), 0);
}
