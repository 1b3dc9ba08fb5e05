//! Following the control flow of verified code. Wherever paths part or meet, each value is in the
//! register of its slot.

use std::mem;

use super::assembler::{Assembler, Assembly, Jump, Label};
use super::graph::{Graph, Operand, Test, ZERO};
use super::instruction::Register;
use super::schedule::schedule;
use super::slots::Slots;
use crate::code::alu::Alu;
use crate::code::short_branch::ShortBranch;
use crate::code::verify::{Step, Verified};
use crate::code::{Op, Site};

/// A longer run of words is scheduled in parts, which bounds the memory for it.
const MOST_NODES: usize = 1024;

/// A loop condition of at most this many words, and no loops, is repeated after the body, to save a jump.
const SHORT_CONDITION: usize = 32;

pub(super) fn lower(code: &Verified) -> Assembly {
    let mut lowering = Lowering {
        stack: Slots::new((0..code.deepest as Register).collect(), code.inputs),
        aside: Slots::new(Vec::new(), 0),
        graph: Graph::default(),
        blocks: Vec::new(),
        code: Assembler::new(code.deepest),
    };
    lowering.steps(&code.steps);
    lowering.settle();
    lowering.code.finish()
}

/// An open block. A `depth` is that of the stack where its jump lands.
enum Block<'a> {
    Then { skip: Jump, depth: usize },
    Else { skip: Jump },
    Condition { start: Label, steps: &'a [Step], site: Option<Site> },
    Loop { again: Again<'a>, body: Label, exit: Jump, depth: usize, site: Option<Site> },
    Dip { count: usize },
}

/// How a loop decides on another turn.
enum Again<'a> {
    JumpTo(Label),
    Repeat(&'a [Step]),
    CountDown,
}

struct Lowering<'a> {
    stack: Slots,
    /// What `dip` has set aside, and the counters of `times`.
    aside: Slots,
    graph: Graph,
    blocks: Vec<Block<'a>>,
    code: Assembler,
}

impl<'a> Lowering<'a> {
    fn steps(&mut self, mut steps: &'a [Step]) {
        while let [step, after @ ..] = steps {
            steps = self.step(*step, after);
            if self.graph.0.len() > MOST_NODES {
                self.settle();
            }
        }
    }

    /// Translates a step, and returns those that are left.
    fn step(&mut self, step: Step, after: &'a [Step]) -> &'a [Step] {
        match step.op {
            Op::If => {
                let test = self.pop_test();
                if let Some(branch) = ShortBranch::find(after) {
                    self.select(test, &branch);
                    return &after[branch.arms[0].len() + branch.arms[1].len() + 2..];
                }
                let skip = self.branch(test.negated(), None);
                self.blocks.push(Block::Then { skip, depth: self.stack.depth() });
            }
            Op::While => {
                self.settle();
                let start = self.code.label();
                self.blocks.push(Block::Condition { start, steps: after, site: step.site() });
            }
            Op::Times => {
                let count = self.stack.pop();
                self.set_aside(count);
                self.start_loop(Test(Alu::Lt, ZERO, count), Again::CountDown, step.site());
            }
            Op::Dip(count) => {
                self.stack.take(count).into_iter().for_each(|value| self.set_aside(value));
                self.blocks.push(Block::Dip { count });
            }
            Op::Else | Op::Do | Op::End => self.close_block(after),
            _ => self.plain_word(step),
        }
        after
    }

    fn plain_word(&mut self, step: Step) {
        let stack = &mut self.stack;
        match step.op {
            Op::Push(value) => stack.push(Operand::Constant(value.to_bits())),
            Op::Shuffle(word) => stack.rearrange(word.pattern().0, |values| word.apply(values)),
            Op::Pick(place) => stack.push(stack.at(place)),
            Op::Roll(place) => stack.rearrange(place + 1, |values| values.rotate_left(1)),
            Op::Bury(place) => stack.rearrange(place + 1, |values| values.rotate_right(1)),
            Op::Unary(word) => {
                let (alu, second) = Alu::for_unary(word, step.operand());
                let result = self.graph.compute(alu, stack.pop(), Operand::Constant(second), None);
                stack.push(result);
            }
            Op::Binary(word) => {
                let (upper, lower) = (stack.pop(), stack.pop());
                let (alu, a, b) = Alu::for_binary(word, step.operand(), lower, upper);
                stack.push(self.graph.compute(alu, a, b, step.site()));
            }
            _ => unreachable!("blocks are handled by `step`"),
        }
    }

    fn close_block(&mut self, after: &[Step]) {
        match self.blocks.pop().expect("blocks nest properly") {
            Block::Then { skip, .. } if after[0].op == Op::End => {
                self.blocks.push(Block::Else { skip });
            }
            Block::Then { skip, depth } => {
                self.settle();
                self.blocks.push(Block::Else { skip: self.code.jump() });
                self.code.land(skip);
                self.stack.reset(depth);
            }
            Block::Else { skip } => {
                self.settle();
                self.code.land(skip);
            }
            Block::Condition { start, steps, site } => {
                let condition = &steps[..steps.len() - after.len() - 1];
                let is_short = condition.len() <= SHORT_CONDITION
                    && condition.iter().all(|step| !matches!(step.op, Op::While | Op::Times));
                let again = if is_short { Again::Repeat(condition) } else { Again::JumpTo(start) };
                let test = self.pop_test();
                self.start_loop(test, again, site);
            }
            Block::Loop { again, body, exit, depth, site } => {
                self.end_turn(&again, body, site);
                self.code.land(exit);
                self.stack.reset(depth);
                if let Again::CountDown = again {
                    self.aside.pop();
                }
            }
            Block::Dip { count } => {
                self.aside.take(count).into_iter().for_each(|value| self.stack.push(value));
            }
        }
    }

    fn start_loop(&mut self, test: Test, again: Again<'a>, site: Option<Site>) {
        let enter = self.branch(test, site);
        let exit = self.code.jump();
        let body = self.code.land(enter);
        self.blocks.push(Block::Loop { again, body, exit, depth: self.stack.depth(), site });
    }

    fn end_turn(&mut self, again: &Again<'a>, body: Label, site: Option<Site>) {
        let back = match *again {
            Again::JumpTo(start) => {
                self.settle();
                let back = self.code.jump();
                return self.code.aim(back, start);
            }
            Again::Repeat(condition) => {
                self.steps(condition);
                let test = self.pop_test();
                self.branch(test, site)
            }
            Again::CountDown => {
                self.settle();
                self.code.count_down(self.aside.homes[self.aside.depth() - 1], site)
            }
        };
        self.code.aim(back, body);
    }

    /// Runs both arms on the same values, and selects between their results.
    fn select(&mut self, test: Test, branch: &ShortBranch<'_>) {
        let inputs = self.stack.take(branch.takes);
        let [first, second] = branch.arms.map(|arm| {
            inputs.iter().for_each(|&value| self.stack.push(value));
            arm.iter().for_each(|&step| self.plain_word(step));
            self.stack.take(branch.leaves)
        });
        for (first, second) in first.into_iter().zip(second) {
            self.stack.push(self.graph.select(test, first, second));
        }
    }

    fn set_aside(&mut self, value: Operand) {
        if self.aside.depth() == self.aside.homes.len() {
            self.aside.homes.push(self.code.new_register());
        }
        self.aside.push(value);
    }

    fn pop_test(&mut self) -> Test {
        self.graph.test(self.stack.pop())
    }

    fn branch(&mut self, Test(alu, a, b): Test, turn: Option<Site>) -> Jump {
        let writes: Vec<_> = self.stack.settle().chain(self.aside.settle()).collect();
        let inputs = schedule(mem::take(&mut self.graph), &writes, [a, b], &mut self.code);
        self.code.branch(alu, inputs, turn)
    }

    fn settle(&mut self) {
        let writes: Vec<_> = self.stack.settle().chain(self.aside.settle()).collect();
        schedule(mem::take(&mut self.graph), &writes, [], &mut self.code);
    }
}
