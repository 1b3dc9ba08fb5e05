use typed_stack::program;

fn main() {
    let p = program! { 10 20 30 bury(2) 2drop };
    assert_eq!(p.call(()), 30);
}
