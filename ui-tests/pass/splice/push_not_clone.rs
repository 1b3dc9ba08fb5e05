use typed_stack::program;

#[derive(Debug, PartialEq)]
struct Token;

fn main() {
    let p = program! { apply(|| Token) };
    assert_eq!(p.call(()), Token);
}
