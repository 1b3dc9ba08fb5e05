// A type of our own in a parameter does not open the trait.
use typed_stack::{shape::*, stack};

struct Mine;

impl Takes<Mine, ()> for HNil {
    type Rest = HNil;
    fn take(self) -> (Mine, HNil) { (Mine, HNil) }
}

fn main() {
    assert_eq!(Takes::<HNil, ()>::take(stack![1]), (HNil, stack![1]));
}
