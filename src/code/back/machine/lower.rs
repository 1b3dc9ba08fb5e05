//! Following the control flow of verified code. Wherever paths part or meet, each value is in its
//! own register.

use super::assembler::{Assembly, Jump, Label};
use super::graph::{Test, ZERO};
use super::instruction::{Form, Service, Site};
use super::state::State;
use crate::code::bytecode::{Alu, Blame, Op, Routine, ShortBranch, Step};

/// A loop condition of at most this many words, and no loops, is repeated after the body, to save a jump.
const SHORT_CONDITION: usize = 32;

/// The words that can fault are added to `blames`.
pub(super) fn lower(routine: &Routine, blames: &mut Vec<Blame>) -> Assembly {
    let last = if routine.function.is_some() { Form::Return } else { Form::Halt };
    let (blocks, loops, scopes) = Default::default();
    let mut lowering =
        Lowering { routine, last, blames, state: State::new(routine), blocks, loops, scopes };
    lowering.steps(&routine.steps);
    lowering.state.leave(last);
    lowering.state.code.finish()
}

/// An open block.
enum Block<'a> {
    Then { skip: Jump },
    Else { skip: Option<Jump> },
    Condition { start: Label, depth: usize, steps: &'a [Step], site: Option<Site> },
    Loop,
    Dip { count: usize },
    Checked,
    Scope,
}

struct Loop<'a> {
    again: Again<'a>,
    body: Label,
    /// The depth of the stack at the start of a turn.
    depth: usize,
    site: Option<Site>,
    breaks: Vec<Jump>,
    continues: Vec<Jump>,
}

/// How a loop decides on another turn.
enum Again<'a> {
    JumpTo(Label),
    Repeat(&'a [Step]),
    CountDown,
}

struct Lowering<'a> {
    routine: &'a Routine,
    /// The instruction that ends the routine.
    last: Form,
    blames: &'a mut Vec<Blame>,
    state: State,
    blocks: Vec<Block<'a>>,
    loops: Vec<Loop<'a>>,
    /// The `return`s of each open scope.
    scopes: Vec<Vec<Jump>>,
}

impl<'a> Lowering<'a> {
    fn steps(&mut self, mut steps: &'a [Step]) {
        while let [step, after @ ..] = steps {
            steps = self.step(step, after);
            self.state.bound_the_run();
        }
    }

    fn site(&mut self, step: &Step) -> Option<Site> {
        let can_fault = match &step.op {
            Op::Unary(word) => word.meaning(step.operand(), step.is_checked).0.can_fault(),
            Op::Binary(word) => word.meaning(step.operand(), step.is_checked, (), ()).0.can_fault(),
            op => !matches!(op, Op::Load(_)),
        };
        self.blames.push(can_fault.then(|| self.routine.blame(step))??);
        Some(self.blames.len() as Site - 1)
    }

    /// Translates a step, and returns those that are left.
    fn step(&mut self, step: &Step, after: &'a [Step]) -> &'a [Step] {
        let site = self.site(step);
        let state = &mut self.state;
        match &step.op {
            Op::If => {
                let test = state.pop_test();
                if let Some(branch) = ShortBranch::find(after) {
                    state.select(test, &branch);
                    return &after[branch.arms[0].len() + branch.arms[1].len() + 2..];
                }
                self.blocks.push(Block::Then { skip: state.branch(test.negated(), None) });
            }
            Op::While => {
                state.settle();
                let (start, depth) = (state.code.label(), state.stack.depth());
                self.blocks.push(Block::Condition { start, depth, steps: after, site });
            }
            Op::Times => {
                let count = state.stack.pop();
                state.aside.push(count);
                self.start_loop(
                    Test(Alu::Lt, ZERO, count),
                    Again::CountDown,
                    step.depth as usize,
                    site,
                );
            }
            &Op::Dip(count) => {
                state.transfer(count, true);
                self.blocks.push(Block::Dip { count });
            }
            Op::Checked => self.blocks.push(Block::Checked),
            Op::Scope => {
                self.blocks.push(Block::Scope);
                self.scopes.push(Vec::new());
            }
            Op::Assert(message) => {
                let test = state.pop_test();
                let holds = state.branch(test, None);
                state.code.service(Service::Fail(message.clone()), site);
                state.code.land(holds);
            }
            Op::Return if self.scopes.is_empty() => state.leave(self.last),
            Op::Return | Op::Break | Op::Continue => {
                state.settle();
                let jumps = match &step.op {
                    Op::Return => self.scopes.last_mut(),
                    Op::Break => self.loops.last_mut().map(|looping| &mut looping.breaks),
                    _ => self.loops.last_mut().map(|looping| &mut looping.continues),
                };
                jumps.expect("a verified exit has a target").push(state.code.jump());
            }
            Op::Else | Op::Do | Op::End => self.close_block(step, after),
            _ => state.plain_word(step, site),
        }
        after
    }

    fn close_block(&mut self, step: &Step, after: &[Step]) {
        let state = &mut self.state;
        state.forget_names(step.slot);
        match self.blocks.pop().expect("blocks nest properly") {
            Block::Then { skip } if matches!(after[0].op, Op::End) => {
                state.settle();
                state.stack.reset(step.depth as usize);
                self.blocks.push(Block::Else { skip: Some(skip) });
            }
            Block::Then { skip } => {
                state.settle();
                self.blocks.push(Block::Else { skip: step.is_reached.then(|| state.code.jump()) });
                self.meet([skip], step.depth as usize);
            }
            Block::Else { skip } => self.meet(skip, step.depth as usize),
            Block::Condition { start, depth, steps, site } => {
                let condition = &steps[..steps.len() - after.len()];
                let is_short = condition.len() <= SHORT_CONDITION
                    && condition.iter().all(|step| !matches!(step.op, Op::While | Op::Times));
                let again = if is_short { Again::Repeat(condition) } else { Again::JumpTo(start) };
                let test = state.pop_test();
                self.start_loop(test, again, depth, site);
            }
            Block::Loop => self.end_loop(step),
            Block::Dip { count } if step.is_reached => state.transfer(count, false),
            Block::Dip { count } => state.aside.reset(state.aside.depth() - count),
            Block::Checked => {}
            Block::Scope => {
                let returns = self.scopes.pop().unwrap_or_default();
                self.meet(returns, step.depth as usize);
            }
        }
    }

    /// Lets other paths join this one, with a stack of this depth.
    fn meet(&mut self, jumps: impl IntoIterator<Item = Jump>, depth: usize) {
        for jump in jumps {
            self.state.settle();
            self.state.code.land(jump);
            self.state.stack.reset(depth);
        }
    }

    fn start_loop(&mut self, test: Test, again: Again<'a>, depth: usize, site: Option<Site>) {
        let enter = self.state.branch(test, site);
        let breaks = vec![self.state.code.jump()];
        let body = self.state.code.land(enter);
        self.blocks.push(Block::Loop);
        self.loops.push(Loop { again, body, depth, site, breaks, continues: Vec::new() });
    }

    fn end_loop(&mut self, end: &Step) {
        let Loop { again, body, depth, site, breaks, continues } =
            self.loops.pop().expect("blocks nest properly");
        let is_repeated = end.is_reached || !continues.is_empty();
        self.meet(continues, depth);
        let back = match again {
            _ if !is_repeated => None,
            Again::JumpTo(start) => {
                self.state.settle();
                Some((self.state.code.jump(), start))
            }
            Again::Repeat([condition @ .., test]) => {
                self.steps(condition);
                self.state.forget_names(test.slot);
                let test = self.state.pop_test();
                Some((self.state.branch(test, site), body))
            }
            _ => {
                self.state.settle();
                let counter = self.state.aside.home(self.state.aside.depth() - 1);
                Some((self.state.code.count_down(counter, site), body))
            }
        };
        if let Some((jump, label)) = back {
            self.state.code.aim(jump, label);
        }
        self.meet(breaks, end.depth as usize);
        if let Again::CountDown = again {
            self.state.aside.pop();
        }
    }
}
