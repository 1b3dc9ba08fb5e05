//! Chapter 2. `rot` brings the third value to the top. Give it its type and its body.

use typed_stack::{Stack, stack, stack_pat};

fn rot<Rest, A, B, C>(stack_pat![...rest, a, b, c]: Stack![...Rest, A, B, C]) -> Stack![...Rest, B, C, A] {
    stack![...rest, b, c, a]
}

fn main() {
    assert_eq!(rot(stack!["kept", 'a', 2, true]), stack!["kept", 2, true, 'a']);
}
