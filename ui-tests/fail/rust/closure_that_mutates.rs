// State that changes has a name, and is lent.
use typed_stack::program;

fn main() {
    let mut total = 0;
    let _p = program! { ( i64 -- ) apply(|n: i64| total += n) drop };
}
