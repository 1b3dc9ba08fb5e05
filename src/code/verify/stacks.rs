//! Every stack of types that a program passes through, shared in one trie.
//!
//! Equal stacks are the same node. So a branch remembers and compares a stack in constant time,
//! however deep it is.

use crate::code::Type;

/// A stack of types in [`Stacks`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct StackId(u32);

pub(super) const EMPTY: StackId = StackId(0);

struct Node {
    top: Option<Type>,
    depth: u32,
    rest: StackId,
    /// A stack further down. The distances are skew-binary, so any place takes O(log n) steps.
    skip: StackId,
    /// This stack with one more value of each type, or `EMPTY` until that has been needed.
    pushed: [StackId; Type::ALL.len()],
}

pub(super) struct Stacks(Vec<Node>);

impl Stacks {
    pub fn new() -> Self {
        Self(vec![Node { top: None, depth: 0, rest: EMPTY, skip: EMPTY, pushed: [EMPTY; _] }])
    }

    fn node(&self, stack: StackId) -> &Node {
        &self.0[stack.0 as usize]
    }

    pub fn depth(&self, stack: StackId) -> usize {
        self.node(stack).depth as usize
    }

    pub fn top(&self, stack: StackId) -> Option<Type> {
        self.node(stack).top
    }

    pub fn push(&mut self, rest: StackId, top: Type) -> StackId {
        let Node { depth, skip: near, pushed, .. } = *self.node(rest);
        if pushed[top as usize] != EMPTY {
            return pushed[top as usize];
        }
        let Node { depth: near_depth, skip: far, .. } = *self.node(near);
        let strides_match = depth - near_depth == near_depth - self.node(far).depth;
        let skip = if strides_match { far } else { rest };
        let stack = StackId(self.0.len().try_into().expect("the limits bound the nodes"));
        self.0.push(Node { top: Some(top), depth: depth + 1, rest, skip, pushed: [EMPTY; _] });
        self.0[rest.0 as usize].pushed[top as usize] = stack;
        stack
    }

    /// The stack under the top `count` values, or the empty one if there are fewer.
    pub fn below(&self, mut stack: StackId, count: usize) -> StackId {
        let depth = self.depth(stack).saturating_sub(count);
        while self.depth(stack) > depth {
            let Node { rest, skip, .. } = *self.node(stack);
            stack = if self.depth(skip) >= depth { skip } else { rest };
        }
        stack
    }

    /// The top `count` types, bottom to top.
    pub fn types(&self, stack: StackId, count: usize) -> Vec<Type> {
        let nodes =
            std::iter::successors(Some(self.node(stack)), |node| Some(self.node(node.rest)));
        let mut types: Vec<Type> = nodes.map_while(|node| node.top).take(count).collect();
        types.reverse();
        types
    }
}
