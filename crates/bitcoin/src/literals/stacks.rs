//! What is known of both stacks, on all paths that lead to a place in the script.

use super::known::{Known, Range};

/// Twice the most elements that a stack holds. No larger number is a place or a count.
const MOST_COUNTED: i64 = 2000;

/// The upper part of a stack.
#[derive(Clone, Default)]
pub struct Stack {
    /// The top is last.
    pub elements: Vec<Known>,
    /// What any of the elements under those may be.
    beneath: Known,
}

impl Stack {
    /// The top so many elements.
    pub fn top(&mut self, count: usize) -> &mut [Known] {
        let missing = count.saturating_sub(self.elements.len());
        if missing > 0 {
            self.elements.splice(0..0, vec![self.beneath; missing]);
        }
        let start = self.elements.len() - count;
        &mut self.elements[start..]
    }

    pub fn pop(&mut self) -> Known {
        self.elements.pop().unwrap_or(self.beneath)
    }

    pub fn push(&mut self, element: Known) {
        self.elements.push(element);
    }

    /// An element that may be any of those at these places.
    pub fn any_at(&self, places: Range) -> Known {
        let [nearest, farthest] = [places.least, places.most].map(bounded);
        let listed = self.elements.iter().rev().take(farthest + 1).skip(nearest).copied();
        let deeper = (farthest >= self.elements.len()).then_some(self.beneath);
        let any = listed.chain(deeper).reduce(Known::or).unwrap_or(self.beneath);
        Known { is_guessed: true, ..any }
    }

    /// Notes that the elements down to this place may have changed places.
    pub fn mix(&mut self, farthest: i64) {
        let any = self.any_at(Range { least: 0, most: farthest });
        if bounded(farthest) < self.elements.len() {
            self.top(bounded(farthest) + 1).fill(any);
        } else {
            *self = Self { elements: Vec::new(), beneath: any };
        }
    }

    /// Notes that any element may now be anywhere.
    pub fn lose_track(&mut self) {
        let any = self.elements.iter().copied().fold(self.beneath, Known::or);
        *self = Self { elements: Vec::new(), beneath: Known { is_guessed: true, ..any } };
    }

    fn meet(&mut self, mut other: Self) {
        let count = self.elements.len().max(other.elements.len());
        for (ours, theirs) in self.top(count).iter_mut().zip(other.top(count)) {
            *ours = ours.or(*theirs);
        }
        self.beneath = self.beneath.or(other.beneath);
    }
}

/// A number as a place or a count. Beyond these bounds an opcode fails.
pub fn bounded(number: i64) -> usize {
    number.clamp(0, MOST_COUNTED) as usize
}

#[derive(Clone, Default)]
pub struct Stacks {
    pub main: Stack,
    pub alt: Stack,
    pub has_failed: bool,
}

impl Stacks {
    /// Adds what another path knows.
    pub fn meet(&mut self, other: Self) {
        if self.has_failed {
            *self = other;
        } else if !other.has_failed {
            self.main.meet(other.main);
            self.alt.meet(other.alt);
        }
    }
}
