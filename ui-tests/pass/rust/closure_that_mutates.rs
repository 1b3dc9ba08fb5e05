// State that changes has a name, and is lent.
use typed_stack::program;

fn main() {
    let mut total = 0;
    let p = program! { ( total: &mut i64, n: i64 -- ) n apply(&mut total, |total, n| **total += n) drop };
    p.call((&mut total, 2));
    assert_eq!(total, 2);
}
