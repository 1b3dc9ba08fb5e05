// Each run needs its own copy of a pushed value.
use typed_stack::program;

#[derive(Debug, PartialEq)]
struct Token;

fn main() {
    let p = program! { push(Token) };
    assert_eq!(p.call(()), Token);
}
