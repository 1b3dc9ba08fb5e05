// A type of our own in a parameter does not open the trait.
use typed_stack::compose::*;
use typed_stack::typenum::U0;

struct Mine;

impl Plug<Mine, Mine, Mine> for U0 {
    type Output = ();
    fn plug(_: Mine, _: Mine) {}
}

fn main() {
    assert_eq!(<U0 as Plug<U0, _, _>>::plug(i32::abs, -3), 3);
}
