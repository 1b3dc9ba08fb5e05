use typed_stack::program;

#[derive(Debug, PartialEq)]
struct Token;

fn main() {
    let p = program! { ( Token, i64 -- Token ) roll(1) nip };
    assert_eq!(p.call((Token, 1)), Token);
}
