// `let` takes a value for each name.
use typed_stack::program;

fn main() {
    let p = program! { ( i64 -- i64 ) let(a, b) a b + };
    assert_eq!(p.call(1), 2);
}
