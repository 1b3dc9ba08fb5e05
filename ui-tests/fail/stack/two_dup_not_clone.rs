// Neither value can be copied.
use typed_stack::program;

#[derive(Debug, PartialEq)]
struct Token;

fn main() {
    let p = program! { ( Token, Token -- Token ) 2dup 2drop drop };
    assert_eq!(p.call((Token, Token)), Token);
}
