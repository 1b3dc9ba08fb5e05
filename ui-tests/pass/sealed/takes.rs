use typed_stack::{shape::*, stack};

fn main() {
    assert_eq!(Takes::<HNil, ()>::take(stack![1]), (HNil, stack![1]));
}
