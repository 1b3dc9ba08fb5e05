use typed_stack::{Stack, shape::HNil, stack, stack_pat};

fn sub<Rest>(stack_pat![...rest, m, n]: Stack![...Rest, i64, i64]) -> Stack![...Rest, i64] {
    stack![...rest, m - n]
}

fn main() {
    assert_eq!(sub::<HNil>(stack![3]), stack![-1]);
}
