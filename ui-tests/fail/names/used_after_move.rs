// After `move` a name is gone.
use typed_stack::program;

fn main() {
    let p = program! { ( s: String -- String, String ) move(s) s };
    assert_eq!(p.call("a".into()).1, "a");
}
