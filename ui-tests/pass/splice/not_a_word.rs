use typed_stack::program;

fn main() {
    let n = 5_i64;
    let p = program! { push(n) 1 + };
    assert_eq!(p.call(()), 6);
}
