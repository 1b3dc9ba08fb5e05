//! Finding whether text can name the words that a dictionary has lent, and which arrays are theirs.
//!
//! A dictionary that reads the text puts its own words in their place. That keeps the meaning only if
//! the rest of the code leaves their arrays and variables alone, as it does unless Rust has spliced
//! it together with other uses of them.

use std::collections::{HashMap, HashSet};
use std::sync::{Arc, Weak};

use crate::code::bytecode::{Array, Identity, Loan, MAX_WORDS, Op, Rope};
use crate::flow::Flow;

/// Whose words an operation is among. Inside a lent word it is that of the outermost one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Owner {
    Text,
    /// A lent word that text can show the words of.
    Shown,
    /// A lent word that calls the host, and so is printed as its name alone.
    Opaque,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum State {
    /// An array, by its address.
    Array(usize),
    /// A variable, by the address of its routine and its own, since each routine has a copy.
    Variable(usize, usize),
}

#[derive(Default)]
pub struct Loans {
    uses: HashSet<(State, Owner)>,
    /// Whether the text itself uses what a lent word does, or two lent words have one name.
    is_entangled: bool,
}

impl Loans {
    /// Finds the lent words of a rope. It gives `None` if the code is too large.
    pub fn of(main: &Rope) -> Option<Self> {
        let mut walk = Walk::default();
        let declared = main.notes.arrays.iter().map(|array| (array_state(array), Owner::Text));
        walk.loans.uses.extend(declared);
        walk.routine(main, Owner::Text)?;
        while let Some((body, owner)) = walk.pending.pop() {
            walk.routine(&body, owner)?;
        }
        let loans = walk.loans;
        let is_shared = [Owner::Shown, Owner::Opaque].map(|lent| loans.share(Owner::Text, lent));
        Some(Self { is_entangled: loans.is_entangled || is_shared.contains(&true), ..loans })
    }

    fn share(&self, one: Owner, other: Owner) -> bool {
        self.uses.iter().any(|&(state, owner)| owner == one && self.uses.contains(&(state, other)))
    }

    /// Whether the words that text can show are marked as lent. If not, they are its own.
    pub fn are_marked(&self) -> bool {
        !self.is_entangled
    }

    pub fn own(&self, array: &Arc<Array>) -> bool {
        self.are_marked() && self.uses.contains(&(array_state(array), Owner::Shown))
    }

    /// Whether any text has the code's meaning. None does if a word that is printed as its name shares
    /// something with the text's own words.
    pub fn can_be_printed(&self) -> bool {
        self.are_marked()
            || ![Owner::Text, Owner::Shown].iter().any(|&it| self.share(it, Owner::Opaque))
    }
}

fn array_state(array: &Arc<Array>) -> State {
    State::Array(Arc::as_ptr(array).addr())
}

#[derive(Default)]
struct Walk {
    loans: Loans,
    by_name: HashMap<String, Arc<Loan>>,
    seen: HashSet<(Identity<Rope>, Owner)>,
    pending: Vec<(Arc<Rope>, Owner)>,
    /// For each owner, the words of the routines that it has called.
    words: [usize; 3],
}

impl Walk {
    fn routine(&mut self, rope: &Rope, mut owner: Owner) -> Option<()> {
        let words = &mut self.words[owner as usize];
        *words = words.checked_add(rope.words).filter(|&words| words <= MAX_WORDS)?;
        // The owner outside each open block.
        let mut outside = Vec::new();
        for op in rope.elements() {
            match op.flow() {
                Flow::Open { .. } => outside.push(owner),
                Flow::End => owner = outside.pop()?,
                _ => {}
            }
            self.loans.uses.extend(op.array().map(|array| (array_state(array), owner)));
            match op {
                Op::Lent(loan) if owner == Owner::Text => {
                    owner = if loan.calls_host { Owner::Opaque } else { Owner::Shown };
                    let first = self.by_name.entry(loan.name.clone()).or_insert(loan.clone());
                    self.loans.is_entangled |= !Arc::ptr_eq(first, loan);
                }
                Op::Load(variable) | Op::Store(variable) => {
                    let routine = std::ptr::from_ref(rope).addr();
                    let state = State::Variable(routine, Arc::as_ptr(variable).addr());
                    self.loans.uses.insert((state, owner));
                }
                Op::Call(function) => {
                    let Some(body) = function.body.get().and_then(Weak::upgrade) else { continue };
                    let owner = if function.is_lent { Owner::Opaque } else { owner };
                    if self.seen.insert((Identity::of(&body), owner)) {
                        self.pending.push((body, owner));
                    }
                }
                _ => {}
            }
        }
        Some(())
    }
}
