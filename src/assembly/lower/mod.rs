//! The second pass: from a plan to lines of instructions.
//!
//! A *slot* is one element of the machine's stack, and a value fills any number of them. A *line*
//! is an instruction, or a jump or a landing whose offset is not known yet. This pass assumes what
//! the plan guarantees. It guarantees that each instruction finds its operands on top, and that
//! the code leaves its results and nothing else.
//!
//! Shuffles, names and literals emit nothing by themselves: `state` only notes which slots they
//! stand for. When an instruction needs its operands, `arrange` brings just those to the top of the
//! machine's `stack`, and moves one that nothing else needs. Where paths `meet`, they agree on a
//! place for each slot. This file follows the control flow.

mod arrange;
mod meet;
mod operands;
mod stack;
mod state;

use std::cell::Cell;
use std::mem;

use meet::{Arrival, Head};
use stack::Context;
pub use stack::{Action, Line};
use state::{SetAside, State};

use super::item::Item;
use super::plan::{NameSet, Plan};
use super::target::Target;
use super::value::Kind;
use super::{AssemblyError, Primitive};
use crate::flow::{Block, Flow, Jump};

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
    lowering.enter(Part::Once);
    for (at, node) in plan.nodes.iter().enumerate() {
        lowering.state.forget_all_but(&plan.needed[at]);
        match *node.item {
            Item::Control(Flow::Open { block, .. }) => lowering.open(block),
            Item::Control(Flow::Middle) => lowering.middle(),
            Item::Control(Flow::End) => lowering.end(&plan.needed[at + 1]),
            // The whole code is the outermost block here.
            Item::Control(Flow::Exit(jump, _)) => {
                lowering.exit(jump, node.leaves_level.map_or(0, |level| level + 1))
            }
            Item::Fail(ref instruction) => {
                lowering.state.stack.emit(Action::Plain(instruction.clone()));
                lowering.is_reached = false;
            }
            Item::Instruction { ref instruction, takes, ref leaves } => {
                if instruction.counts_the_stack {
                    meet::spread_out(&mut lowering.state);
                }
                let early = lowering.state.wanted_early(plan, at, takes, leaves.len());
                lowering.state.run(instruction, takes, leaves, &early);
            }
            _ => lowering.state.note(node.item, node.name)?,
        }
    }
    lowering.state.forget_all_but(&NameSet::default());
    lowering.end(&NameSet::default());
    if lowering.is_reached {
        lowering.state.settle_results();
    }
    lowering.cut();
    debug_assert!(lowering.open.is_empty(), "every block has been closed");
    Ok(lowering.parts.into_iter().flatten().collect())
}

/// The way on when a conditional jump is taken.
struct Fork<'a> {
    state: State<'a>,
    label: usize,
}

/// The part of a block that is being lowered, and what its end will need.
enum Part<'a> {
    Then(Fork<'a>),
    Else,
    Condition(Head),
    /// The body of a loop. It has a fork if the loop can end of its own accord.
    Turn(Head, Option<Fork<'a>>),
    /// A `dip` that has put values of these types on the machine's second stack.
    OnSecondStack(Vec<Kind>),
    /// A `dip` that hides this many values where they lie.
    Hiding(usize),
    Once,
}

struct OpenBlock<'a> {
    part: Part<'a>,
    /// The paths that have reached its end so far.
    arrivals: Vec<Arrival<'a>>,
    /// How much was set aside outside it.
    aside: SetAside,
}

struct Lowering<'a> {
    context: &'a Context,
    state: State<'a>,
    is_reached: bool,
    /// The lines so far, cut wherever a path ends, since its last shuffles are known later.
    parts: Vec<Vec<Line>>,
    open: Vec<OpenBlock<'a>>,
}

impl<'a> Lowering<'a> {
    fn enter(&mut self, part: Part<'a>) {
        self.open.push(OpenBlock { part, arrivals: Vec::new(), aside: self.state.set_aside() });
    }

    fn cut(&mut self) {
        self.parts.push(mem::take(&mut self.state.stack.lines));
    }

    fn nests(&self) -> bool {
        !self.context.target.has_jumps() && self.context.target.has(Primitive::If)
    }

    /// Pops the top value into a conditional jump.
    fn fork(&mut self, jump: fn(usize) -> Primitive) -> Fork<'a> {
        let label = self.context.number();
        self.state.consume_top(Action::Branch(jump, label));
        self.cut();
        Fork { state: self.state.clone(), label }
    }

    fn resume(&mut self, state: State<'a>, first: Action) {
        self.cut();
        (self.state, self.is_reached) = (state, true);
        self.state.stack.emit(first);
    }

    /// Ends the current path, if there is one, at the end of a block.
    fn arrive(&mut self, block: &mut OpenBlock<'a>) {
        if mem::take(&mut self.is_reached) {
            self.state.unwind(block.aside);
            self.cut();
            block.arrivals.push(Arrival { state: self.state.clone(), part: self.parts.len() - 1 });
        }
    }

    fn open(&mut self, block: Block) {
        match block {
            Block::If if self.nests() => {
                self.state.consume_top(Action::Plain(self.context.target.spell(Primitive::If)));
                self.cut();
                self.enter(Part::Then(Fork { state: self.state.clone(), label: 0 }));
            }
            Block::If => {
                let other = self.fork(Primitive::JumpUnless);
                self.enter(Part::Then(other));
            }
            Block::While => {
                let head = Head::new(&mut self.state);
                self.enter(Part::Condition(head));
            }
            Block::Times => {
                let aside = self.state.set_aside();
                self.state.hide(1);
                let head = Head::new(&mut self.state);
                self.state.copy_count();
                let done = self.fork(Primitive::JumpIfDone);
                self.state.count_down();
                self.open.push(OpenBlock {
                    part: Part::Turn(head, Some(done)),
                    arrivals: Vec::new(),
                    aside,
                });
            }
            Block::Loop => {
                let head = Head::new(&mut self.state);
                self.enter(Part::Turn(head, None));
            }
            Block::Dip(count) if self.context.target.has(Primitive::SetAside) => {
                let kinds = self.state.put_on_second_stack(count);
                self.enter(Part::OnSecondStack(kinds));
            }
            Block::Dip(count) => {
                self.state.hide(count);
                self.enter(Part::Hiding(count));
            }
            Block::Scope | Block::Bare => self.enter(Part::Once),
            _ => unreachable!("no machine has the other blocks"),
        }
    }

    fn middle(&mut self) {
        let mut block = self.open.pop().expect("blocks nest properly");
        block.part = match mem::replace(&mut block.part, Part::Else) {
            Part::Then(Fork { state, label }) => {
                self.arrive(&mut block);
                let spell = |primitive| Action::Plain(self.context.target.spell(primitive));
                self.resume(
                    state,
                    if self.nests() { spell(Primitive::Else) } else { Action::Landing(label) },
                );
                Part::Else
            }
            Part::Condition(head) => {
                Part::Turn(head, self.is_reached.then(|| self.fork(Primitive::JumpUnless)))
            }
            _ => unreachable!("only `if` and `while` have two blocks"),
        };
        self.open.push(block);
    }

    fn end(&mut self, needed_after: &NameSet) {
        let mut block = self.open.pop().expect("blocks nest properly");
        let is_nested_branch = matches!(block.part, Part::Else) && self.nests();
        match mem::replace(&mut block.part, Part::Once) {
            Part::OnSecondStack(kinds) if self.is_reached => {
                self.state.take_from_second_stack(&kinds)
            }
            Part::Hiding(count) if self.is_reached => self.state.reveal(count),
            Part::Turn(head, done) => {
                if mem::take(&mut self.is_reached) {
                    head.return_from(&mut self.state);
                }
                if let Some(Fork { state, label }) = done {
                    self.resume(state, Action::Landing(label));
                    self.state.unwind(block.aside);
                    self.state.forget_all_but(needed_after);
                }
            }
            _ => {}
        }
        if !block.arrivals.is_empty() {
            self.arrive(&mut block);
            self.meet(block.arrivals, is_nested_branch);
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

    fn exit(&mut self, jump: Jump, level: usize) {
        let mut block = self.open.remove(level);
        match (&block.part, jump) {
            (Part::Turn(head, _), Jump::Continue) => {
                head.return_from(&mut self.state);
                self.is_reached = false;
            }
            _ => self.arrive(&mut block),
        }
        self.open.insert(level, block);
    }
}
