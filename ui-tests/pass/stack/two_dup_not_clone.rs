use typed_stack::program;

#[derive(Debug, PartialEq)]
struct Token;

fn main() {
    let p = program! { ( Token, Token -- Token ) 1 2 2drop drop };
    assert_eq!(p.call((Token, Token)), Token);
}
