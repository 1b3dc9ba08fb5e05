//! Bytecode as a rope, and what is known of one without walking it.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::{Array, Host, MAX_WORDS, Name, Op};
use crate::excerpt::Position;
use crate::flow::rope::{self, Element};
use crate::flow::{Block, DeepReach, Flow};

pub type Rope = rope::Rope<Op>;

/// The names in a dictionary that hide built-in words. Printed text has to spell those words otherwise.
#[derive(Clone, Default)]
pub struct HidingNames(Option<Arc<BTreeSet<String>>>);

impl HidingNames {
    pub fn all(&self) -> impl Iterator<Item = &String> {
        self.0.iter().flat_map(|names| names.iter())
    }

    pub fn add(&mut self, name: &str) {
        if !self.0.as_ref().is_some_and(|names| names.contains(name)) {
            Arc::make_mut(self.0.get_or_insert_default()).insert(name.into());
        }
    }

    pub fn add_all(&mut self, others: &Self) {
        match self.0 {
            Some(_) => others.all().for_each(|name| self.add(name)),
            None => self.clone_from(others),
        }
    }
}

#[derive(Clone, Default)]
pub struct Notes {
    pub moves: usize,
    pub calls_host: bool,
    /// Whether it is known that no path gets to its end. See [`Rope::note_whether_it_returns`].
    pub never_returns: bool,
    pub has_variables: bool,
    /// Whether it names an array, or calls a function, which might.
    pub may_use_arrays: bool,
    /// The names that hide built-in words, in the dictionaries that have read this rope or a part of it.
    pub hiding: HidingNames,
    /// Whether it has an `Op::Block` or an `Op::Leave`.
    pub has_exits: bool,
    /// The arrays that its text declares, whether or not it uses them.
    pub arrays: Vec<Arc<Array>>,
    /// Whether the first operation is the `Let` of a signature with names.
    pub has_named_inputs: bool,
    /// The names of the results: none at all, or an entry for each.
    pub result_names: Vec<Option<String>>,
    /// The text that the rope was read from. It is kept only if the rope's printed form would be past the
    /// limits that this text was within.
    pub source: Option<Box<str>>,
    /// The places in a text of the words that can fault, by index.
    positions: Vec<(usize, Position)>,
}

impl Notes {
    /// Whether it may use something that other code can share.
    pub fn has_state(&self) -> bool {
        self.has_variables || self.may_use_arrays
    }

    /// A copy of the notes that do not come from the rope's operations.
    pub fn of_the_whole(&self) -> Self {
        Self {
            has_named_inputs: self.has_named_inputs,
            result_names: self.result_names.clone(),
            arrays: self.arrays.clone(),
            hiding: self.hiding.clone(),
            ..Self::default()
        }
    }
}

impl Element for Op {
    type Notes = Notes;
    const SCOPE: [Self; 2] = [Self::Scope, Self::End];

    fn flow(&self) -> Flow {
        Op::flow(self)
    }

    fn note(&self, notes: &mut Notes) {
        notes.moves = notes.moves.saturating_add(self.moves());
        notes.has_exits |= matches!(self, Op::Block(_) | Op::Leave(_));
        notes.calls_host |= matches!(self, Op::Host(_)) || matches!(self, Op::Call(f) if f.is_lent);
        notes.has_variables |= matches!(self, Op::Load(_) | Op::Store(_));
        notes.may_use_arrays |= self.array().is_some() || matches!(self, Op::Call(_));
    }

    fn note_all(spliced: &Notes, notes: &mut Notes) {
        notes.moves = notes.moves.saturating_add(spliced.moves);
        notes.has_exits |= spliced.has_exits;
        notes.calls_host |= spliced.calls_host;
        notes.has_variables |= spliced.has_variables;
        notes.may_use_arrays |= spliced.may_use_arrays;
        notes.hiding.add_all(&spliced.hiding);
    }
}

impl Rope {
    /// Records where in a text the next word stands.
    pub(crate) fn locate(&mut self, position: Position) {
        self.notes.positions.push((self.words, position));
    }

    /// The position that was recorded last for this word or an earlier one.
    pub(crate) fn position(&self, word: usize) -> Option<Position> {
        let after = self.notes.positions.partition_point(|entry| entry.0 <= word);
        Some(self.notes.positions[after.checked_sub(1)?].1)
    }

    /// Keeps the bodies of functions alive for as long as this rope is, or one that splices it.
    pub fn keep(&mut self, bodies: Vec<Arc<Self>>) {
        self.notes.calls_host |= bodies.iter().any(|body| body.notes.calls_host);
        bodies.iter().for_each(|body| self.notes.hiding.add_all(&body.notes.hiding));
        self.keep_alive(bodies);
    }

    pub fn input_names(&self) -> &[Name] {
        match self.first() {
            Some(Op::Let(names)) if self.notes.has_named_inputs => names,
            _ => &[],
        }
    }

    /// The function of the host that it calls, if it does nothing else.
    pub fn only_host(&self) -> Option<&Arc<Host>> {
        if let (Some(Op::Host(host)), 1) = (self.first(), self.words) { Some(host) } else { None }
    }

    pub fn within_limit(&self) -> Option<&Self> {
        (self.words <= MAX_WORDS).then_some(self)
    }

    /// The operations that can run, unless there are too many. Each comes with the number of words
    /// before it, those that cannot run included. It assumes a rope [`without_exits`](super::without_exits).
    pub fn numbered_ops(&self) -> Option<impl Iterator<Item = (usize, &Op)>> {
        let (mut reach, mut words) = (DeepReach::default(), 0);
        let ops = self.elements().filter_map(move |op| {
            let (flow, before) = (op.flow(), words);
            words += usize::from(flow.is_word());
            reach.follow(flow).then_some((before, op))
        });
        self.within_limit().map(|_| ops)
    }

    /// The operations that can run, unless there are too many.
    pub fn ops(&self) -> Option<impl Iterator<Item = &Op>> {
        Some(self.numbered_ops()?.map(|(_, op)| op))
    }

    /// Fills in [`Notes::never_returns`] of a finished rope, from the notes of those that it shares.
    pub fn note_whether_it_returns(&mut self) {
        let of_op = |op: &Op| match op {
            // Its exit may be in a shared rope, so its end counts as reached, as that of `times` is.
            Op::Block(_) => Flow::Open { block: Block::Times, has_label: false },
            _ => op.flow(),
        };
        let of_shared =
            |rope: &Self| if rope.notes.never_returns { Flow::Stop } else { Flow::Plain };
        let mut reach = DeepReach::default();
        self.outline(of_op, of_shared).for_each(|flow| _ = reach.follow(flow));
        self.notes.never_returns = !reach.returns();
    }

    /// Whether some path gets to its end.
    pub fn returns(&self) -> bool {
        let mut reach = DeepReach::default();
        self.ops().into_iter().flatten().for_each(|op| _ = reach.follow(op.flow()));
        reach.returns()
    }
}
