use typed_stack::program;

#[derive(Debug, PartialEq)]
struct Token;

fn main() {
    let p = program! { ( Token -- Token ) 1 drop };
    assert_eq!(p.call(Token), Token);
}
