//! Writing out splices, the turns of `each`, and for a machine without jumps those of `times`.

use super::is_loop;
use crate::assembly::item::{Item, MOST_ITEMS, Rope};
use crate::assembly::{AssemblyError, AssemblyErrorKind};
use crate::flow::rope::Element;
use crate::flow::{Block, Flow, Jump};

/// Each turn is a block, which ends the names that it binds. It has the label of its loop, since
/// an exit finds its target by counting labels.
static TURNS: [Item; 2] = [
    Item::Control(Flow::Open { block: Block::Bare, has_label: false }),
    Item::Control(Flow::Open { block: Block::Bare, has_label: true }),
];
static NEXT_ELEMENT: Item = Item::NextElement;

struct Open {
    block: Block,
    has_label: bool,
    /// If it is being written out, where it starts and its count.
    turns: Option<(usize, usize)>,
    /// The innermost loop, this block included.
    looping: Option<Block>,
}

pub fn flatten(rope: &Rope, unrolls: bool) -> Result<Vec<&Item>, AssemblyError> {
    // Loops of no turns shrink the code, so the walk needs a bound of its own.
    if rope.words > 8 * MOST_ITEMS {
        return Err(too_large());
    }
    // `labelled` has the blocks whose labels are in sight.
    let (mut items, mut open, mut labelled) = (Vec::new(), Vec::<Open>::new(), Vec::new());
    for item in rope.elements() {
        let looping = open.last().and_then(|open| open.looping);
        match item.flow() {
            Flow::Open { block, has_label } => {
                let turns = open_block(&mut items, item, unrolls);
                let looping =
                    if is_loop(block) || block == Block::Each { Some(block) } else { looping };
                open.push(Open { block, has_label, turns, looping });
                // The label of a `while` is in sight in its body alone.
                labelled.extend((has_label && block != Block::While).then_some(block));
            }
            Flow::Middle => {
                let is_in_sight = |open: &&Open| open.has_label && open.block == Block::While;
                labelled.extend(open.last().filter(is_in_sight).map(|open| open.block));
                items.push(item);
            }
            Flow::Exit(Jump::Break | Jump::Continue, label) => {
                let by_label = |distance| labelled.iter().nth_back(distance as usize).copied();
                if label.map_or(looping, by_label) == Some(Block::Each) {
                    return Err(exit_from_each());
                }
                items.push(item);
            }
            Flow::End => {
                items.push(item);
                let Open { has_label, turns, .. } = open.pop().expect("blocks nest properly");
                labelled.truncate(labelled.len() - usize::from(has_label));
                if let Some((start, count)) = turns {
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

/// Adds the opener of a block. If that is written out, it returns where a turn starts, and their count.
fn open_block<'a>(
    items: &mut Vec<&'a Item>,
    opener: &'a Item,
    unrolls: bool,
) -> Option<(usize, usize)> {
    match (opener.flow(), items.last()) {
        (
            Flow::Open { block: Block::Times, has_label },
            Some(&&Item::Literal { number: Some(count), .. }),
        ) if unrolls => {
            items.pop();
            items.push(&TURNS[usize::from(has_label)]);
            Some((items.len() - 1, count.max(0).try_into().unwrap_or(usize::MAX)))
        }
        (Flow::Open { block: Block::Each, has_label }, Some(&Item::Spread(array))) => {
            items.extend([&TURNS[usize::from(has_label)], &NEXT_ELEMENT]);
            Some((items.len() - 2, array.length))
        }
        _ => {
            items.push(opener);
            None
        }
    }
}

fn exit_from_each() -> AssemblyError {
    let reason = "the turns of `each` are written out, so it has no `break` or `continue`; \
                  break out of a labelled block around it, or inside it";
    AssemblyError::new(reason).of_kind(AssemblyErrorKind::Unsupported)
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
