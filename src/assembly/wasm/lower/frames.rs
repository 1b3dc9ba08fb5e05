//! The first pass, as far as it is about blocks and branches.
//!
//! It finds the [`Shape`] of each block. It guarantees that no op follows the end of a path, other
//! than the next arm or the end of a block, and that no op touches a slot under its block's floor.

use super::Body;
use super::op::{Kind, Op, Shape, Slot, When};

/// A block that is open.
struct Frame {
    /// Its index among the shapes.
    shape: usize,
    floor: usize,
    /// What lay above the floor when it was opened, from the top.
    inputs: Vec<Slot>,
    /// The stack at its end, once a path has got there: so many slots as they were, and then these.
    result: Option<(usize, Vec<Slot>)>,
}

pub(super) struct Frames {
    /// The function is the first. No floor is above that of a block further in.
    open: Vec<Frame>,
    pub shapes: Vec<Shape>,
    is_reached: bool,
    loops: usize,
    /// How many of the open blocks are not of the kind `Block`.
    conditions: usize,
    has_branched: bool,
}

impl Frames {
    pub fn new(parameters: usize) -> Self {
        let (open, shapes) = Default::default();
        let mut frames =
            Self { open, shapes, is_reached: true, loops: 0, conditions: 0, has_branched: false };
        frames.push(Kind::Block, parameters);
        frames
    }

    fn push(&mut self, kind: Kind, floor: usize) {
        self.open.push(Frame { shape: self.shapes.len(), floor, inputs: Vec::new(), result: None });
        self.shapes.push(Shape { kind, floor, carries: 0, branches: 0, has_else: true });
        self.loops += usize::from(kind == Kind::Loop);
        self.conditions += usize::from(kind != Kind::Block);
    }

    pub fn is_in_loop(&self) -> bool {
        self.loops > 0
    }

    /// Whether the top is a parameter, and every run of the function gets here once.
    pub fn has_untouched_parameter_on_top(&self, depth: usize) -> bool {
        depth == self.open[0].floor && self.conditions == 0 && !self.has_branched
    }

    fn shape(&mut self, level: usize) -> &mut Shape {
        &mut self.shapes[self.open[level].shape]
    }
}

impl Body {
    /// Whether the next word can run.
    #[inline]
    pub fn is_reached(&self) -> bool {
        self.frames.is_reached
    }

    /// The level of the innermost block.
    pub(super) fn level(&self) -> usize {
        self.frames.open.len() - 1
    }

    /// Notes that an instruction takes the slots from this depth up, which may be parameters.
    pub(super) fn take_parameters(&mut self, depth: usize) {
        if self.frames.conditions == 0 && depth < self.frames.open[0].floor {
            self.is_operand[depth..self.frames.open[0].floor].fill(true);
        }
    }

    /// Notes that the slots from this depth up are about to be read or changed.
    pub(super) fn reach(&mut self, depth: usize) {
        self.reach_from(self.level(), depth);
    }

    fn reach_from(&mut self, level: usize, depth: usize) {
        for frame in self.frames.open[..=level].iter_mut().rev() {
            if frame.floor <= depth {
                break;
            }
            self.moves += frame.floor - depth;
            // Past the limit the code is refused, and a deep nest must not fill the memory first.
            if self.moves <= super::MOST_MOVES {
                frame.inputs.extend(self.stack[depth..frame.floor].iter().rev());
            }
            frame.floor = depth;
        }
    }

    /// Opens a block, and gives its level.
    pub fn open(&mut self, kind: Kind) -> usize {
        if kind == Kind::If {
            self.split_before_condition();
        }
        let pops = usize::from(matches!(kind, Kind::If | Kind::Switch { .. }));
        let (rest, loose) = (self.depth() - pops, usize::from(matches!(kind, Kind::Switch { .. })));
        self.change(Op::Open(self.frames.shapes.len()), loose, rest, |stack| stack.truncate(rest));
        self.frames.push(kind, rest);
        self.level()
    }

    /// Notes that a path gets to the end of a block with so many slots above its floor.
    fn arrive(&mut self, level: usize, carries: usize) {
        if level == 0 {
            self.rely_on_bools(carries);
            self.frames.shapes[0].carries = carries;
        } else if let frame @ Frame { result: None, .. } = &mut self.frames.open[level] {
            self.moves += carries;
            frame.result = Some((frame.floor, self.stack[self.stack.len() - carries..].to_vec()));
        }
    }

    /// Puts back the stack that a block was opened with.
    fn restore(&mut self, level: usize) {
        let frame = &self.frames.open[level];
        self.moves += frame.inputs.len();
        self.stack.truncate(frame.floor);
        self.stack.extend(frame.inputs.iter().rev());
    }

    pub fn next_arm(&mut self) {
        let level = self.level();
        self.end_run(0);
        if self.is_reached() {
            self.arrive(level, self.depth() - self.frames.open[level].floor);
        }
        self.ops.push(Op::NextArm);
        self.restore(level);
        self.frames.is_reached = true;
        self.start_run();
    }

    pub fn end(&mut self) {
        let level = self.level();
        self.end_run(0);
        let kind = self.frames.shape(level).kind;
        if !self.is_reached()
            && kind != Kind::Loop
            && let Some((kept, slots)) = self.frames.open[level].result.take()
        {
            self.restore(level);
            self.stack.truncate(kept);
            self.stack.extend(slots);
            self.frames.is_reached = true;
        }
        let frame = self.frames.open.pop().expect("blocks nest properly");
        self.frames.loops -= usize::from(kind == Kind::Loop);
        self.frames.conditions -= usize::from(kind != Kind::Block);
        let shape = &mut self.frames.shapes[frame.shape];
        shape.floor = frame.floor;
        shape.carries =
            if kind == Kind::Loop { frame.inputs.len() } else { self.stack.len() - frame.floor };
        if kind == Kind::If {
            self.end_if(frame.shape, level);
        } else {
            self.ops.push(Op::End);
        }
        self.start_run();
    }

    /// Ends a block, after an empty second arm if it is an `if`.
    pub fn end_without_else(&mut self) {
        if self.frames.shape(self.level()).kind == Kind::If {
            self.next_arm();
        }
        self.end();
    }

    /// An `if` that holds only a branch becomes a `br_if`, and an empty `else` is left out.
    fn end_if(&mut self, shape: usize, own_level: usize) {
        use Op::{Branch, NextArm, Open};
        let (level, when) = match self.ops[..] {
            [.., Open(_), Branch { level, when: When::Always }, NextArm] => (level, true),
            [.., Open(_), NextArm, Branch { level, when: When::Always }] => (level, false),
            _ => (own_level, false),
        };
        if level < own_level {
            self.ops.truncate(self.ops.len() - 3);
            return self.ops.push(Branch { level, when: When::Is(when) });
        }
        self.frames.shapes[shape].has_else = self.ops.pop_if(|op| matches!(op, NextArm)).is_none();
        self.ops.push(Op::End);
    }

    /// Ends a loop that repeats until a branch to the block just around it, and then that block.
    pub(super) fn end_endless_loop(&mut self) {
        let (looping, around) = (self.level(), self.level() - 1);
        self.end_run(0);
        match self.ops.last() {
            // A last branch out of the loop becomes getting to its end.
            Some(&Op::Branch { level, when }) if level == around => {
                self.ops.pop();
                if let When::Is(leaves) = when {
                    self.ops.push(Op::Branch { level: looping, when: When::Is(!leaves) });
                }
                self.frames.shape(around).branches -= 1;
                self.frames.is_reached = true;
            }
            _ if self.is_reached() => self.branch(looping),
            _ => {}
        }
        self.end();
        self.end();
    }

    /// A branch for which the whole stack is what the block expects.
    pub(super) fn branch(&mut self, level: usize) {
        let floor = if level == 0 { 0 } else { self.frames.open[level].floor };
        self.branch_with(level, self.depth() - floor);
    }

    /// A branch that drops all slots from the depth `base` up, except for so many on top.
    pub(super) fn leave(&mut self, level: usize, base: usize, carries: usize) {
        self.reach_from(level, base);
        self.branch_with(level, carries);
    }

    /// `return`, with so many slots from the top.
    pub fn leave_function(&mut self, carries: usize) {
        self.branch_with(0, carries);
    }

    fn branch_with(&mut self, level: usize, carries: usize) {
        self.change(Op::Branch { level, when: When::Always }, 0, self.depth() - carries, |_| {});
        self.arrive(level, carries);
        self.frames.shape(level).branches += 1;
        (self.frames.is_reached, self.frames.has_branched) = (false, true);
    }

    /// Ends the path, after an instruction that the validator knows not to return.
    pub fn stop(&mut self) {
        self.change(Op::Stop, 0, self.depth(), |_| {});
        self.frames.is_reached = false;
    }

    pub(super) fn end_function(&mut self) {
        self.end_run(0);
        if self.is_reached() {
            self.take_parameters(0);
            self.arrive(0, self.depth());
        }
    }
}
