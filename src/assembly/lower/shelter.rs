//! Keeping a deep stack out of the way of a branch that works on its top.
//!
//! Each path of a branch copies the state, and where paths meet every slot is compared. So the lower
//! part of the machine's stack waits in a *shelter* until the branch ends, with all the values and
//! names that hold slots of it. Nothing in the shelter holds a slot outside it, nor the reverse.

use std::collections::BTreeMap;
use std::mem;

use super::stack::Entry;
use super::state::{State, Value};
use crate::assembly::plan::{Footprint, Node};

/// Fewer slots do not repay the search. A listing counts those in a shelter, and does not show them.
const FEWEST_SLOTS: usize = 32;

/// The most values and names that stay outside only because they lie among what the branch touches.
const MOST_BYSTANDERS: usize = 16;

pub struct Shelter<'a> {
    entries: Vec<Entry<'a>>,
    lowest_unused: usize,
    values: Vec<Value<'a>>,
    hidden: Vec<Value<'a>>,
    names: BTreeMap<usize, Value<'a>>,
}

impl<'a> State<'a> {
    /// Takes away what the `if` at the start of `nodes` leaves alone, if that is much.
    pub fn shelter(&mut self, nodes: &[Node<'_>]) -> Option<Shelter<'a>> {
        let depth = self.stack.entries.len();
        if depth < FEWEST_SLOTS {
            return None;
        }
        // A longer branch costs more than its copies anyway.
        let mut outside = Footprint::of_branch(&nodes[..nodes.len().min(4 * depth)])?;
        outside.values = outside.values.min(self.values.len());
        let floor = self.floor_under(&mut outside)?;

        let entries = self.stack.entries.split_off(floor);
        let values = self.values.split_off(self.values.len() - outside.values);
        let mut names = BTreeMap::new();
        names.extend(outside.names.iter().filter_map(|name| self.names.remove_entry(name)));
        let lowest_unused = self.stack.lowest_unused;
        self.stack.lowest_unused = lowest_unused.saturating_sub(floor);
        self.stack.beneath += floor;
        Some(Shelter {
            entries: mem::replace(&mut self.stack.entries, entries),
            lowest_unused,
            values: mem::replace(&mut self.values, values),
            hidden: mem::take(&mut self.hidden),
            names: mem::replace(&mut self.names, names),
        })
    }

    /// The lowest slot of what stays `outside`, which grows until nothing else holds a slot above that.
    fn floor_under(&self, outside: &mut Footprint) -> Option<usize> {
        let entries = &self.stack.entries;
        for _ in 0..=MOST_BYSTANDERS {
            let named = self.names.iter().filter(|(name, _)| outside.names.contains(name));
            let values = self.values[self.values.len().checked_sub(outside.values)?..].iter();
            let (mut floor, mut uses) = (entries.len(), 0);
            for &slot in values.chain(named.map(|it| it.1)).flat_map(|value| &value.slots) {
                if let Some(at) = self.stack.find(slot) {
                    (floor, uses) = (floor.min(at), uses + 1);
                }
                if floor < FEWEST_SLOTS {
                    return None;
                }
            }
            if entries[floor..].iter().map(|entry| entry.uses).sum::<usize>() == uses {
                return Some(floor);
            }
            // A name that ends up there is the likeliest holder, and otherwise the next value.
            let ends_above = |value: &Value<'_>| {
                let last = value.slots.last().map(|slot| slot.id);
                entries[floor..].iter().any(|entry| Some(entry.slot.id) == last)
            };
            match self.names.iter().find(|it| !outside.names.contains(it.0) && ends_above(it.1)) {
                Some((&name, _)) => outside.names.push(name),
                None => outside.values += 1,
            }
        }
        None
    }

    /// Puts what was sheltered back under the rest.
    pub fn end_shelter(&mut self, mut shelter: Shelter<'a>) {
        let floor = shelter.entries.len();
        self.stack.beneath -= floor;
        self.stack.lowest_unused = if shelter.lowest_unused < floor {
            shelter.lowest_unused
        } else {
            floor + self.stack.lowest_unused
        };
        shelter.entries.append(&mut self.stack.entries);
        shelter.values.append(&mut self.values);
        shelter.hidden.append(&mut self.hidden);
        shelter.names.extend(mem::take(&mut self.names));
        (self.stack.entries, self.values) = (shelter.entries, shelter.values);
        (self.hidden, self.names) = (shelter.hidden, shelter.names);
    }
}
