use typed_stack::{shape::*, stack};

fn main() {
    assert_eq!(Pop::<()>::pop_top(stack![1]), (1, HNil));
}
