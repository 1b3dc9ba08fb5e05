//! Writing out splices, and for a machine without jumps, the turns of `times`.

use crate::assembly::item::{Item, MOST_ITEMS, Rope};
use crate::assembly::{AssemblyError, AssemblyErrorKind};
use crate::flow::{Block, Flow};

pub fn flatten(rope: &Rope, unrolls: bool) -> Result<Vec<&Item>, AssemblyError> {
    within_limit(rope, unrolls).ok_or_else(|| {
        let reason =
            format!("the code is too large: the limit is {MOST_ITEMS} words, with loops unrolled");
        AssemblyError::new(reason).of_kind(AssemblyErrorKind::TooLarge)
    })
}

fn within_limit(rope: &Rope, unrolls: bool) -> Option<Vec<&Item>> {
    /// Each turn is a block, which ends the names that it binds.
    static TURN: Item = Item::Control(Flow::Open { block: Block::Bare, has_label: false });
    // Loops of no turns shrink the code, so the walk needs a bound of its own.
    if rope.words > 8 * MOST_ITEMS {
        return None;
    }
    // For each open block that is being unrolled, where it starts and its count.
    let (mut items, mut open) = (Vec::new(), Vec::new());
    for item in rope.elements() {
        match (item, items.last()) {
            (
                Item::Control(Flow::Open { block: Block::Times, .. }),
                Some(&&Item::Literal { count: Some(count), .. }),
            ) if unrolls => {
                items.pop();
                open.push(Some((items.len(), count)));
                items.push(&TURN);
                continue;
            }
            (Item::Control(Flow::Open { .. }), _) => open.push(None),
            _ => {}
        }
        items.push(item);
        if let Item::Control(Flow::End) = item
            && let Some((start, count)) = open.pop().flatten()
        {
            let turn = start..items.len();
            let end = turn
                .len()
                .checked_mul(count)?
                .checked_add(start)
                .filter(|&end| end <= MOST_ITEMS)?;
            (1..count).for_each(|_| items.extend_from_within(turn.clone()));
            items.truncate(end);
        }
        if items.len() > MOST_ITEMS {
            return None;
        }
    }
    Some(items)
}
