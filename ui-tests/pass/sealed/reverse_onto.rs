use typed_stack::{shape::*, stack};

fn main() {
    assert_eq!(stack![1, 2].reverse_onto(HNil), stack![2, 1]);
}
