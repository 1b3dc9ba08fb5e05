//! Where paths meet, each must leave every value in the same part of the machine's stack.
//!
//! A *place* is one slot of a name or a value, numbered as [`State::places`] lists them. Paths that
//! meet have the same places, but each fills them with slots of its own. A *cell* is a position on
//! the machine's stack. A [`Seating`] says which cell each place lives in, and each path then
//! shuffles its stack to match.

use std::collections::{HashMap, HashSet};

use super::line::{Action, Label};
use super::stack::{Slot, Stack};
use super::state::{SetAside, State};

/// A path that has reached the end of a block.
pub struct Arrival<'a> {
    pub state: State<'a>,
    /// The part of the lines that it ends.
    pub part: usize,
}

/// What a place needs of a seating.
#[derive(Clone, Copy)]
enum Need {
    OwnCell,
    /// On every path it holds the same slot as this earlier place.
    SameCellAs(usize),
    /// On every path it is the same literal, which can still be pushed later.
    NoCell,
}

#[derive(Clone, Copy)]
enum Cell<'a> {
    /// It holds this place.
    Place(usize),
    /// Nothing needs this slot, but all paths have it here, and dropping it would take shuffles.
    Idle(Slot<'a>),
}

struct Seating<'a> {
    /// From the bottom.
    cells: Vec<Cell<'a>>,
    /// For each place, its cell.
    homes: Vec<Option<usize>>,
}

impl<'a> Seating<'a> {
    /// The seating that is closest to the stack of one path, the leader, whose slots are `places`.
    fn following(
        leader: &Stack<'a>,
        places: &[Slot<'a>],
        needs: &[Need],
        idle: &HashSet<usize>,
    ) -> Self {
        // A slot that the leader has on its stack stays there, as the first place that holds it.
        // Literals, and further places that hold it, get new cells on top.
        let (mut keepers, mut newcomers) = (HashMap::new(), Vec::new());
        for (place, slot) in places.iter().enumerate() {
            if !matches!(needs[place], Need::OwnCell) {
                continue;
            }
            if slot.literal.is_some() || keepers.contains_key(&slot.id) {
                newcomers.push(Cell::Place(place));
            } else {
                keepers.insert(slot.id, place);
            }
        }

        let mut cells = Vec::new();
        for entry in &leader.entries {
            if let Some(&place) = keepers.get(&entry.slot.id) {
                cells.push(Cell::Place(place));
            } else if idle.contains(&entry.slot.id) {
                cells.push(Cell::Idle(entry.slot));
            }
        }
        cells.extend(newcomers);

        let mut homes = vec![None; places.len()];
        for (home, cell) in cells.iter().enumerate() {
            if let Cell::Place(place) = *cell {
                homes[place] = Some(home);
            }
        }
        for (place, need) in needs.iter().enumerate() {
            if let Need::SameCellAs(earlier) = *need {
                homes[place] = homes[earlier];
            }
            debug_assert_eq!(homes[place].is_none(), matches!(need, Need::NoCell));
        }
        Self { cells, homes }
    }

    /// Shuffles the stack of a path, whose slots are `places`, into this seating.
    fn impose(&self, stack: &mut Stack<'a>, places: &[Slot<'a>]) {
        let content = |cell: &Cell<'a>| match *cell {
            Cell::Place(place) => places[place],
            Cell::Idle(slot) => slot,
        };
        stack.arrange_all(&self.cells.iter().map(content).collect::<Vec<_>>());
        debug_assert_eq!(stack.entries.len(), self.cells.len());
    }

    /// Points the places of a state whose stack has this seating at their cells.
    fn adopt(&self, state: &mut State<'a>) {
        let mut entries = std::mem::take(&mut state.stack.entries);
        entries.iter_mut().for_each(|entry| entry.uses = 0);
        for (place, home) in state.places().zip(&self.homes) {
            if let Some(home) = *home {
                entries[home].uses += 1;
                *place = entries[home].slot;
            }
        }
        (state.stack.entries, state.stack.lowest_unused) = (entries, 0);
    }
}

fn places<'a>(state: &mut State<'a>) -> Vec<Slot<'a>> {
    state.places().map(|slot| *slot).collect()
}

/// `paths` has the slots of each path, by place.
fn needs(paths: &[Vec<Slot<'_>>]) -> Vec<Need> {
    let mut first_with = HashMap::new();
    let need = |(place, slot): (usize, &Slot<'_>)| {
        let ids: Vec<_> = paths.iter().map(|places| places[place].id).collect();
        if slot.literal.is_some() && ids.iter().all(|&id| id == slot.id) {
            return Need::NoCell;
        }
        match *first_with.entry(ids).or_insert(place) {
            first if first == place => Need::OwnCell,
            first => Need::SameCellAs(first),
        }
    };
    paths[0].iter().enumerate().map(need).collect()
}

/// The slots that no place holds, in the lower part of the stack that all paths have left alone.
fn idle_slots(stacks: &[&Stack<'_>], paths: &[Vec<Slot<'_>>]) -> HashSet<usize> {
    let used: HashSet<_> = paths.iter().flatten().map(|slot| slot.id).collect();
    let id_at = |stack: &Stack<'_>, cell: usize| stack.entries.get(cell).map(|entry| entry.slot.id);
    let shared = |cell: usize| {
        id_at(stacks[0], cell)
            .filter(|&id| stacks.iter().all(|stack| id_at(stack, cell) == Some(id)))
    };
    (0..).map_while(shared).filter(|id| !used.contains(id)).collect()
}

/// Gives each path the shuffles that it needs, and returns the state from which they go on.
pub fn agree<'a>(arrivals: &mut [Arrival<'a>]) -> State<'a> {
    let paths: Vec<_> = arrivals.iter_mut().map(|arrival| places(&mut arrival.state)).collect();
    debug_assert!(
        paths.iter().all(|places| places.len() == paths[0].len()),
        "paths have the same places"
    );
    let stacks: Vec<_> = arrivals.iter().map(|arrival| &arrival.state.stack).collect();
    let (needs, idle) = (needs(&paths), idle_slots(&stacks, &paths));

    // The last path and the first are tried as the leader, and the shorter code wins.
    let attempt = |leader: usize| {
        let seating = Seating::following(stacks[leader], &paths[leader], &needs, &idle);
        let mut shuffled: Vec<_> = stacks.iter().copied().cloned().collect();
        shuffled.iter_mut().zip(&paths).for_each(|(stack, places)| seating.impose(stack, places));
        (seating, shuffled)
    };
    let cost = |stacks: &[Stack<'_>]| stacks.iter().map(Stack::cost).sum::<usize>();
    let (seating, shuffled) =
        std::cmp::min_by_key(attempt(stacks.len() - 1), attempt(0), |attempt| cost(&attempt.1));
    arrivals.iter_mut().zip(shuffled).for_each(|(arrival, stack)| arrival.state.stack = stack);
    let mut met = arrivals[0].state.clone();
    met.stack.lines.clear();
    seating.adopt(&mut met);
    met
}

/// Gives every place a cell of its own, and leaves no other cell. Returns the place in each cell.
pub fn spread_out(state: &mut State<'_>) -> Vec<usize> {
    spread_out_all_but(state, &[])
}

/// Gives each place a cell of its own, except those that are `constant`, which stay literals.
fn spread_out_all_but(state: &mut State<'_>, constant: &[bool]) -> Vec<usize> {
    let places = places(state);
    let need = |place: usize| {
        if constant.get(place) == Some(&true) { Need::NoCell } else { Need::OwnCell }
    };
    let needs: Vec<_> = (0..places.len()).map(need).collect();
    let seating = Seating::following(&state.stack, &places, &needs, &HashSet::new());
    seating.impose(&mut state.stack, &places);
    seating.adopt(state);
    let place = |cell: &Cell<'_>| if let Cell::Place(place) = *cell { Some(place) } else { None };
    seating.cells.iter().filter_map(place).collect()
}

/// The start of a loop. A turn may change any place, so each has a cell of its own.
pub struct Head {
    /// For each cell, its place.
    order: Vec<usize>,
    aside: SetAside,
    label: Label,
}

impl Head {
    /// A name that is not among the `changed` holds the same on every turn.
    pub fn new(state: &mut State<'_>, changed: &HashSet<usize>) -> Self {
        let mut constant = Vec::new();
        for (name, value) in state.names.iter().filter(|_| state.stack.context.options.saves_slots)
        {
            constant.extend(
                value.slots.iter().map(|slot| slot.literal.is_some() && !changed.contains(name)),
            );
        }
        let (order, label) = (spread_out_all_but(state, &constant), state.stack.context.label());
        state.stack.emit(Action::Landing(label));
        Self { order, aside: state.set_aside(), label }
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
