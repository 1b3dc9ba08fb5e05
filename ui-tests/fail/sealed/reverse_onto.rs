// A type of our own in a parameter does not open the trait.
use typed_stack::{shape::*, stack};

struct Mine;

impl ReverseOnto<Mine> for HCons<u8, u8> {
    type Output = HNil;
    fn reverse_onto(self, _: Mine) -> HNil { HNil }
}

fn main() {
    assert_eq!(stack![1, 2].reverse_onto(HNil), stack![2, 1]);
}
