// `Token` is `PartialEq` but not `PartialOrd`.
use typed_stack::program;

#[derive(Debug, PartialEq)]
struct Token;

fn main() {
    let p = program! { ( Token, Token -- bool ) <= };
    assert_eq!(p.call((Token, Token)), true);
}
