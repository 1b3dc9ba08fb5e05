//! Following the control flow of verified code. Wherever paths part or meet, each value is in its
//! own register.

use super::emitter::{Jump, Label};
use super::graph::{Test, ZERO};
use super::state::State;
use crate::code::back::machine::instruction::{Form, Service, Site, Translated};
use crate::code::bytecode::{Alu, Blame, Op, Routine, ShortBranch, TypedOp};
use crate::flow;

/// A loop condition of at most this many words, and no loops, is repeated after the body, to save a jump.
const SHORT_CONDITION: usize = 32;

/// Translates a routine. The words that can fault are added to `blames`.
pub fn lower(routine: &Routine, blames: &mut Vec<Blame>) -> Translated {
    let last = if routine.function.is_some() { Form::Return } else { Form::Halt };
    let blocks = Vec::new();
    let mut lowering = Lowering { routine, last, blames, state: State::new(routine), blocks };
    lowering.steps(&routine.steps);
    lowering.state.leave(last);
    lowering.state.code.finish()
}

/// A block whose end is still to come, and the jumps that wait for that.
enum Pending<'a> {
    Then {
        skip: Jump,
    },
    Else {
        skip: Option<Jump>,
    },
    Condition {
        start: Label,
        depth: usize,
        steps: &'a [TypedOp],
        site: Option<Site>,
    },
    Loop(Loop<'a>),
    Dip {
        count: usize,
    },
    /// Any block that runs once, and the exits that leave it.
    Once(Vec<Jump>),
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
    Repeat(&'a [TypedOp]),
    CountDown,
    Always,
}

/// The test of a `loop`. Only a branch can burn fuel, so it has one, which is always taken.
const ALWAYS: Test = Test(Alu::Eq, ZERO, ZERO);

struct Lowering<'a> {
    routine: &'a Routine,
    /// The instruction that ends the routine.
    last: Form,
    blames: &'a mut Vec<Blame>,
    state: State,
    blocks: Vec<Pending<'a>>,
}

impl<'a> Lowering<'a> {
    fn steps(&mut self, mut steps: &'a [TypedOp]) {
        while let [step, after @ ..] = steps {
            steps = self.step(step, after);
            self.state.bound_the_run();
        }
    }

    fn site(&mut self, step: &TypedOp) -> Option<Site> {
        let can_fault = match &step.op {
            Op::Unary(word) => word.meaning(step.operand(), step.is_checked).0.can_fault(),
            Op::Binary(word) => word.meaning(step.operand(), step.is_checked, (), ()).0.can_fault(),
            op => !matches!(op, Op::Load(_)),
        };
        self.blames.push(can_fault.then(|| self.routine.blame(step))??);
        Some(Site(self.blames.len() as u32 - 1))
    }

    /// Translates a step, and returns those that are left.
    fn step(&mut self, step: &TypedOp, after: &'a [TypedOp]) -> &'a [TypedOp] {
        let site = self.site(step);
        let state = &mut self.state;
        match &step.op {
            Op::If => {
                let test = state.pop_test();
                if let Some(branch) = ShortBranch::find(after) {
                    state.select(test, &branch);
                    return &after[branch.arms[0].len() + branch.arms[1].len() + 2..];
                }
                self.blocks.push(Pending::Then { skip: state.branch(test.negated(), None) });
            }
            Op::While(_) => {
                state.settle();
                let (start, depth) = (state.code.label(), state.stack.depth());
                self.blocks.push(Pending::Condition { start, depth, steps: after, site });
            }
            Op::Times(_) => {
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
                self.blocks.push(Pending::Dip { count });
            }
            Op::Loop(_) => self.start_loop(ALWAYS, Again::Always, step.depth as usize, site),
            Op::Checked | Op::Scope | Op::Bare(_) | Op::Place(_) | Op::Lent(_) => {
                self.blocks.push(Pending::Once(Vec::new()))
            }
            Op::Fail(message) => {
                state.settle();
                state.code.service(Service::Fail(message.clone()), site);
            }
            Op::Assert(message) => {
                let test = state.pop_test();
                let holds = state.branch(test, None);
                state.code.service(Service::Fail(message.clone()), site);
                state.code.land(holds);
            }
            &Op::Exit(jump, _) => match step.target() {
                Some(level) => {
                    state.settle();
                    let jumps = match &mut self.blocks[level] {
                        Pending::Loop(it) if jump == flow::Jump::Continue => &mut it.continues,
                        Pending::Loop(Loop { breaks: jumps, .. }) | Pending::Once(jumps) => jumps,
                        _ => unreachable!("a verified exit has a target"),
                    };
                    jumps.push(state.code.jump());
                }
                None => state.leave(self.last),
            },
            Op::Else | Op::Do | Op::End => self.close_block(step, after),
            _ => state.plain_word(step, site),
        }
        after
    }

    fn close_block(&mut self, step: &TypedOp, after: &[TypedOp]) {
        let state = &mut self.state;
        state.forget_names(step.names());
        match self.blocks.pop().expect("blocks nest properly") {
            Pending::Then { skip } if matches!(after[0].op, Op::End) => {
                state.settle();
                state.stack.reset(step.depth as usize);
                self.blocks.push(Pending::Else { skip: Some(skip) });
            }
            Pending::Then { skip } => {
                state.settle();
                self.blocks
                    .push(Pending::Else { skip: step.is_reached.then(|| state.code.jump()) });
                self.meet([skip], step.depth as usize);
            }
            Pending::Else { skip } => self.meet(skip, step.depth as usize),
            Pending::Condition { .. } if !step.is_reached => {
                self.blocks.push(Pending::Once(Vec::new()))
            }
            Pending::Condition { start, depth, steps, site } => {
                let condition = &steps[..steps.len() - after.len()];
                let is_short = condition.len() <= SHORT_CONDITION
                    && condition
                        .iter()
                        .all(|step| !matches!(step.op, Op::While(_) | Op::Times(_) | Op::Loop(_)));
                let again = if is_short { Again::Repeat(condition) } else { Again::JumpTo(start) };
                let test = state.pop_test();
                self.start_loop(test, again, depth, site);
            }
            Pending::Loop(it) => self.end_loop(it, step),
            Pending::Dip { count } if step.is_reached => state.transfer(count, false),
            Pending::Dip { count } => state.aside.reset(state.aside.depth() - count),
            Pending::Once(exits) => self.meet(exits, step.depth as usize),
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
        self.blocks.push(Pending::Loop(Loop {
            again,
            body,
            depth,
            site,
            breaks,
            continues: Vec::new(),
        }));
    }

    fn end_loop(&mut self, it: Loop<'a>, end: &TypedOp) {
        let Loop { again, body, depth, site, breaks, continues } = it;
        let is_repeated = end.is_reached || !continues.is_empty();
        self.meet(continues, depth);
        let back = match again {
            _ if !is_repeated => None,
            Again::JumpTo(start) => {
                self.state.settle();
                Some((self.state.code.jump(), start))
            }
            Again::Repeat([condition @ .., test]) => {
                // An exit inside the block names its target by counting the blocks around it, so this block
                // has to be counted.
                self.blocks.push(Pending::Once(Vec::new()));
                self.steps(condition);
                self.blocks.pop();
                self.state.forget_names(test.names());
                let test = self.state.pop_test();
                Some((self.state.branch(test, site), body))
            }
            Again::Always => Some((self.state.branch(ALWAYS, site), body)),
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
