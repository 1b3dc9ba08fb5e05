// `Token`s have no order.
use typed_stack::program;

#[derive(Debug, PartialEq)]
struct Token;

fn main() {
    let p = program! { ( Token, Token -- Token ) min };
    assert_eq!(p.call((Token, Token)), Token);
}
