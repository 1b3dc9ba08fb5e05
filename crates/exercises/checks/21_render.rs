use answer::render;
use given::checking::{Rng, for_all, run, starts_a_thread};
use typed_stack::paper::flatten::Tree::{self, Tip};

/// `render` keeps the signature of the stub.
const RENDER: fn(&Tree<char>) -> String = render;

const DEPTH: usize = 100_000;

fn tree(rng: &mut Rng, depth: u8) -> (Tree<char>, String) {
    if depth == 0 || rng.u8(..4) == 0 {
        let c = rng.lowercase();
        return (Tip(c), c.into());
    }
    let ((t, left), (u, right)) = (tree(rng, depth - 1), tree(rng, depth - 1));
    (Tree::bin(t, u), format!("({left} {right})"))
}

fn check_deep(tree: &Tree<char>, wanted: String) {
    let before = given::checking::allocated();
    let render = || assert!(RENDER(tree) == wanted, "the text of a deep tree is wrong");
    assert!(!starts_a_thread(render), "a thread with a larger call stack is not a loop");
    let bytes = given::checking::allocated() - before;
    assert!(bytes < 1000 * DEPTH, "it allocates {bytes} bytes in all, so it is not linear");
}

fn main() {
    run(|| {
        for_all(|rng| {
            let (tree, text) = tree(rng, 4);
            assert_eq!(RENDER(&tree), text);
        });
        let leaning_left = (0..DEPTH).fold(Tip('a'), |t, _| Tree::bin(t, Tip('b')));
        check_deep(&leaning_left, "(".repeat(DEPTH) + "a" + &" b)".repeat(DEPTH));
        let leaning_right = (0..DEPTH).fold(Tip('b'), |u, _| Tree::bin(Tip('a'), u));
        check_deep(&leaning_right, "(a ".repeat(DEPTH) + "b" + &")".repeat(DEPTH));
    });
}
