//! This function prints a tree, so that `Bin (Bin a b) c` is `((a b) c)`. It takes quadratic time, and
//! a deep tree overflows the call stack. Make it a loop that takes linear time.

use typed_stack::paper::flatten::Tree::{self, Bin, Tip};

pub fn render(tree: &Tree<char>) -> String {
    match tree {
        Tip(c) => c.to_string(),
        Bin(t, u) => format!("({} {})", render(t), render(u)),
    }
}
