use typed_stack::program;

fn main() {
    let p = program! { ( s: String -- String, usize ) eval(s.len()) move(s) swap };
    assert_eq!(p.call("a".into()).1, 1);
}
