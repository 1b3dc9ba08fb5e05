//! The rules for blocks and exits: wherever paths meet, they must agree.

use std::mem;

use super::locals::{Checkpoint, Slot, is_name};
use super::stack::TypeStack;
use super::{ErrorKind, Rejection, Verifier};
use crate::code::bytecode::{Op, Type};

/// What the words of a block can reach.
#[derive(Clone, Copy, Default)]
pub struct Reach {
    /// The index of the block that `break` and `continue` refer to.
    looping: Option<usize>,
    /// The same for `return`.
    scope: usize,
    pub names_outside_loop: usize,
    pub aside: usize,
    pub is_checked: bool,
}

/// A place that several paths lead to.
#[derive(Default)]
struct Meeting {
    stack: Option<TypeStack>,
    /// What all paths so far have marked, once there has been one.
    marks: Option<Vec<Slot>>,
}

enum Kind {
    Then { start: TypeStack },
    Else(Meeting),
    Condition { start: TypeStack },
    Loop { start: TypeStack, exit: TypeStack },
    Dip { aside: TypeStack },
    Checked,
    Scope(Meeting),
}

pub struct Block {
    kind: Kind,
    start: Checkpoint,
    outside: Reach,
}

impl Block {
    pub(super) fn routine(results: Option<TypeStack>) -> Self {
        let kind = Kind::Scope(Meeting { stack: results, marks: None });
        Self { kind, start: Checkpoint::default(), outside: Reach::default() }
    }
}

impl Verifier {
    /// Ends the routine, and returns its results.
    pub fn finish(&mut self) -> Result<Vec<Type>, Rejection> {
        self.close_block().map(|()| self.stack.types())
    }

    pub(super) fn open_block(&mut self, op: &Op) -> Result<(), Rejection> {
        let kind = match op {
            Op::If => {
                self.take_operands(1, &[Type::Bool])?;
                Kind::Then { start: self.stack.clone() }
            }
            Op::While => Kind::Condition { start: self.stack.clone() },
            Op::Times => {
                self.take_operands(1, &[Type::I64])?;
                Kind::Loop { start: self.stack.clone(), exit: self.stack.clone() }
            }
            Op::Dip(count) => Kind::Dip { aside: self.take(*count)? },
            Op::Checked => Kind::Checked,
            _ => Kind::Scope(Meeting::default()),
        };
        self.enter(kind);
        self.reach.aside += usize::from(matches!(op, Op::Times));
        Ok(())
    }

    fn enter(&mut self, kind: Kind) {
        let (outside, reach, index) = (self.reach, &mut self.reach, self.blocks.len());
        match &kind {
            Kind::Condition { .. } | Kind::Loop { .. } => {
                reach.looping = matches!(kind, Kind::Loop { .. }).then_some(index);
                reach.names_outside_loop = self.locals.names.len();
            }
            Kind::Dip { aside } => reach.aside += aside.depth(),
            Kind::Checked => reach.is_checked = true,
            Kind::Scope(_) => (reach.looping, reach.scope) = (None, index),
            Kind::Then { .. } | Kind::Else(_) => {}
        }
        self.blocks.push(Block { kind, start: self.locals.checkpoint(), outside });
    }

    pub(super) fn close_block(&mut self) -> Result<(), Rejection> {
        let Block { kind, start, outside } = self.blocks.pop().expect("blocks nest properly");
        self.reach = outside;
        self.locals.names.truncate(start.names);
        self.slot = self.locals.next_name();
        match kind {
            Kind::Then { start: stack } => {
                let mut meeting = Meeting::default();
                self.arrive(&mut meeting, start, ErrorKind::BranchMismatch)?;
                self.restart(stack, start);
                self.enter(Kind::Else(meeting));
            }
            Kind::Else(meeting) => self.meet(meeting, start, ErrorKind::BranchMismatch)?,
            Kind::Scope(meeting) => self.meet(meeting, start, ErrorKind::SignatureMismatch)?,
            Kind::Condition { .. } if !self.is_reached => {
                return Err(Rejection::saying(
                    ErrorKind::Syntax,
                    "has a condition that always returns",
                ));
            }
            Kind::Condition { start } => {
                self.take_operands(1, &[Type::Bool])?;
                self.enter(Kind::Loop { start, exit: self.stack.clone() });
            }
            Kind::Loop { start: stack, exit } => {
                if self.is_reached {
                    self.agree(&stack, ErrorKind::LoopMismatch)?;
                }
                self.restart(exit, start);
            }
            Kind::Dip { aside } if self.is_reached => self.stack.append(&aside),
            Kind::Dip { .. } | Kind::Checked => {}
        }
        Ok(())
    }

    /// `break`, `continue` or `return`.
    pub(super) fn leave(&mut self, op: &Op) -> Result<(), Rejection> {
        let target =
            if matches!(op, Op::Return) { Some(self.reach.scope) } else { self.reach.looping };
        let target =
            target.ok_or(Rejection::saying(ErrorKind::Syntax, "is not in the body of a loop"))?;
        let mut kind = mem::replace(&mut self.blocks[target].kind, Kind::Checked);
        match (&mut kind, op) {
            (Kind::Loop { exit: wanted, .. }, Op::Break)
            | (Kind::Loop { start: wanted, .. }, _) => {
                self.agree(wanted, ErrorKind::ExitMismatch)?;
            }
            (Kind::Scope(meeting), _) if target > 0 => {
                self.arrive(meeting, self.blocks[target].start, ErrorKind::ExitMismatch)?;
            }
            // Nothing follows the routine itself, so its marks do not matter.
            (Kind::Scope(Meeting { stack, .. }), _) => {
                self.agree(
                    stack.get_or_insert_with(|| self.stack.clone()),
                    ErrorKind::ExitMismatch,
                )?;
            }
            _ => unreachable!("only loops and scopes are targets"),
        }
        self.blocks[target].kind = kind;
        self.is_reached = false;
        Ok(())
    }

    /// Leads the current path, if there is one, to the end of the block that began at `start`.
    fn arrive(
        &mut self,
        meeting: &mut Meeting,
        start: Checkpoint,
        kind: ErrorKind,
    ) -> Result<(), Rejection> {
        if !self.is_reached {
            return Ok(());
        }
        self.agree(meeting.stack.get_or_insert_with(|| self.stack.clone()), kind)?;
        self.count_moves(self.locals.marks_made_since(start))?;
        let mut marks = self.locals.marked_since(start);
        marks.sort_unstable();
        if let Some(earlier) = &meeting.marks {
            let is_shared =
                |slot: &Slot| [earlier, &marks].iter().all(|side| side.binary_search(slot).is_ok());
            if let Some(&slot) =
                earlier.iter().chain(&marks).find(|&slot| is_name(*slot) && !is_shared(slot))
            {
                return Err(Rejection::moved_in_one_branch(
                    &self.locals.names[slot as usize / 2].0,
                ));
            }
            marks.retain(|slot| earlier.binary_search(slot).is_ok());
        }
        meeting.marks = Some(marks);
        Ok(())
    }

    /// Goes on from where the paths meet.
    fn meet(
        &mut self,
        mut meeting: Meeting,
        start: Checkpoint,
        kind: ErrorKind,
    ) -> Result<(), Rejection> {
        self.arrive(&mut meeting, start, kind)?;
        if let Some(stack) = meeting.stack {
            self.restart(stack, start);
            meeting.marks.into_iter().flatten().for_each(|slot| self.locals.mark(slot));
        }
        Ok(())
    }

    /// Takes up another path, on which the block that began at `start` has not run.
    fn restart(&mut self, stack: TypeStack, start: Checkpoint) {
        self.locals.unmark_since(start);
        (self.stack, self.is_reached) = (stack, true);
    }
}
