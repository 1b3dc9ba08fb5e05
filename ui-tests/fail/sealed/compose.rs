// A type of our own in a parameter does not open the trait.
use typed_stack::compose::*;
use typed_stack::typenum::U0;

struct Mine;

impl Compose<Mine, Mine> for U0 {
    type Output = ();
    fn compose(_: Mine, _: Mine) {}
}

fn main() {
    assert_eq!(U0::compose(i32::abs, -3), 3);
}
