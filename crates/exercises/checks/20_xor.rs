use answer::compile_xor;
use given::correct::{Code, False, Push, True, Truth};
use typed_stack::{Stack, stack};

/// `compile_xor` proves the theorem of the stub, for all operands and stacks.
fn theorem<S, A: Truth, B: Truth>(
    a: impl Code<S, After = Stack![...S, A]>,
    b: impl Code<S, After = Stack![...S, B]>,
) -> impl Code<S, After = Stack![...S, A::If<B::If<False, True>, B>]> {
    compile_xor::<S, A, B>(a, b)
}

fn main() {
    // A proof counts only if it returns.
    given::checking::run(|| {
        assert_eq!(theorem(Push(True), Push(True)).exec(stack![7]), stack![7, False]);
        assert_eq!(theorem(Push(True), Push(False)).exec(stack![7]), stack![7, True]);
        assert_eq!(theorem(Push(False), Push(True)).exec(stack![7]), stack![7, True]);
        assert_eq!(theorem(Push(False), Push(False)).exec(stack![7]), stack![7, False]);
    });
}
