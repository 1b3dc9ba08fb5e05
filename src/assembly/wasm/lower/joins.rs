//! The second pass, as far as it is about blocks: how the paths that meet agree on places.
//!
//! The slots that a block touches are in temporaries when it starts. The first path that gets to
//! its end chooses where the results lie, and every other path moves its own there. No path changes
//! the place of a slot under the floor of the block that it is in.

use wasm_encoder::{BlockType, Encode};

use super::emit::{Emitter, Entry, Place};
use super::op::{Kind, Shape, When};
use crate::assembly::wasm::Type;

/// Where the slots lie that a branch to a block carries.
#[derive(Clone)]
enum Join {
    /// They are the results of the function, or the one result of WebAssembly's block.
    Operands(Option<Type>),
    Temporaries(Vec<(u32, Type)>),
}

/// A block that is open.
pub struct Frame {
    shape: Shape,
    /// How many of WebAssembly's blocks are around it, and the offset of its type.
    label: u32,
    type_at: usize,
    /// What each arm starts with.
    inputs: Vec<Entry>,
    aside: usize,
    join: Option<Join>,
    /// The level of the innermost loop, this block included.
    looping: Option<usize>,
}

impl Frame {
    pub fn function(shape: Shape) -> Self {
        let join = Some(Join::Operands(None));
        Self { shape, label: 0, type_at: 0, inputs: Vec::new(), aside: 0, join, looping: None }
    }

    /// The temporary that the innermost loop keeps the slot at a depth in, if it has this type.
    pub fn home_in_loop(frames: &[Self], depth: usize, ty: Type) -> Option<u32> {
        let looping = &frames[frames.last()?.looping?];
        let Some(Join::Temporaries(homes)) = &looping.join else { return None };
        let home = homes.get(depth.checked_sub(looping.shape.floor)?)?;
        (home.1.stored() == ty.stored()).then_some(home.0)
    }
}

/// A block that no branch leaves needs no code.
fn is_idle(shape: Shape) -> bool {
    shape.kind == Kind::Block && shape.branches == 0
}

impl Emitter<'_> {
    pub fn open(&mut self, shape: Shape) {
        let outer = self.frames.last().and_then(|frame| frame.looping);
        let mut frame = Frame {
            shape,
            label: self.labels,
            type_at: 0,
            inputs: Vec::new(),
            aside: self.aside.len(),
            join: None,
            looping: if shape.kind == Kind::Loop { Some(self.frames.len()) } else { outer },
        };
        if !is_idle(shape) {
            self.start_block(&mut frame);
        }
        self.frames.push(frame);
    }

    fn start_block(&mut self, frame: &mut Frame) {
        let Shape { kind, floor, has_else, .. } = frame.shape;
        let chooses = matches!(kind, Kind::If | Kind::Switch { .. });
        let inputs = floor..self.stack.len() - usize::from(chooses);
        self.hold(inputs.clone());
        self.settle_under(floor);
        match kind {
            Kind::If => self.condition(true),
            Kind::Switch { .. } => self.spill(inputs.end),
            Kind::Block | Kind::Loop => {}
        }
        // The start of a loop is where paths meet, and so is that of an `else` with no code.
        if kind == Kind::Loop || !has_else {
            let home = |depth| {
                if self.own_temporary(depth).is_none() {
                    self.make_temporary(depth);
                }
                (self.own_temporary(depth).expect("it has one now"), self.stack[depth].ty)
            };
            frame.join = Some(Join::Temporaries(inputs.map(home).collect()));
        } else if chooses {
            frame.inputs = self.stack[inputs].to_vec();
        }
        match kind {
            Kind::If => self.sink().if_(BlockType::Empty),
            Kind::Loop => self.sink().loop_(BlockType::Empty),
            Kind::Block | Kind::Switch { .. } => self.sink().block(BlockType::Empty),
        };
        frame.type_at = self.out.len() - 1;
        self.labels += 1;
        if let Kind::Switch { arms } = kind {
            // Each arm follows the end of a block of its own, and the first is the innermost.
            (0..arms).for_each(|_| _ = self.sink().block(BlockType::Empty));
            let index = self.stack.len() - 1;
            self.load(self.stack[index].place);
            self.truncate(index);
            self.sink().br_table(0..arms - 1, arms - 1).end();
            self.labels += arms - 1;
        }
    }

    /// Forgets what the current path has done in the innermost block.
    fn leave_path(&mut self) {
        let frame = &self.frames[self.frames.len() - 1];
        let (floor, aside) = (frame.shape.floor, frame.aside);
        self.truncate(floor);
        self.forget_aside(aside);
    }

    fn forget_aside(&mut self, kept: usize) {
        self.aside.split_off(kept).into_iter().for_each(|entry| self.release(entry));
    }

    pub fn next_arm(&mut self) {
        let level = self.frames.len() - 1;
        let is_switch = self.frames[level].shape.kind != Kind::If;
        if self.is_reached && is_switch {
            self.branch(level, When::Always);
        } else if self.is_reached {
            self.deliver(level);
        }
        if is_switch {
            self.sink().end();
            self.labels -= 1;
        } else {
            self.sink().else_();
        }
        self.leave_path();
        self.moves += self.frames[level].inputs.len();
        self.frames[level].inputs.clone().into_iter().for_each(|entry| self.push(entry));
        self.is_reached = true;
    }

    pub fn end(&mut self) {
        let level = self.frames.len() - 1;
        let Frame { shape, type_at, aside, .. } = self.frames[level];
        if is_idle(shape) {
            self.frames.pop();
            return;
        }
        let result = if shape.kind == Kind::Loop {
            self.forget_aside(aside);
            self.fall_out_of_loop(shape.floor)
        } else {
            self.meet(level)
        };
        if let Some(ty) = result {
            let mut encoded = Vec::new();
            BlockType::Result(ty.into()).encode(&mut encoded);
            self.out[type_at] = encoded[0];
        }
        self.frames.pop();
        self.labels -= 1;
        self.sink().end();
        if !self.is_reached {
            // The validator takes the end of any block to be reached.
            self.sink().unreachable();
        }
    }

    /// Only one path gets to the end of a loop. It gives the type of the operand that it leaves.
    fn fall_out_of_loop(&mut self, floor: usize) -> Option<Type> {
        match self.stack[floor..] {
            _ if !self.is_reached => None,
            [Entry { ty, place: Place::Operand }] => Some(ty),
            _ => {
                self.spill(floor);
                None
            }
        }
    }

    /// Joins the paths at the end of a block. It gives the type of the operand that they leave.
    fn meet(&mut self, level: usize) -> Option<Type> {
        if self.is_reached {
            self.deliver(level);
        }
        self.leave_path();
        let join = self.frames[level].join.take();
        self.is_reached = join.is_some();
        match join? {
            Join::Operands(result) => {
                self.stack.extend(result.map(|ty| Entry { ty, place: Place::Operand }));
                result
            }
            Join::Temporaries(homes) => {
                for (local, ty) in homes {
                    self.push(Entry { ty, place: Place::Temporary(local) });
                }
                None
            }
        }
    }

    /// Where a block wants the top slots. The first path to ask gets places that suit it.
    fn join(&mut self, level: usize) -> Join {
        let carried = self.stack.len() - self.frames[level].shape.carries..self.stack.len();
        self.moves += carried.len();
        if let Some(join) = &self.frames[level].join {
            return join.clone();
        }
        let join = if carried.len() == 1 && self.own_temporary(carried.start).is_none() {
            Join::Operands(Some(self.stack[carried.start].ty))
        } else {
            let (mut homes, mut claimed) = (Vec::new(), Vec::new());
            for depth in carried {
                let ty = self.stack[depth].ty;
                let local = self.own_temporary(depth).unwrap_or_else(|| {
                    let local = self.claim(depth);
                    claimed.push(Entry { ty, place: Place::Temporary(local) });
                    local
                });
                homes.push((local, ty));
            }
            claimed.into_iter().for_each(|entry| self.release(entry));
            Join::Temporaries(homes)
        };
        self.frames[level].join.insert(join).clone()
    }

    /// The homes that do not have their slots yet, each with the place of its slot.
    fn strays(&self, homes: &[(u32, Type)]) -> Vec<(u32, Place)> {
        let places = self.stack[self.stack.len() - homes.len()..].iter().map(|entry| entry.place);
        let pairs = homes.iter().map(|home| home.0).zip(places);
        pairs.filter(|&(local, place)| place != Place::Temporary(local)).collect()
    }

    /// Writes the moves that a branch to a block needs. Only operands change their place on record.
    fn deliver(&mut self, level: usize) {
        match self.join(level) {
            Join::Operands(_) => {
                let from = self.stack.len() - self.frames[level].shape.carries;
                self.clear_the_way(from);
                (from..self.stack.len()).for_each(|depth| self.load(self.stack[depth].place));
            }
            Join::Temporaries(homes) => {
                // All are read before any is written, since a home may hold another's slot.
                let (operands, others): (Vec<_>, Vec<_>) =
                    self.strays(&homes).into_iter().partition(|stray| stray.1 == Place::Operand);
                others.iter().for_each(|stray| self.load(stray.1));
                operands.iter().chain(&others).rev().for_each(|stray| self.set(stray.0));
            }
        }
    }

    fn distance(&self, level: usize) -> u32 {
        self.labels - 1 - self.frames[level].label
    }

    fn jump(&mut self, level: usize) {
        self.deliver(level);
        let distance = self.distance(level);
        let mut sink = self.sink();
        if level == 0 {
            sink.return_()
        } else {
            sink.br(distance)
        };
    }

    /// Readies the slots under the depth `top` for a branch that may not be taken. It is true if they
    /// are the operands that the block wants. Otherwise none of them is an operand any more.
    pub fn prepare_branch(&mut self, level: usize, top: usize) -> bool {
        let frame = &self.frames[level];
        let carried = top - frame.shape.carries..top;
        let takes_operands = match frame.join {
            Some(Join::Operands(_)) => true,
            Some(Join::Temporaries(_)) => false,
            None => carried.len() == 1,
        };
        let are_in_place = takes_operands && carried.clone().all(|depth| self.is_operand(depth));
        if !are_in_place && let Some(lowest) = carried.clone().find(|&depth| self.is_operand(depth))
        {
            self.spill(lowest);
        }
        are_in_place
    }

    pub fn branch(&mut self, level: usize, when: When) {
        let When::Is(wanted) = when else {
            self.jump(level);
            self.is_reached = false;
            return;
        };
        let are_in_place = self.prepare_branch(level, self.stack.len() - 1);
        self.condition(wanted);
        let needs_moves = match self.join(level) {
            Join::Operands(_) => !are_in_place,
            Join::Temporaries(homes) => !self.strays(&homes).is_empty(),
        };
        if needs_moves {
            self.sink().if_(BlockType::Empty);
            self.labels += 1;
            self.jump(level);
            self.labels -= 1;
            self.sink().end();
        } else {
            let distance = self.distance(level);
            self.sink().br_if(distance);
        }
    }
}
