// The function takes a `&str`.
use typed_stack::program;

fn main() {
    let p = program! { 1_u8 apply(str::len) 1 + };
    assert_eq!(p.call(()), 2);
}
