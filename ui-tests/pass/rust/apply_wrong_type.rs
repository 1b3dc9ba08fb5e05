use typed_stack::program;

fn main() {
    let p = program! { "a" apply(str::len) 1 + };
    assert_eq!(p.call(()), 2);
}
