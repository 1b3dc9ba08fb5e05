// An operator takes two values of one type.
use typed_stack::program;

fn main() {
    let p = program! { ( String, &str -- String ) apply(|a, b| a + b) };
    assert_eq!(p.call(("a".into(), "b")), "ab");
}
