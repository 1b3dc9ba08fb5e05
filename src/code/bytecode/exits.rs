//! Turning the blocks and exits of generated code into labels, `drop`s and `break`s.
//!
//! An exit is made before the code around it, so it cannot know how many values it has to drop.
//! That is known once the whole routine is, and then no back end needs to hear of it.
//!
//! This pass assumes a routine whose shape has been checked. It guarantees that no [`Op::Block`] is
//! left, and no [`Op::Leave`] but those that have escaped their block.

use std::borrow::Cow;
use std::collections::HashMap;

use super::{Identity, Name, Op, Rope, Shuffle, Signature, Type, Verifier};
use crate::flow::{DeepReach, Flow, Jump};

/// An exit drops up to this many values one by one, and more in one word, so that its size is bounded.
const MOST_DROPPED_SINGLY: usize = 3;

/// A block of generated code that is open.
struct Target {
    label: Name,
    /// How many labels are in sight outside it, and how many values lie under its inputs.
    labels: usize,
    floor: usize,
}

struct Resolver {
    resolved: Rope,
    reach: DeepReach,
    verifier: Verifier,
    targets: HashMap<Identity<Signature>, Target>,
    /// For each open block, its signature if it is a target.
    open: Vec<Option<Identity<Signature>>>,
}

/// The routine with its generated blocks and exits replaced, or `None` if it is too large.
pub fn without_exits<'a>(rope: &'a Rope, inputs: &[Type]) -> Option<Cow<'a, Rope>> {
    if !rope.notes.has_exits {
        return Some(Cow::Borrowed(rope));
    }
    let (resolved, reach, targets, open) = Default::default();
    let mut resolver =
        Resolver { resolved, reach, verifier: Verifier::for_shapes(inputs), targets, open };
    resolver.resolved.notes = rope.notes.of_the_whole();
    let mut words = 0;
    for op in rope.within_limit()?.elements() {
        if let Some(position) = rope.position(words).filter(|_| op.fault_name().is_some()) {
            resolver.resolved.locate(position);
        }
        words += usize::from(op.is_word());
        resolver.follow(op)?;
    }
    Some(Cow::Owned(resolver.resolved))
}

impl Resolver {
    fn follow(&mut self, op: &Op) -> Option<()> {
        match op {
            Op::Block(signature) if self.reach.is_reached() => {
                // No identifier has a space, so this hides no label of the user's.
                let label = Name::new(format!("exit {}", self.targets.len() + 1));
                let floor = self.verifier.depth() - signature.inputs.len();
                self.targets.insert(
                    Identity::of(signature),
                    Target { label: label.clone(), labels: self.reach.labels(), floor },
                );
                self.emit(Op::Bare(Some(label)))?;
                *self.open.last_mut()? = Some(Identity::of(signature));
                Some(())
            }
            Op::Leave(signature) if self.reach.is_reached() => {
                match self.targets.get(&Identity::of(signature)) {
                    Some(&Target { ref label, labels, floor }) => {
                        let exit = Op::Exit(
                            Jump::Break,
                            Some(((self.reach.labels() - 1 - labels) as u32, label.clone())),
                        );
                        self.drop_down_to(floor, signature.outputs.len())?;
                        self.emit(exit)
                    }
                    None => self.emit(op.clone()),
                }
            }
            _ => self.emit(op.clone()),
        }
    }

    /// Drops the values between `floor` and the top `kept`.
    fn drop_down_to(&mut self, floor: usize, kept: usize) -> Option<()> {
        let count = self.verifier.depth() - floor - kept;
        let is_buried = count > 0 && kept > 0;
        is_buried.then_some(Op::Dip(kept)).into_iter().try_for_each(|dip| self.emit(dip))?;
        if count <= MOST_DROPPED_SINGLY {
            (0..count).try_for_each(|_| self.emit(Op::Shuffle(Shuffle::Drop)))?;
        } else {
            self.emit(Op::Discard(count))?;
        }
        is_buried.then_some(Op::End).into_iter().try_for_each(|end| self.emit(end))
    }

    fn emit(&mut self, op: Op) -> Option<()> {
        if !self.reach.follow(op.flow()) {
            return Some(());
        }
        self.verifier.step(&op).ok()?;
        match op.flow() {
            Flow::Open { .. } => self.open.push(None),
            Flow::End => _ = self.open.pop()?.map(|block| self.targets.remove(&block)),
            _ => {}
        }
        self.resolved.push(op);
        Some(())
    }
}
