use typed_stack::{shape::*, stack, typenum::U0};

fn main() {
    assert_eq!(Index::<U0>::at(&stack![1]), &1);
}
