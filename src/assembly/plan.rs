//! The items in a row, with loops unrolled, and the names that are still needed at each.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::item::{Block, Item, MOST_ITEMS, Rope};

/// The names that some path reads before it sets them. Each `let` numbers its names afresh.
pub type Needed = Rc<BTreeSet<usize>>;

pub struct Step<'a> {
    pub item: &'a Item,
    /// The name that it uses, or the first that it binds.
    pub name: usize,
    /// The steps that can come next.
    next: [usize; 2],
}

pub struct Plan<'a> {
    pub steps: Vec<Step<'a>>,
    /// Before each step, and after the last.
    pub needed: Vec<Needed>,
}

impl<'a> Plan<'a> {
    /// `None` if there are too many items.
    pub fn new(rope: &'a Rope, unrolls: bool) -> Option<Self> {
        let steps = connect(flatten(rope, unrolls)?);
        Some(Self { needed: needed(&steps), steps })
    }
}

fn flatten(rope: &Rope, unrolls: bool) -> Option<Vec<&Item>> {
    static TURN: Item = Item::Open(Block::Turn);
    // For each open block that is being unrolled, where it starts and its count.
    let (mut items, mut open) = (Vec::new(), Vec::new());
    for item in rope.items()? {
        match (item, items.last()) {
            (Item::Open(Block::Times), Some(&&Item::Literal { count: Some(count), .. }))
                if unrolls =>
            {
                items.pop();
                open.push(Some((items.len(), count)));
                items.push(&TURN);
                continue;
            }
            (Item::Open(_), _) => open.push(None),
            _ => {}
        }
        items.push(item);
        if let Item::End = item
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

struct OpenBlock {
    block: Block,
    start: usize,
    /// How many names are in scope outside it.
    names: usize,
    /// The steps whose second way on is the step after this block.
    leaving: Vec<usize>,
}

fn connect(items: Vec<&Item>) -> Vec<Step<'_>> {
    let (mut steps, count) = (Vec::<Step<'_>>::with_capacity(items.len()), items.len());
    let (mut open, mut in_scope, mut bound) = (Vec::<OpenBlock>::new(), Vec::new(), 0);
    for (at, item) in items.into_iter().enumerate() {
        let mut step = Step { item, name: bound, next: [at + 1; 2] };
        let is_loop = |open: &&mut OpenBlock| matches!(open.block, Block::While | Block::Times);
        match *item {
            Item::Let(names) => {
                in_scope.extend(bound..bound + names);
                bound += names;
            }
            Item::Get(distance) | Item::Set(distance) => {
                step.name = in_scope[in_scope.len() - 1 - distance]
            }
            Item::Open(block) => {
                let leaving = if block == Block::Times { vec![at] } else { Vec::new() };
                open.push(OpenBlock { block, start: at, names: in_scope.len(), leaving });
            }
            Item::Continue => {
                step.next = [open.iter_mut().rfind(is_loop).map_or(count, |open| open.start); 2]
            }
            Item::Break | Item::Return => {
                step.next = [count; 2];
                let target = match item {
                    Item::Break => open.iter_mut().rfind(is_loop),
                    _ => open.iter_mut().rfind(|open| open.block == Block::Scope),
                };
                target.into_iter().for_each(|target| target.leaving.push(at));
            }
            Item::Middle => {
                let innermost = open.last_mut().expect("blocks nest properly");
                in_scope.truncate(innermost.names);
                innermost.leaving.push(at);
                if innermost.block == Block::If {
                    (steps[innermost.start].next[1], step.next[0]) = (at + 1, count);
                }
            }
            Item::End => {
                let OpenBlock { block, start, names, leaving } =
                    open.pop().expect("blocks nest properly");
                in_scope.truncate(names);
                leaving.into_iter().for_each(|from| steps[from].next[1] = at + 1);
                if let Block::While | Block::Times = block {
                    step.next = [start; 2];
                }
            }
            _ => {}
        }
        steps.push(step);
    }
    steps
}

/// Each pass from the end carries what is needed round one more level of loops.
fn needed(steps: &[Step<'_>]) -> Vec<Needed> {
    let mut needed = vec![Needed::default(); steps.len() + 1];
    loop {
        let mut has_grown = false;
        for (at, &Step { item, name, next }) in steps.iter().enumerate().rev() {
            let (mut names, others) = (needed[next[0]].clone(), &needed[next[1]]);
            if !Rc::ptr_eq(&names, others) && !others.is_subset(&names) {
                Rc::make_mut(&mut names).extend(others.iter());
            }
            match *item {
                Item::Get(_) if !names.contains(&name) => {
                    Rc::make_mut(&mut names).extend([name]);
                }
                Item::Set(_) => drop(Rc::make_mut(&mut names).remove(&name)),
                Item::Let(count) => {
                    Rc::make_mut(&mut names).retain(|other| !(name..name + count).contains(other))
                }
                _ => {}
            }
            has_grown |= matches!(item, Item::Open(Block::While | Block::Times))
                && names.len() > needed[at].len();
            needed[at] = names;
        }
        if !has_grown {
            return needed;
        }
    }
}
