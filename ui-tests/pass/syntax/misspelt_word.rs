use typed_stack::program;

fn main() {
    let p = program! { 3 dup * };
    assert_eq!(p.call(()), 9);
}
