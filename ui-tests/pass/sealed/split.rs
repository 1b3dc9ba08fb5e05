use typed_stack::{shape::*, stack, typenum::U0};

fn main() {
    assert_eq!(Split::<U0>::split(stack![1]), (HNil, stack![1]));
}
