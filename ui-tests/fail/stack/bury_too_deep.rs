// There is no place 5 on a stack of three.
use typed_stack::program;

fn main() {
    let p = program! { 10 20 30 bury(5) 2drop };
    assert_eq!(p.call(()), 30);
}
