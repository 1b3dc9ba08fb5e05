//! Writing out splices, the turns of `each`, and for a machine without jumps those of `times`.

use super::is_loop;
use crate::assembly::item::{Item, MOST_ITEMS, Rope};
use crate::assembly::{AssemblyError, AssemblyErrorKind};
use crate::flow::rope::Element;
use crate::flow::{Block, Flow, Jump};

/// Each turn is a block, which ends the names that it binds.
static TURN: Item = Item::Control(Flow::Open { block: Block::Bare, has_label: false });
static NEXT_ELEMENT: Item = Item::NextElement;

struct Open {
    /// If it is being written out, where it starts and its count.
    turns: Option<(usize, usize)>,
    is_in_each: bool,
    /// Whether the innermost loop is an `each`.
    is_each_innermost: bool,
}

pub fn flatten(rope: &Rope, unrolls: bool) -> Result<Vec<&Item>, AssemblyError> {
    // Loops of no turns shrink the code, so the walk needs a bound of its own.
    if rope.words > 8 * MOST_ITEMS {
        return Err(too_large());
    }
    let mut items = Vec::new();
    let mut open = vec![Open { turns: None, is_in_each: false, is_each_innermost: false }];
    for item in rope.elements() {
        let Open { is_in_each, is_each_innermost, .. } = open[open.len() - 1];
        match (item.flow(), items.last()) {
            (
                Flow::Open { block: Block::Times, .. },
                Some(&&Item::Literal { number: Some(count), .. }),
            ) if unrolls => {
                items.pop();
                let turns = Some((items.len(), count.max(0).try_into().unwrap_or(usize::MAX)));
                open.push(Open { turns, is_in_each, is_each_innermost: false });
                items.push(&TURN);
            }
            (Flow::Open { block: Block::Each, .. }, Some(Item::Spread(array))) => {
                open.push(Open {
                    turns: Some((items.len(), array.length)),
                    is_in_each: true,
                    is_each_innermost: true,
                });
                items.extend([&TURN, &NEXT_ELEMENT]);
            }
            (Flow::Open { block, .. }, _) => {
                open.push(Open {
                    turns: None,
                    is_in_each,
                    is_each_innermost: is_each_innermost && !is_loop(block),
                });
                items.push(item);
            }
            (Flow::Exit(Jump::Break | Jump::Continue, label), _)
                if is_each_innermost || is_in_each && label.is_some() =>
            {
                let reason =
                    "the turns of `each` are written out, so only `return` can leave one early";
                return Err(AssemblyError::new(reason).of_kind(AssemblyErrorKind::Unsupported));
            }
            (Flow::End, _) => {
                items.push(item);
                if let Some((start, count)) = open.pop().and_then(|block| block.turns) {
                    repeat(&mut items, start, count).ok_or_else(too_large)?;
                }
            }
            _ => items.push(item),
        }
        if items.len() > MOST_ITEMS {
            return Err(too_large());
        }
    }
    Ok(items)
}

/// Makes `count` turns of the one from `start` on.
fn repeat(items: &mut Vec<&Item>, start: usize, count: usize) -> Option<()> {
    let turn = start..items.len();
    let end = turn.len().checked_mul(count)?.checked_add(start).filter(|&end| end <= MOST_ITEMS)?;
    (1..count).for_each(|_| items.extend_from_within(turn.clone()));
    items.truncate(end);
    Some(())
}

pub fn too_large() -> AssemblyError {
    let reason =
        format!("the code is too large: the limit is {MOST_ITEMS} words, with loops unrolled");
    AssemblyError::new(reason).of_kind(AssemblyErrorKind::TooLarge)
}
