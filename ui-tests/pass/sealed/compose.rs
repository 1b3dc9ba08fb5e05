use typed_stack::compose::*;
use typed_stack::typenum::U0;

fn main() {
    assert_eq!(U0::compose(i32::abs, -3), 3);
}
