//! Lowering word for word: each word has its effect on the machine's stack before the next starts.
//!
//! The words are lowered as any others are. This file only adds the shuffles that those would put
//! off, and the fences that keep the instructions of two words from merging.

use super::line::Action;
use super::{Lowering, meet};
use crate::assembly::item::{Access, Item};
use crate::flow::Flow;

impl Lowering<'_> {
    /// Makes up for all that the code around has put off, so that none of it falls among the words.
    pub(super) fn start_verbatim(&mut self, inputs: usize, first_own_name: usize) {
        meet::spread_out(&mut self.state);
        self.state.bring_up(inputs);
        self.first_own_name = first_own_name;
    }

    pub(super) fn before_word(&mut self, at: usize) {
        let nodes = &self.plan.nodes;
        let (node, previous) = (&nodes[at], at.checked_sub(1).map(|at| &nodes[at]));
        if !node.mode.is_verbatim {
            if previous.is_some_and(|it| it.mode.is_verbatim) {
                self.fence();
            }
            return;
        }
        // An `if` without an `else` has an empty one, which is no word.
        let items = (previous.map(|it| it.item), node.item);
        if !matches!(items, (Some(Item::Control(Flow::Middle)), Item::Control(Flow::End))) {
            self.fence();
        }
        if self.is_reached && !self.state.stack.unused().is_empty() {
            self.state.stack.drop_unused(0);
            self.fence();
        }
    }

    pub(super) fn after_word(&mut self, at: usize) {
        let next = self.plan.nodes.get(at + 1).map(|node| node.item);
        let left = match *self.plan.nodes[at].item {
            Item::Control(_) => return,
            // A literal index is a part of its `at` or `put`.
            Item::Literal { number: Some(_), .. } if matches!(next, Some(Item::Element { .. })) => {
                0
            }
            Item::Element { access: Access::Put, .. } => 0,
            Item::Literal { .. } | Item::Get(_) | Item::Move(_) | Item::Element { .. } => 1,
            Item::Pick(_) | Item::Roll(_) | Item::NextElement => 1,
            Item::Shuffle(word) => word.pattern().1.len(),
            Item::Bury(place) => place + 1,
            _ => 0,
        };
        self.forget_all_but(&self.plan.needed[at + 1]);
        self.state.stack.drop_unused(0);
        self.state.bring_up(left);
    }

    pub(super) fn fence(&mut self) {
        if !matches!(self.state.stack.lines.last().map(|line| &line.action), Some(Action::Fence)) {
            self.state.stack.emit(Action::Fence);
        }
    }
}
