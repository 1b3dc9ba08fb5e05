use typed_stack::program;

#[deny(deprecated)]
fn main() {
    let k = 1000;
    let p = program! { ( k: i64 -- i64 ) k let(x) eval(x * k) };
    assert_eq!((p.call(3), k), (9, 1000));
}
