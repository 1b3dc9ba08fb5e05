// `match` runs only in a `Program`.
use typed_stack::program;

fn main() {
    let p = program! { ( bool -- i64 ) match { true => { 1 } false => { 0 } } };
    assert_eq!(p.compile().call(true), Ok(1));
}
