// A user's word gets the same error as ours.
use typed_stack::{Stack, Word, program, shape::Takes, stack, stack_pat};

struct Hypot;

impl<S: Takes<Stack![f64, f64], Self>> Word<S> for Hypot {
    type Out = Stack![...S::Rest, f64];

    fn run(&self, stack: S) -> Self::Out {
        let (stack_pat![x, y], rest) = stack.take();
        stack![...rest, x.hypot(y)]
    }
}

fn main() {
    let p = program! { ( i64 -- f64 ) 4.0 #Hypot };
    assert_eq!(p.call(3), 5.0);
}
