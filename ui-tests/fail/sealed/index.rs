// A type of our own in a parameter does not open the trait.
use typed_stack::{shape::*, stack, typenum::U0};

struct Mine;

impl Index<Mine> for HNil {
    type Output = ();
    fn at(&self) -> &() { &() }
}

fn main() {
    assert_eq!(Index::<U0>::at(&stack![1]), &1);
}
