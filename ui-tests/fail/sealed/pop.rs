// A type of our own in a parameter does not open the trait.
use typed_stack::{shape::*, stack};

struct Mine;

impl Pop<Mine> for HNil {
    type Top = ();
    type Rest = HNil;
    fn pop_top(self) -> ((), HNil) { ((), HNil) }
}

fn main() {
    assert_eq!(Pop::<()>::pop_top(stack![1]), (1, HNil));
}
