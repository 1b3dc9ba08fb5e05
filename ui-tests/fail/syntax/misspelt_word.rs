// A near miss gets a suggestion.
use typed_stack::program;

fn main() {
    let p = program! { 3 dupe * };
    assert_eq!(p.call(()), 9);
}
