//! The rules for blocks and exits: wherever paths meet, they must agree.
//!
//! The verifier follows one *path* at a time, in the order of the text. A path ends at an exit, at
//! `fail`, or at the end of a branch, and what it leaves is held to the place that it leads to. After
//! a word that does not return there is no path, and only the end of the block may follow.
//!
//! A fragment that does not return still has the results of its signature, and a builder may append
//! words to those. Such a path is a *ghost*. It never runs, so it fits any place that it leads to, and
//! its stack counts only where no other path arrives.

use std::mem;

use super::locals::{Arrivals, Checkpoint};
use super::stack::TypeStack;
use super::{ErrorKind, Rejection, Verifier};
use crate::code::bytecode::{LabelUse, Limit, Op, Referent, Type};
use crate::flow::Jump;

/// What the blocks around a word mean for it. Blocks are given by their index, the routine's being 0.
#[derive(Clone, Copy, Default)]
pub struct Setting {
    /// The block that `break` and `continue` refer to.
    looping: Option<usize>,
    /// The block that `return` refers to.
    scope: usize,
    /// How many names are bound outside the innermost loop or labelled block.
    pinned_names: usize,
    pub aside: usize,
    pub is_checked: bool,
}

/// A place that several paths lead to.
#[derive(Default)]
struct Meeting {
    stack: Option<TypeStack>,
    arrivals: Option<Arrivals>,
    /// Whether only ghosts have arrived.
    is_ghost: bool,
}

enum Kind {
    Then {
        start: TypeStack,
    },
    Else(Meeting),
    Condition {
        start: TypeStack,
        has_label: bool,
    },
    /// A loop that may have no turn at all.
    Loop {
        start: TypeStack,
        exit: TypeStack,
    },
    /// A `loop`, which only `break` leaves.
    Endless {
        start: TypeStack,
        breaks: Meeting,
    },
    Dip {
        aside: TypeStack,
    },
    /// `checked`, or a bare block without a label.
    Transparent,
    Labelled(Meeting),
    Scope(Meeting),
}

pub struct OpenBlock {
    kind: Kind,
    start: Checkpoint,
    outside: Setting,
    /// Whether the path that entered it is a ghost.
    is_ghost: bool,
}

impl Kind {
    /// Whether a path that gets to its start or its end must have left the names outside it alone.
    fn pins_names(&self) -> bool {
        matches!(
            self,
            Self::Condition { .. } | Self::Loop { .. } | Self::Endless { .. } | Self::Labelled(_)
        )
    }
}

impl OpenBlock {
    pub(super) fn routine(results: Option<TypeStack>) -> Self {
        let kind = Kind::Scope(Meeting { stack: results, ..Meeting::default() });
        Self { kind, start: Checkpoint::default(), outside: Setting::default(), is_ghost: false }
    }
}

impl Verifier {
    /// Ends the routine, and returns its results. If none are declared and it never ends, it has none.
    pub fn finish(&mut self) -> Result<Vec<Type>, Rejection> {
        let is_declared =
            matches!(&self.blocks[0].kind, Kind::Scope(meeting) if meeting.stack.is_some());
        if !self.is_reached && !is_declared {
            return Ok(Vec::new());
        }
        self.close_block().map(|_| self.stack.types())
    }

    pub(super) fn open_block(&mut self, op: &Op) -> Result<(), Rejection> {
        let has_label = op.label().is_some();
        let kind = match op {
            Op::If => {
                self.take_operands(1, &[Type::Bool])?;
                Kind::Then { start: self.stack.clone() }
            }
            Op::While(_) => Kind::Condition { start: self.stack.clone(), has_label },
            Op::Times(_) => {
                self.take_operands(1, &[Type::I64])?;
                Kind::Loop { start: self.stack.clone(), exit: self.stack.clone() }
            }
            Op::Loop(_) => Kind::Endless { start: self.stack.clone(), breaks: Meeting::default() },
            Op::Dip(count) => Kind::Dip { aside: self.take(*count)? },
            Op::Bare(Some(_)) => Kind::Labelled(Meeting::default()),
            Op::Scope => Kind::Scope(Meeting::default()),
            _ => Kind::Transparent,
        };
        self.enter(kind, has_label && !matches!(op, Op::While(_)));
        self.setting.aside += usize::from(matches!(op, Op::Times(_)));
        self.setting.is_checked |= matches!(op, Op::Checked);
        Ok(())
    }

    fn enter(&mut self, kind: Kind, has_label: bool) {
        let (outside, setting, index) = (self.setting, &mut self.setting, self.blocks.len());
        match &kind {
            Kind::Condition { .. } => setting.looping = None,
            Kind::Loop { .. } | Kind::Endless { .. } => setting.looping = Some(index),
            Kind::Dip { aside } => setting.aside += aside.depth(),
            Kind::Scope(_) => (setting.looping, setting.scope) = (None, index),
            Kind::Then { .. } | Kind::Else(_) | Kind::Labelled(_) | Kind::Transparent => {}
        }
        if kind.pins_names() {
            setting.pinned_names = self.locals.names.len();
        }
        self.labels.extend(has_label.then_some(index));
        self.blocks.push(OpenBlock {
            kind,
            start: self.locals.checkpoint(),
            outside,
            is_ghost: self.is_ghost,
        });
    }

    pub(super) fn close_block(&mut self) -> Result<Referent, Rejection> {
        let OpenBlock { kind, start, outside, is_ghost } =
            self.blocks.pop().expect("blocks nest properly");
        let index = self.blocks.len();
        self.labels.pop_if(|label| *label == index);
        self.setting = outside;
        self.locals.names.truncate(start.names);
        if kind.pins_names() {
            self.refuse_moves_inside(index, start)?;
        }
        self.leniency.note_end(index, kind.pins_names());
        match kind {
            Kind::Then { start: stack } => {
                let mut meeting = Meeting::default();
                self.arrive(&mut meeting, start, ErrorKind::BranchMismatch)?;
                self.restart(stack, start, is_ghost);
                self.enter(Kind::Else(meeting), false);
            }
            Kind::Else(meeting) | Kind::Labelled(meeting) => {
                self.meet(meeting, start, ErrorKind::BranchMismatch)?
            }
            Kind::Scope(meeting) => self.meet(meeting, start, ErrorKind::SignatureMismatch)?,
            // With no path to it, the body has no words, and nothing follows the loop.
            Kind::Condition { .. }
                if !self.is_reached || self.is_ghost && self.at(0) != Some(Type::Bool) =>
            {
                self.is_reached = false;
                self.enter(Kind::Transparent, false);
            }
            Kind::Condition { start, has_label } => {
                self.take_operands(1, &[Type::Bool])?;
                self.enter(Kind::Loop { start, exit: self.stack.clone() }, has_label);
            }
            Kind::Loop { start: stack, exit } => {
                self.end_turn(&stack)?;
                self.restart(exit, start, is_ghost);
            }
            Kind::Endless { start: stack, breaks } => {
                self.end_turn(&stack)?;
                self.meet(breaks, start, ErrorKind::ExitMismatch)?;
            }
            Kind::Dip { aside } if self.is_reached => self.stack.append(&aside),
            Kind::Dip { .. } | Kind::Transparent => {}
        }
        Ok(Referent::Names(start.names as u32))
    }

    /// Leads the current path, if there is one, back to the start of its loop.
    fn end_turn(&mut self, start: &TypeStack) -> Result<(), Rejection> {
        if mem::take(&mut self.is_reached) {
            self.agree(start, ErrorKind::LoopMismatch)
        } else {
            Ok(())
        }
    }

    /// The current path, if there is one, leads to the start or the end of a loop or a labelled block.
    /// So it must not have moved a name from outside that.
    fn refuse_moves_inside(&self, block: usize, start: Checkpoint) -> Result<(), Rejection> {
        match self.locals.moved_inside(start) {
            Some(name) if self.is_reached && !self.leniency.covers(block) => {
                Err(Rejection::moved_in_loop(name))
            }
            _ => Ok(()),
        }
    }

    /// Notes a `move` of the name at this index.
    pub(super) fn note_move(&mut self, name: usize) {
        if name < self.setting.pinned_names {
            let around_name = self.blocks.partition_point(|block| block.start.names <= name);
            self.leniency.note_move(around_name);
        }
    }

    /// `break`, `continue` or `return`.
    pub(super) fn leave(&mut self, jump: Jump, label: &LabelUse) -> Result<Referent, Rejection> {
        let target = match (jump, label) {
            (Jump::Return, _) => self.setting.scope,
            (_, Some((distance, _))) => self.labels[self.labels.len() - 1 - *distance as usize],
            _ => self
                .setting
                .looping
                .ok_or(Rejection::saying(ErrorKind::Syntax, "is not in the body of a loop"))?,
        };
        if jump != Jump::Return {
            self.refuse_moves_inside(target, self.blocks[target].start)?;
        }
        let (mut kind, start) = (
            mem::replace(&mut self.blocks[target].kind, Kind::Transparent),
            self.blocks[target].start,
        );
        let mismatch = ErrorKind::ExitMismatch;
        match (&mut kind, jump) {
            (Kind::Loop { exit: wanted, .. }, Jump::Break)
            | (
                Kind::Loop { start: wanted, .. } | Kind::Endless { start: wanted, .. },
                Jump::Continue,
            ) => self.agree(wanted, mismatch)?,
            (Kind::Endless { start: wanted, breaks }, _) => {
                self.agree(wanted, mismatch)?;
                self.arrive(breaks, start, mismatch)?;
            }
            (Kind::Labelled(_), Jump::Continue) => {
                return Err(Rejection::saying(
                    ErrorKind::Syntax,
                    "names a block, which has no next turn",
                ));
            }
            // Nothing follows the routine itself, so its marks do not matter.
            (Kind::Scope(meeting), _) if target == 0 => self.bring_stack(meeting, mismatch)?,
            (Kind::Scope(meeting) | Kind::Labelled(meeting), _) => {
                self.arrive(meeting, start, mismatch)?
            }
            _ => unreachable!("only loops, labelled blocks and scopes are targets"),
        }
        self.blocks[target].kind = kind;
        self.is_reached = false;
        Ok(Referent::Block(target.checked_sub(1).map(|level| level as u32)))
    }

    /// Leads the current path, if there is one, to the end of the block that began at `start`.
    fn arrive(
        &mut self,
        meeting: &mut Meeting,
        start: Checkpoint,
        kind: ErrorKind,
    ) -> Result<(), Rejection> {
        if !self.is_reached || self.is_ghost && meeting.stack.is_some() {
            return Ok(());
        }
        self.bring_stack(meeting, kind)?;
        let marks = self.locals.marks_to_compare(start, meeting.arrivals.as_ref());
        self.count_moves(marks, Limit::Marks)?;
        self.locals.arrive(start, &mut meeting.arrivals).map_err(Rejection::moved_in_one_branch)
    }

    /// The first path that is no ghost sets the stack of a meeting, and later ones are held to it.
    fn bring_stack(&self, meeting: &mut Meeting, kind: ErrorKind) -> Result<(), Rejection> {
        match &meeting.stack {
            Some(stack) if self.is_ghost || !meeting.is_ghost => self.agree(stack, kind),
            _ => {
                let stack = Some(self.stack.clone());
                *meeting = Meeting { stack, arrivals: None, is_ghost: self.is_ghost };
                Ok(())
            }
        }
    }

    /// Goes on from where the paths meet, if any gets there.
    fn meet(
        &mut self,
        mut meeting: Meeting,
        start: Checkpoint,
        kind: ErrorKind,
    ) -> Result<(), Rejection> {
        self.arrive(&mut meeting, start, kind)?;
        if let Some(stack) = meeting.stack {
            self.restart(stack, start, meeting.is_ghost);
            meeting.arrivals.into_iter().for_each(|all| self.locals.mark_as(start, all));
        }
        Ok(())
    }

    /// Takes up another path, on which the block that began at `start` has not run.
    fn restart(&mut self, stack: TypeStack, start: Checkpoint, is_ghost: bool) {
        self.locals.unmark_since(start);
        (self.stack, self.is_reached, self.is_ghost) = (stack, true, is_ghost);
    }
}
