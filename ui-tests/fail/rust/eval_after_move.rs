use typed_stack::program;

fn main() {
    let p = program! { ( s: String -- String, usize ) move(s) eval(s.len()) };
    assert_eq!(p.call("a".into()).1, 1);
}
