// A move-only value cannot be copied.
use typed_stack::program;

#[derive(Debug, PartialEq)]
struct Token;

fn main() {
    let p = program! { ( Token -- Token ) dup drop };
    assert_eq!(p.call(Token), Token);
}
