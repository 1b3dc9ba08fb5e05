//! Counting the steps of the real functions, by giving them elements that count their clones.
//!
//! A list cell is built only by cloning an element into it, so a step is a cell built.

use std::cell::Cell;

use typed_stack::paper::flatten::{self, Tree};
use typed_stack::paper::{List, discussion, reverse};

pub struct Counted<'a>(&'a Cell<usize>);

impl Clone for Counted<'_> {
    fn clone(&self) -> Self {
        self.0.set(self.0.get() + 1);
        Self(self.0)
    }
}

pub enum Stage {
    OnList(for<'a> fn(&List<Counted<'a>>) -> List<Counted<'a>>),
    OnTree(for<'a> fn(&Tree<Counted<'a>>) -> List<Counted<'a>>),
}

pub const STAGES: [(&str, Stage); 13] = [
    ("reverse", Stage::OnList(|xs| reverse::reverse(xs))),
    ("reverse2", Stage::OnList(|xs| reverse::reverse2(xs))),
    ("reverse3", Stage::OnList(|xs| reverse::reverse3(xs))),
    ("flatten", Stage::OnTree(|t| flatten::flatten(t))),
    ("flatten2", Stage::OnTree(|t| flatten::flatten2(t))),
    ("flatten3", Stage::OnTree(|t| flatten::flatten3(t))),
    ("flatten4", Stage::OnTree(|t| flatten::flatten4(t))),
    ("flatten5", Stage::OnTree(|t| flatten::flatten5(t))),
    ("flatten6", Stage::OnTree(|t| flatten::flatten6(t))),
    ("flatten7", Stage::OnTree(|t| flatten::flatten7(t))),
    ("flatten8", Stage::OnTree(|t| flatten::flatten8(t))),
    ("flatten9", Stage::OnTree(|t| flatten::flatten9(t))),
    ("flatten of §6", Stage::OnTree(|t| discussion::flatten(t))),
];

impl Stage {
    /// The steps on the worst input with `size` elements: any list, or a tree that leans left.
    pub fn steps(&self, size: usize) -> usize {
        let steps = Cell::new(0);
        let elements = (0..size).map(|_| Counted(&steps));
        let result = match self {
            Self::OnList(stage) => stage(&elements.collect()),
            Self::OnTree(stage) => {
                stage(&elements.map(Tree::Tip).reduce(Tree::bin).expect("a tree has a tip"))
            }
        };
        assert_eq!(result.iter().count(), size);
        steps.get()
    }
}
