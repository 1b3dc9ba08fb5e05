// A type of our own in a parameter does not open the trait.
use typed_stack::{shape::*, stack, typenum::U0};

struct Mine;

impl Split<Mine> for HNil {
    type Prefix = HNil;
    type Suffix = HNil;
    fn split(self) -> (HNil, HNil) { (HNil, HNil) }
}

fn main() {
    assert_eq!(Split::<U0>::split(stack![1]), (HNil, stack![1]));
}
