//! This function prints a tree, so that `Bin (Bin a b) c` is `((a b) c)`. It takes quadratic time, and
//! a deep tree overflows the call stack. Make it a loop that takes linear time.

use typed_stack::paper::flatten::Tree::{self, Bin, Tip};

enum Frame<'t> {
    Render(&'t Tree<char>),
    Write(char),
}

pub fn render(tree: &Tree<char>) -> String {
    let (mut k, mut text) = (vec![Frame::Render(tree)], String::new());
    while let Some(frame) = k.pop() {
        match frame {
            Frame::Write(c) | Frame::Render(&Tip(c)) => text.push(c),
            Frame::Render(Bin(t, u)) => {
                text.push('(');
                k.extend([
                    Frame::Write(')'),
                    Frame::Render(u),
                    Frame::Write(' '),
                    Frame::Render(t),
                ]);
            }
        }
    }
    text
}
