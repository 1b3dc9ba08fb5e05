//! Looking ahead to what becomes of each value.
//!
//! A literal is pushed as late as it can be, which saves shuffles. But one that an instruction will
//! bury, and that is then wanted just where it lay, has to be pushed first. This only guides that
//! choice: the code is right whatever it says.

use std::iter;

use super::Node;
use crate::assembly::item::{Access, Item};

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
            let (takes, leaves, fate) = match *node.item {
                Item::Instruction { ref instruction, takes, ref leaves }
                    if !instruction.bytes().is_empty() =>
                {
                    let fate =
                        if instruction.has_fixed_order() { Fate::Stays } else { Fate::Moves };
                    (takes, leaves.len(), fate)
                }
                Item::Instruction { takes, ref leaves, .. }
                | Item::Regroup { takes, ref leaves } => {
                    (takes, leaves.len(), fates.links[top as usize].0)
                }
                Item::Literal { .. } | Item::Pick(_) | Item::Get(_) | Item::Move(_) => {
                    (0, 1, Fate::Moves)
                }
                Item::Shuffle(word) => {
                    let (takes, leaves) = word.pattern();
                    let kept =
                        leaves.iter().zip(0..takes).take_while(|&(&from, to)| from == to).count();
                    (takes - kept, leaves.len() - kept, Fate::Moves)
                }
                Item::Roll(place) | Item::Bury(place) => (place + 1, place + 1, Fate::Moves),
                Item::Let(count) => (count, 0, Fate::Moves),
                Item::Set(_) => (1, 0, Fate::Moves),
                Item::Assert(_) => (1, 0, Fate::Stays),
                Item::Element { access: Access::Put, .. } => (2, 0, Fate::Moves),
                Item::Element { .. } => (1, 1, Fate::Moves),
                _ if node.only_confines => continue,
                _ => {
                    top = ALL_UNKNOWN;
                    continue;
                }
            };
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
