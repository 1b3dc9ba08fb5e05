use typed_stack::word::{If, Lit};
use typed_stack::{Program, Stack};

fn main() {
    let p = Program::<Stack![bool]>::new().then(If(Lit('y'), Lit('n')));
    assert_eq!(p.call(false), 'n');
}
