//! How much of the program's stack, and which names, a branch can touch.

use super::Node;
use crate::assembly::item::Item;
use crate::flow::{Block, Flow};

/// It may say more than is touched, and never less.
#[derive(Default)]
pub struct Footprint {
    /// How many values from the top, the condition included.
    pub values: usize,
    pub names: Vec<usize>,
}

/// A block that is open. Heights count values from the top of the stack at the start, so below it
/// they are negative.
enum Open {
    Then { start: isize },
    Else { end_of_then: isize },
    Dip(usize),
    Transparent,
}

impl Footprint {
    /// That of the `if` with which `nodes` start. It has none unless it ends within them, and has no
    /// loop, no `each`, no exit and nothing that sees the whole stack.
    pub fn of_branch(nodes: &[Node<'_>]) -> Option<Self> {
        let (mut footprint, mut height, mut open) = (Self::default(), 0_isize, Vec::new());
        for node in nodes {
            let (takes, leaves) = match *node.item {
                Item::Control(Flow::Open { block: Block::If, .. }) => {
                    open.push(Open::Then { start: height - 1 });
                    (1, 0)
                }
                Item::Control(Flow::Open { block: Block::Dip(count), .. }) => {
                    open.push(Open::Dip(count));
                    (count, 0)
                }
                Item::Control(Flow::Open { .. }) if node.only_confines => {
                    open.push(Open::Transparent);
                    (0, 0)
                }
                Item::Control(Flow::Middle) => {
                    let Open::Then { start } = open.pop()? else { return None };
                    open.push(Open::Else { end_of_then: height });
                    height = start;
                    (0, 0)
                }
                Item::Control(Flow::End) => match open.pop()? {
                    _ if open.is_empty() => return Some(footprint),
                    // They differ only if one does not return, and the lower errs on the safe side.
                    Open::Else { end_of_then } => {
                        height = height.min(end_of_then);
                        (0, 0)
                    }
                    Open::Dip(count) => (0, count),
                    Open::Then { .. } | Open::Transparent => (0, 0),
                },
                Item::Instruction { ref instruction, .. } if instruction.0.counts_the_stack => {
                    return None;
                }
                _ => node.item.effect()?,
            };
            if let Item::Get(_) | Item::Set(_) | Item::Move(_) | Item::Element { .. } = node.item {
                footprint.names.push(node.name());
            }
            height -= takes as isize;
            footprint.values = footprint.values.max(height.min(0).unsigned_abs());
            height += leaves as isize;
        }
        None
    }
}
