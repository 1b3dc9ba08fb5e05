//! Counting the steps of the real functions, by giving them elements that count their clones.
//!
//! A list cell is built only by cloning an element into it, so a step is a cell built.

use std::cell::Cell;
use std::rc::Rc;

use typed_stack::paper::flatten::{self, Tree};
use typed_stack::paper::{List, discussion, reverse};

pub struct Counted(Rc<Cell<usize>>);

impl Clone for Counted {
    fn clone(&self) -> Self {
        self.0.set(self.0.get() + 1);
        Self(self.0.clone())
    }
}

pub enum Stage {
    OnList(fn(&List<Counted>) -> List<Counted>),
    OnTree(fn(&Tree<Counted>) -> List<Counted>),
}

pub const STAGES: [(&str, Stage); 13] = [
    ("reverse", Stage::OnList(reverse::reverse)),
    ("reverse2", Stage::OnList(reverse::reverse2)),
    ("reverse3", Stage::OnList(reverse::reverse3)),
    ("flatten", Stage::OnTree(flatten::flatten)),
    ("flatten2", Stage::OnTree(flatten::flatten2)),
    ("flatten3", Stage::OnTree(flatten::flatten3)),
    ("flatten4", Stage::OnTree(flatten::flatten4)),
    ("flatten5", Stage::OnTree(flatten::flatten5)),
    ("flatten6", Stage::OnTree(flatten::flatten6)),
    ("flatten7", Stage::OnTree(flatten::flatten7)),
    ("flatten8", Stage::OnTree(flatten::flatten8)),
    ("flatten9", Stage::OnTree(flatten::flatten9)),
    ("flatten of §6", Stage::OnTree(discussion::flatten)),
];

impl Stage {
    /// The steps on the worst input with `size` elements: any list, or a tree that leans left.
    pub fn steps(&self, size: usize) -> usize {
        let steps = Rc::new(Cell::new(0));
        let elements = (0..size).map(|_| Counted(steps.clone()));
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
