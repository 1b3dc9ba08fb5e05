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
//! place for each slot, but for those in a `shelter`. For code that is assembled word for word,
//! `verbatim` puts nothing off. This file follows the control flow.

mod arrange;
mod calls;
mod context;
mod elements;
mod line;
mod meet;
mod operands;
mod shelter;
mod stack;
mod state;
mod verbatim;

use std::mem;

pub use context::{Context, Options};
pub use line::{Action, Label, Line};
use meet::{Arrival, Head};
use shelter::Shelter;
use state::{SetAside, State};

use super::item::Item;
use super::plan::{NameSet, Plan};
use super::value::Kind;
use super::{AssemblyError, AssemblyErrorKind, Instruction, Primitive};
use crate::flow::rope::Element;
use crate::flow::{Block, Flow, Jump};

#[derive(Clone, Copy)]
pub enum Role {
    Main,
    Subroutine { label: Label, returns: bool },
}

pub struct Lowered {
    pub lines: Vec<Line>,
    /// Whether some path runs off the end of the lines.
    pub goes_on: bool,
}

pub fn lower(
    plan: &Plan<'_>,
    inputs: &[Kind],
    unseen: usize,
    role: Role,
    context: &Context,
) -> Result<Lowered, AssemblyError> {
    let mut state = State::new(context, inputs);
    state.stack.beneath = unseen;
    if let Role::Subroutine { label, returns } = role {
        if returns {
            state.receive_offset();
        }
        state.stack.emit(Action::Landing(label));
    }
    let mut lowering = Lowering {
        context,
        plan,
        state,
        is_reached: true,
        parts: Vec::new(),
        waiting: 0,
        open: Vec::new(),
        first_own_name: 0,
    };
    lowering.enter(Part::Once);
    (0..plan.nodes.len()).try_for_each(|at| lowering.node(at))?;
    if plan.nodes.last().is_some_and(|node| node.mode.is_verbatim) {
        lowering.fence();
    }
    lowering.state.forget_all_but(&NameSet::default(), 0);
    lowering.end(&NameSet::default());
    match role {
        _ if !lowering.is_reached => {}
        Role::Main => lowering.state.settle_results(),
        Role::Subroutine { .. } => lowering.state.return_to_offset(),
    }
    lowering.cut();
    debug_assert!(lowering.open.is_empty(), "every block has been closed");
    lowering.join_parts();
    let lines = lowering.parts.remove(0);
    Ok(Lowered { lines, goes_on: lowering.is_reached && matches!(role, Role::Main) })
}

/// The way on when a conditional jump is taken.
struct Fork<'a> {
    state: State<'a>,
    label: Label,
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
    shelter: Option<Shelter<'a>>,
}

impl<'a> OpenBlock<'a> {
    fn new(part: Part<'a>, aside: SetAside) -> Self {
        Self { part, arrivals: Vec::new(), aside, shelter: None }
    }
}

struct Lowering<'a> {
    context: &'a Context,
    plan: &'a Plan<'a>,
    state: State<'a>,
    is_reached: bool,
    /// The lines so far, cut wherever a path ends, since its last shuffles are known later.
    parts: Vec<Vec<Line>>,
    /// How many parts still wait for those shuffles.
    waiting: usize,
    open: Vec<OpenBlock<'a>>,
    /// Amid code that is assembled word for word, the names before this one belong to the code
    /// around it. They are kept, since dropping one would add an instruction.
    first_own_name: usize,
}

impl<'a> Lowering<'a> {
    fn node(&mut self, at: usize) -> Result<(), AssemblyError> {
        let node = &self.plan.nodes[at];
        if !node.mode.is_verbatim {
            self.first_own_name = 0;
        }
        self.forget_all_but(&self.plan.needed[at]);
        self.before_word(at);
        match *node.item {
            Item::Control(Flow::Open { block: Block::If, .. }) => self.branch(at),
            Item::Control(Flow::Open { block, .. }) => self.open(block),
            Item::Control(Flow::Middle) => self.middle(),
            Item::Control(Flow::End) => self.end(&self.plan.needed[at + 1]),
            Item::Control(Flow::Exit(jump, _)) => self.exit(jump, node.level()),
            Item::Instruction { ref instruction, .. } if !self.is_reached => {
                let stays = node.mode.is_verbatim && instruction.0.halts;
                let action = if stays { Action::Plain } else { Action::Data };
                self.state.stack.emit(action(instruction.clone()))
            }
            Item::Instruction { ref instruction, takes, ref leaves } => {
                self.instruction(at, instruction, takes, leaves)
            }
            Item::Assert(ref instruction) if node.mode.is_verbatim => {
                self.state.consume_top(Action::Plain(instruction.clone()))
            }
            Item::Assert(ref instruction) => {
                self.state.consume_top(Action::Check(Some(instruction.clone())))
            }
            Item::Call(ref callee) => self.state.call(callee, node.mode),
            Item::Element { access, array, .. } => self.state.access(node.name(), access, array)?,
            Item::Arrive { ref kinds, unseen } => self.state.receive_at_the_bottom(kinds, unseen),
            Item::Verbatim(inputs) => self.start_verbatim(inputs, node.name()),
            _ => self.state.note(node.item, node.name())?,
        }
        self.is_reached &= node.item.flow() != Flow::Stop;
        if node.mode.is_verbatim && self.is_reached {
            self.after_word(at);
        }
        Ok(())
    }

    fn forget_all_but(&mut self, needed: &NameSet) {
        self.state.forget_all_but(needed, self.first_own_name);
    }

    fn instruction(&mut self, at: usize, instruction: &Instruction, takes: usize, leaves: &[Kind]) {
        if instruction.0.counts_the_stack {
            meet::spread_out(&mut self.state);
        }
        let mode = self.plan.nodes[at].mode;
        let early = if mode.is_verbatim {
            Vec::new()
        } else {
            self.state.wanted_early(self.plan, at, takes, leaves.len())
        };
        match (&instruction.0.checked, mode.is_checked) {
            (Some(checked), true) => {
                self.state.run(
                    checked,
                    takes,
                    &[leaves, &[Kind::unnamed(|_| "bool".into())]].concat(),
                    &early,
                );
                self.state.consume_top(Action::Check(None));
            }
            (None, true) if instruction.0.can_wrap => {
                let reason =
                    format!("{} has no checked form of this instruction", self.context.target);
                let error = AssemblyError::new(reason).of_kind(AssemblyErrorKind::Unsupported);
                self.state.run(
                    &Instruction::failing_with(instruction.text().to_owned(), error),
                    takes,
                    leaves,
                    &early,
                );
            }
            _ => self.state.run(instruction, takes, leaves, &early),
        }
    }

    fn enter(&mut self, part: Part<'a>) {
        self.open.push(OpenBlock::new(part, self.state.set_aside()));
    }

    fn cut(&mut self) {
        self.parts.push(mem::take(&mut self.state.stack.lines));
    }

    /// One long part takes less memory than many short ones.
    fn join_parts(&mut self) {
        let later = self.parts.split_off(1);
        self.parts[0].extend(later.into_iter().flatten());
    }

    fn nests(&self) -> bool {
        !self.context.has_jumps && self.context.has(Primitive::If)
    }

    /// Pops the top value into a conditional jump.
    fn fork(&mut self, jump: fn(Label) -> Action) -> Fork<'a> {
        let label = self.context.label();
        self.state.consume_top(jump(label));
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
            self.waiting += 1;
            block.arrivals.push(Arrival { state: self.state.clone(), part: self.parts.len() - 1 });
        }
    }

    fn branch(&mut self, at: usize) {
        let shelter = self.state.shelter(&self.plan.nodes[at..]);
        let other = if self.nests() {
            self.state.consume_top(Action::Plain(self.context.spell(Primitive::If)));
            self.cut();
            Fork { state: self.state.clone(), label: self.context.label() }
        } else {
            self.fork(Action::JumpUnless)
        };
        let block = OpenBlock::new(Part::Then(other), self.state.set_aside());
        self.open.push(OpenBlock { shelter, ..block });
    }

    fn open(&mut self, block: Block) {
        match block {
            Block::While => {
                let head = Head::new(&mut self.state, &self.plan.changed);
                self.enter(Part::Condition(head));
            }
            Block::Times => {
                let aside = self.state.set_aside();
                self.state.hide(1);
                let head = Head::new(&mut self.state, &self.plan.changed);
                self.state.copy_count();
                let done = self.fork(Action::JumpIfDone);
                self.state.count_down();
                self.open.push(OpenBlock::new(Part::Turn(head, Some(done)), aside));
            }
            Block::Loop => {
                let head = Head::new(&mut self.state, &self.plan.changed);
                self.enter(Part::Turn(head, None));
            }
            Block::Dip(count) if self.context.has(Primitive::SetAside) => {
                let kinds = self.state.put_on_second_stack(count);
                self.enter(Part::OnSecondStack(kinds));
            }
            Block::Dip(count) => {
                self.state.hide(count);
                self.enter(Part::Hiding(count));
            }
            Block::Scope | Block::Bare | Block::Checked => self.enter(Part::Once),
            _ => unreachable!("no machine has the other blocks"),
        }
    }

    fn middle(&mut self) {
        let mut block = self.open.pop().expect("blocks nest properly");
        block.part = match mem::replace(&mut block.part, Part::Else) {
            Part::Then(Fork { state, label }) => {
                self.arrive(&mut block);
                let spell = |primitive| Action::Plain(self.context.spell(primitive));
                self.resume(
                    state,
                    if self.nests() { spell(Primitive::Else) } else { Action::Landing(label) },
                );
                Part::Else
            }
            Part::Condition(head) => {
                Part::Turn(head, self.is_reached.then(|| self.fork(Action::JumpUnless)))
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
                    self.forget_all_but(needed_after);
                }
            }
            _ => {}
        }
        if !block.arrivals.is_empty() {
            self.arrive(&mut block);
            self.meet(block.arrivals, is_nested_branch);
        }
        if let Some(shelter) = block.shelter {
            self.state.end_shelter(shelter);
        }
        if is_nested_branch {
            self.state.stack.emit(Action::Plain(self.context.spell(Primitive::EndIf)));
        }
    }

    /// Goes on from where the paths meet. All jump there, unless they are branches that nest.
    fn meet(&mut self, mut arrivals: Vec<Arrival<'a>>, is_nested_branch: bool) {
        let (met, label) = (meet::agree(&mut arrivals), self.context.label());
        for Arrival { mut state, part } in arrivals {
            if !is_nested_branch {
                state.stack.emit(Action::Jump(label));
            }
            self.parts[part].append(&mut state.stack.lines);
            self.waiting -= 1;
        }
        if self.waiting == 0 {
            self.join_parts();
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
