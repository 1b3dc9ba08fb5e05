use typed_stack::program;

fn main() {
    let p = program! { ( i64 -- i64 ) let(n) eval(n += 1;) n };
    assert_eq!(p.call(1), 2);
}
