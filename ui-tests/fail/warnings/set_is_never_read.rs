use typed_stack::program;

#[deny(unused_assignments)]
fn main() {
    let p = program! { ( n: i64 -- i64 ) n 1 set(n) };
    assert_eq!(p.call(2), 3);
}
