// Both branches move a name, or neither does.
use typed_stack::program;

fn main() {
    let p = program! { ( s: String -- ) true if { move(s) drop } };
    p.call("a".into());
}
