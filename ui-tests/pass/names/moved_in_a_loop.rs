// A second turn would find the name gone.
use typed_stack::program;

fn main() {
    let p = program! { ( s: String -- ) 2 times { s drop } };
    p.call("a".into());
}
