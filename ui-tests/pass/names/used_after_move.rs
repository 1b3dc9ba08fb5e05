// After `move` a name is gone.
use typed_stack::program;

fn main() {
    let p = program! { ( s: String -- String, String ) s move(s) };
    assert_eq!(p.call("a".into()).1, "a");
}
