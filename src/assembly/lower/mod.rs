//! From a plan to lines of instructions.
//!
//! Shuffles, names and literals emit nothing by themselves: `state` only notes which slots they
//! stand for. When an instruction needs its operands, `arrange` brings just those to the top of the
//! machine's `stack`, and moves one that nothing else needs. Where paths `meet`, they agree on a
//! place for each slot. This file follows the control flow.

mod arrange;
mod meet;
mod stack;
mod state;

use std::cell::Cell;
use std::mem;

use meet::{Arrival, Head};
use stack::Context;
pub use stack::{Action, Line};
use state::State;

use super::item::{Block, Item};
use super::layout::Target;
use super::plan::{Needed, Plan};
use super::value::Kind;
use super::{AssemblyError, Primitive};

pub fn lower(
    plan: &Plan<'_>,
    inputs: &[Kind],
    target: Target,
    shows_stacks: bool,
) -> Result<Vec<Line>, AssemblyError> {
    let context = Context {
        target,
        shows_stacks,
        rolls: target.has(Primitive::Roll(1)),
        numbers: Cell::new(0),
    };
    let state = State::new(&context, inputs);
    let mut lowering = Lowering {
        context: &context,
        state,
        is_reached: true,
        parts: Vec::new(),
        open: Vec::new(),
    };
    lowering.enter(Open::Scope);
    for (step, needed) in plan.steps.iter().zip(plan.needed.windows(2)) {
        lowering.state.forget_all_but(&needed[0]);
        match *step.item {
            Item::Open(block) => lowering.open(block),
            Item::Middle => lowering.middle(),
            Item::End => lowering.end(&needed[1]),
            Item::Break | Item::Continue | Item::Return => lowering.exit(step.item)?,
            _ => lowering.state.plain(step.item, step.name)?,
        }
    }
    lowering.state.forget_all_but(&Needed::default());
    lowering.end(&Needed::default());
    lowering.state.settle_results();
    lowering.cut();
    Ok(lowering.parts.into_iter().flatten().collect())
}

enum Open<'a> {
    /// It has the state that the other branch starts from, and its label.
    Then(State<'a>, usize),
    Else,
    Condition(Head),
    /// It has the state in which the loop ends of its own accord, and the label for that.
    Loop(Head, State<'a>, usize),
    /// It has the types that are on the machine's second stack, or else their number.
    Dip(Result<Vec<Kind>, usize>),
    Scope,
    Turn,
}

struct Frame<'a> {
    open: Open<'a>,
    /// The paths that have reached its end so far.
    arrivals: Vec<Arrival<'a>>,
    /// How much was set aside outside it.
    aside: (usize, usize),
}

struct Lowering<'a> {
    context: &'a Context,
    state: State<'a>,
    is_reached: bool,
    /// The lines so far, cut wherever a path ends, since its last shuffles are known later.
    parts: Vec<Vec<Line>>,
    open: Vec<Frame<'a>>,
}

impl<'a> Lowering<'a> {
    fn enter(&mut self, open: Open<'a>) {
        self.open.push(Frame { open, arrivals: Vec::new(), aside: self.state.set_aside() });
    }

    fn cut(&mut self) {
        self.parts.push(mem::take(&mut self.state.stack.lines));
    }

    fn nests(&self) -> bool {
        !self.context.target.has(Primitive::Jump(0)) && self.context.target.has(Primitive::If)
    }

    /// Pops the top value into a conditional jump. Returns the state where it lands, and the label.
    fn fork(&mut self, jump: fn(usize) -> Primitive) -> (State<'a>, usize) {
        let label = self.context.number();
        self.state.consume_top(Action::Branch(jump, label));
        self.cut();
        (self.state.clone(), label)
    }

    fn resume(&mut self, state: State<'a>, first: Action) {
        self.cut();
        (self.state, self.is_reached) = (state, true);
        self.state.stack.emit(first);
    }

    /// Ends the current path, if there is one, at the end of a block.
    fn arrive(&mut self, frame: &mut Frame<'a>) {
        if mem::take(&mut self.is_reached) {
            self.state.unwind(frame.aside);
            self.cut();
            frame.arrivals.push(Arrival { state: self.state.clone(), part: self.parts.len() - 1 });
        }
    }

    fn open(&mut self, block: Block) {
        match block {
            Block::If if self.nests() => {
                self.state.consume_top(Action::Plain(self.context.target.spell(Primitive::If)));
                self.cut();
                self.enter(Open::Then(self.state.clone(), 0));
            }
            Block::If => {
                let (other, label) = self.fork(Primitive::JumpUnless);
                self.enter(Open::Then(other, label));
            }
            Block::While => {
                let head = Head::new(&mut self.state);
                self.enter(Open::Condition(head));
            }
            Block::Times => {
                let aside = self.state.set_aside();
                self.state.hide(1);
                let head = Head::new(&mut self.state);
                self.state.copy_count();
                let (done, label) = self.fork(Primitive::JumpIfDone);
                self.state.count_down();
                self.open.push(Frame {
                    open: Open::Loop(head, done, label),
                    arrivals: Vec::new(),
                    aside,
                });
            }
            Block::Dip(count) if self.context.target.has(Primitive::SetAside) => {
                let kinds = self.state.put_on_second_stack(count);
                self.enter(Open::Dip(Ok(kinds)));
            }
            Block::Dip(count) => {
                self.state.hide(count);
                self.enter(Open::Dip(Err(count)));
            }
            Block::Scope => self.enter(Open::Scope),
            Block::Turn => self.enter(Open::Turn),
        }
    }

    fn middle(&mut self) {
        let mut frame = self.open.pop().expect("blocks nest properly");
        frame.open = match mem::replace(&mut frame.open, Open::Else) {
            Open::Then(other, label) => {
                self.arrive(&mut frame);
                let spell = |primitive| Action::Plain(self.context.target.spell(primitive));
                self.resume(
                    other,
                    if self.nests() { spell(Primitive::Else) } else { Action::Landing(label) },
                );
                Open::Else
            }
            Open::Condition(head) => {
                let (done, label) = self.fork(Primitive::JumpUnless);
                Open::Loop(head, done, label)
            }
            _ => unreachable!("only `if` and `while` have two blocks"),
        };
        self.open.push(frame);
    }

    fn end(&mut self, needed_after: &Needed) {
        let mut frame = self.open.pop().expect("blocks nest properly");
        let is_nested_branch = matches!(frame.open, Open::Else) && self.nests();
        match mem::replace(&mut frame.open, Open::Turn) {
            Open::Dip(Ok(kinds)) if self.is_reached => self.state.take_from_second_stack(&kinds),
            Open::Dip(Err(count)) if self.is_reached => self.state.reveal(count),
            Open::Loop(head, done, label) => {
                if self.is_reached {
                    head.return_from(&mut self.state);
                }
                self.resume(done, Action::Landing(label));
                self.state.unwind(frame.aside);
                self.state.forget_all_but(needed_after);
            }
            _ => {}
        }
        if !frame.arrivals.is_empty() {
            self.arrive(&mut frame);
            self.meet(frame.arrivals, is_nested_branch);
        }
        if is_nested_branch {
            self.state.stack.emit(Action::Plain(self.context.target.spell(Primitive::EndIf)));
        }
    }

    /// Goes on from where the paths meet. All jump there, unless they are branches that nest.
    fn meet(&mut self, mut arrivals: Vec<Arrival<'a>>, is_nested_branch: bool) {
        let (met, label) = (meet::agree(&mut arrivals), self.context.number());
        for Arrival { mut state, part } in arrivals {
            if !is_nested_branch {
                state.stack.emit(Action::Jump(label));
            }
            self.parts[part].append(&mut state.stack.lines);
        }
        self.resume(met, Action::Landing(label));
    }

    fn exit(&mut self, item: &Item) -> Result<(), AssemblyError> {
        let is_target = |frame: &Frame<'_>| match frame.open {
            Open::Loop(..) | Open::Turn => !matches!(item, Item::Return),
            Open::Scope => matches!(item, Item::Return),
            _ => false,
        };
        let at = self.open.iter().rposition(is_target).expect("rustc has checked the exit");
        let mut frame = self.open.remove(at);
        match (&frame.open, item) {
            (Open::Turn, _) => {
                let target = self.context.target;
                return Err(AssemblyError::new(format!(
                    "{target} has no jumps, so nothing can leave a loop early"
                )));
            }
            (Open::Loop(head, ..), Item::Continue) => {
                head.return_from(&mut self.state);
                self.is_reached = false;
            }
            _ => self.arrive(&mut frame),
        }
        self.open.insert(at, frame);
        Ok(())
    }
}
