// A name alone pushes a clone.
use typed_stack::program;

struct Token;

fn main() {
    let p = program! { ( token: Token -- Token ) move(token) };
    let Token = p.call(Token);
}
