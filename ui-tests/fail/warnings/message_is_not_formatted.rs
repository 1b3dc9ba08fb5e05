use typed_stack::program;

#[deny(deprecated)]
fn main() {
    let p = program! { ( n: i64 -- i64 ) n 0 > assert("bad {n}") n };
    assert_eq!(p.call(2), 2);
}
