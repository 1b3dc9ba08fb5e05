//! Where paths meet, each must leave every value in the same place.

use std::collections::{HashMap, HashSet};

use super::stack::{Action, Entry, Slot, Stack};
use super::state::State;

/// A path that has reached the end of a block.
pub struct Arrival<'a> {
    pub state: State<'a>,
    /// The part of the lines that it ends.
    pub part: usize,
}

/// The stack that the paths agree on.
struct Layout<'a> {
    /// From the bottom, each slot that all paths leave alone although nothing needs it, and for each
    /// other the index of a place in the state.
    cells: Vec<Result<usize, Slot<'a>>>,
    /// For each place, its cell. One without is the same literal on all paths.
    homes: Vec<Option<usize>>,
}

impl<'a> Layout<'a> {
    /// It keeps the order of the `leader`. Places with equal `keys` share a cell, and none needs no cell.
    fn new<K: std::hash::Hash + Eq>(
        leader: &Stack<'a>,
        places: &[Slot<'a>],
        keys: &[Option<K>],
        idle: &HashSet<usize>,
    ) -> Self {
        let mut firsts = HashMap::new();
        let first = |(place, key): (usize, &Option<K>)| {
            Some(*firsts.entry(keys[place].as_ref().filter(|_| key.is_some())?).or_insert(place))
        };
        let firsts: Vec<_> = keys.iter().enumerate().map(first).collect();
        let owners = || (0..places.len()).filter(|&place| firsts[place] == Some(place));
        let by_slot: HashMap<_, _> =
            owners().rev().map(|place| (places[place].id, place)).collect();
        let kept = |&Entry { slot, .. }: &Entry<'a>| match by_slot.get(&slot.id) {
            Some(&place) => Some(Ok(place)),
            None => idle.contains(&slot.id).then_some(Err(slot)),
        };
        let is_new =
            |&place: &usize| places[place].literal.is_some() || by_slot[&places[place].id] != place;
        let cells: Vec<_> =
            leader.entries.iter().filter_map(kept).chain(owners().filter(is_new).map(Ok)).collect();
        let by_place: HashMap<_, _> =
            cells.iter().enumerate().filter_map(|(at, cell)| Some((cell.ok()?, at))).collect();
        Self {
            homes: firsts.iter().map(|first| first.map(|place| by_place[&place])).collect(),
            cells,
        }
    }

    fn impose(&self, stack: &mut Stack<'a>, places: &[Slot<'a>]) {
        let wanted: Vec<_> = self
            .cells
            .iter()
            .map(|cell| cell.map_or_else(|idle| idle, |place| places[place]))
            .collect();
        stack.arrange_all(&wanted);
    }

    /// Points the places of a state whose stack has this layout at their cells.
    fn adopt(&self, state: &mut State<'a>) {
        let mut entries = std::mem::take(&mut state.stack.entries);
        entries.iter_mut().for_each(|entry| entry.uses = 0);
        for (place, home) in state.places().zip(&self.homes) {
            if let Some(home) = *home {
                entries[home].uses += 1;
                *place = entries[home].slot;
            }
        }
        state.stack.entries = entries;
    }
}

fn places<'a>(state: &mut State<'a>) -> Vec<Slot<'a>> {
    state.places().map(|slot| *slot).collect()
}

/// Gives each path the shuffles that it needs, and returns the state from which they go on.
pub fn agree<'a>(arrivals: &mut [Arrival<'a>]) -> State<'a> {
    let all: Vec<_> = arrivals.iter_mut().map(|arrival| places(&mut arrival.state)).collect();
    let key = |place: usize| {
        let ids: Vec<_> = all.iter().map(|places| places[place].id).collect();
        (all[0][place].literal.is_none() || ids.iter().any(|&id| id != ids[0])).then_some(ids)
    };
    let keys: Vec<_> = (0..all[0].len()).map(key).collect();
    let stacks = || arrivals.iter().map(|arrival| &arrival.state.stack);
    let used: HashSet<_> = all.iter().flatten().map(|slot| slot.id).collect();
    let is_shared = |&(at, id): &(usize, usize)| {
        stacks().all(|stack| stack.entries.get(at).is_some_and(|entry| entry.slot.id == id))
    };
    let lowest = arrivals[0]
        .state
        .stack
        .entries
        .iter()
        .map(|entry| entry.slot.id)
        .enumerate()
        .take_while(is_shared);
    let idle = lowest.map(|(_, id)| id).filter(|id| !used.contains(id)).collect();

    let attempt = |leader: usize| {
        let layout = Layout::new(&arrivals[leader].state.stack, &all[leader], &keys, &idle);
        let mut stacks: Vec<_> = stacks().cloned().collect();
        stacks.iter_mut().zip(&all).for_each(|(stack, places)| layout.impose(stack, places));
        (layout, stacks)
    };
    let cost = |stacks: &[Stack<'_>]| stacks.iter().map(Stack::cost).sum::<usize>();
    let (layout, stacks) =
        std::cmp::min_by_key(attempt(arrivals.len() - 1), attempt(0), |attempt| cost(&attempt.1));
    arrivals.iter_mut().zip(stacks).for_each(|(arrival, stack)| arrival.state.stack = stack);
    let mut met = arrivals[0].state.clone();
    met.stack.lines.clear();
    layout.adopt(&mut met);
    met
}

/// The start of a loop. A turn may change any place, so each has a cell of its own.
pub struct Head {
    /// For each cell, its place.
    order: Vec<usize>,
    aside: (usize, usize),
    label: usize,
}

impl Head {
    pub fn new(state: &mut State<'_>) -> Self {
        let places = places(state);
        let keys: Vec<_> = (0..places.len()).map(Some).collect();
        let layout = Layout::new(&state.stack, &places, &keys, &HashSet::new());
        layout.impose(&mut state.stack, &places);
        layout.adopt(state);
        let label = state.stack.context.number();
        state.stack.emit(Action::Landing(label));
        Self {
            order: layout.cells.into_iter().flatten().collect(),
            aside: state.set_aside(),
            label,
        }
    }

    /// Starts another turn.
    pub fn return_from(&self, state: &mut State<'_>) {
        state.unwind(self.aside);
        let places = places(state);
        state.stack.arrange_all(&self.order.iter().map(|&place| places[place]).collect::<Vec<_>>());
        state.stack.emit(Action::Jump(self.label));
        // The blocks that are still open forget names, although no path goes on from here.
        state.stack.entries.clear();
    }
}
