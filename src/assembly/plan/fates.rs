//! Looking ahead to what becomes of each value.
//!
//! A literal is pushed as late as it can be, which saves shuffles. But one that an instruction will
//! bury, and that is then wanted just where it lay, has to be pushed first. This only guides that
//! choice: the code is right whatever it says.

use std::iter;

use super::Node;
use crate::assembly::item::Item;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fate {
    /// It is an operand in the machine's own order, or a result, and nothing moves it before that.
    Stays,
    /// It is shuffled, named or dropped, or its instruction can take it on top.
    Moves,
    /// A branch or a loop comes first.
    Unknown,
}

/// A stack of fates for each node. They share their lower parts, as linked lists.
pub struct Fates {
    /// Each fate, and the link of the one under it.
    links: Vec<(Fate, u32)>,
    /// For each node, the top link under its operands.
    under: Vec<u32>,
}

/// These two links have themselves underneath.
const ALL_STAY: u32 = 0;
const ALL_UNKNOWN: u32 = 1;

impl Fates {
    /// It goes backwards, undoing each node.
    pub fn new(nodes: &[Node<'_>]) -> Self {
        let links = vec![(Fate::Stays, ALL_STAY), (Fate::Unknown, ALL_UNKNOWN)];
        let (mut fates, mut top) = (Self { links, under: vec![ALL_STAY; nodes.len()] }, ALL_STAY);
        for (at, node) in nodes.iter().enumerate().rev() {
            if node.only_confines {
                continue;
            }
            // A call is a jump, so it hides what follows as a branch does.
            let effect = node.item.effect().filter(|_| !matches!(node.item, Item::Call(_)));
            let Some((takes, leaves)) = effect else {
                top = ALL_UNKNOWN;
                continue;
            };
            let fate = match node.item {
                Item::Instruction { instruction, .. } if !instruction.bytes().is_empty() => {
                    if instruction.has_fixed_order() {
                        Fate::Stays
                    } else {
                        Fate::Moves
                    }
                }
                Item::Instruction { .. } | Item::Regroup { .. } => fates.links[top as usize].0,
                Item::Assert(_) => Fate::Stays,
                _ => Fate::Moves,
            };
            // The lowest values, where they are left as they lay, keep their fates.
            let kept = match *node.item {
                Item::Pick(_) => takes,
                Item::Shuffle(word) => word
                    .pattern()
                    .1
                    .iter()
                    .zip(0..takes)
                    .take_while(|&(&from, to)| from == to)
                    .count(),
                _ => 0,
            };
            let (takes, leaves) = (takes - kept, leaves - kept);
            top = (0..leaves).fold(top, |link, _| fates.links[link as usize].1);
            fates.under[at] = top;
            for _ in 0..takes {
                fates.links.push((fate, top));
                top = fates.links.len() as u32 - 1;
            }
        }
        fates
    }

    /// The fates of the values under the operands of a node, from the top down, without end.
    pub fn under(&self, node: usize) -> impl Iterator<Item = Fate> {
        iter::successors(Some(self.under[node]), |&link| Some(self.links[link as usize].1))
            .map(|link| self.links[link as usize].0)
    }
}
