use answer::{congruent, symmetric, transitive};
use given::equality::Is;

/// The three laws hold for all types, with no bounds.
fn all_three<A, B, C>(ab: Is<A, B>, bc: Is<B, C>) -> Is<Vec<C>, Vec<A>> {
    congruent::<C, A>(symmetric::<A, C>(transitive::<A, B, C>(ab, bc)))
}

fn main() {
    // A proof counts only if it returns.
    given::checking::run(|| drop(all_three(Is::<u8, u8>::REFL, Is::REFL)));
}
