//! The calls that wait for another to return.
//!
//! Millions of values may be waiting, so calls are packed. That takes time for each of their values,
//! which a large frame that calls often must not pay each time. So each step earns some credit, and
//! a call waits unpacked if the credit does not cover it.

use std::collections::BTreeMap;

use super::call::Call;
use crate::code::bytecode::{RoutineIndex, Type, Value};

/// The credit that a step earns. It is more than the values that most words leave, so a frame has paid for
/// one packing by the time that it is full.
const CREDIT_FOR_A_STEP: usize = 4;

#[derive(Default)]
pub struct Callers {
    waiting: Vec<Waiting>,
    /// How many values may be packed.
    credit: usize,
}

struct Waiting {
    routine: RoutineIndex,
    /// The step that is the call.
    at: usize,
    /// Where its registers would start on the machine.
    base: usize,
    frame: Frame,
}

enum Frame {
    Whole(Box<Call>),
    Packed {
        /// The stack, what is aside and the names, and where the first two of those end.
        values: Box<[Packed]>,
        ends: [u32; 2],
        moved: PackedMap,
        variables: PackedMap,
    },
}

struct PackedMap(Box<[([u8; 4], Packed)]>);

impl PackedMap {
    fn new(map: BTreeMap<u32, Option<Value>>) -> Self {
        Self(map.into_iter().map(|(key, value)| (key.to_ne_bytes(), Packed::new(value))).collect())
    }

    fn unpack(&self) -> BTreeMap<u32, Option<Value>> {
        self.0.iter().map(|(key, value)| (u32::from_ne_bytes(*key), value.value())).collect()
    }
}

/// A value, or none, in nine bytes.
#[derive(Clone, Copy)]
struct Packed([u8; 8], Option<Type>);

impl Packed {
    fn new(value: Option<Value>) -> Self {
        Self(value.map_or(0, Value::to_bits).to_ne_bytes(), value.map(Value::ty))
    }

    fn value(&self) -> Option<Value> {
        self.1.map(|ty| Value::from_bits(ty, u64::from_ne_bytes(self.0)))
    }
}

impl Frame {
    fn packed(Call { stack, aside, names, moved, variables, .. }: Call) -> Self {
        let ends = [stack.len(), stack.len() + aside.len()].map(|end| end as u32);
        let values = stack.into_iter().chain(aside).map(Some).chain(names).map(Packed::new);
        let [moved, variables] = [moved, variables].map(PackedMap::new);
        Self::Packed { values: values.collect(), ends, moved, variables }
    }

    fn into_call(self, routine: RoutineIndex) -> Call {
        match self {
            Self::Whole(call) => *call,
            Self::Packed { values, ends, moved, variables } => {
                let (lower, names) = values.split_at(ends[1] as usize);
                let (stack, aside) = lower.split_at(ends[0] as usize);
                let mut call = Call::new(routine, stack.iter().filter_map(Packed::value).collect());
                call.aside.extend(aside.iter().filter_map(Packed::value));
                call.names.extend(names.iter().map(Packed::value));
                (call.moved, call.variables) = (moved.unpack(), variables.unpack());
                call
            }
        }
    }
}

impl Callers {
    pub fn count(&self) -> usize {
        self.waiting.len()
    }

    /// The routine of each and its step that is the call, innermost first.
    pub fn places(&self) -> impl Iterator<Item = (RoutineIndex, usize)> {
        self.waiting.iter().rev().map(|caller| (caller.routine, caller.at))
    }

    pub fn count_step(&mut self) {
        self.credit = self.credit.saturating_add(CREDIT_FOR_A_STEP);
    }

    /// Makes a call wait. `passed` is how many values its callee takes and leaves, which have taken time to
    /// move anyway.
    pub fn push(&mut self, call: Call, base: usize, passed: usize) {
        self.credit = self.credit.saturating_add(passed);
        let (routine, at) = (call.routine, call.next);
        let locals = call.names.len() + call.moved.len() + call.variables.len();
        let size = call.stack.len() + call.aside.len() + locals;
        let frame = match self.credit.checked_sub(size) {
            Some(left) => {
                self.credit = left;
                Frame::packed(call)
            }
            None => Frame::Whole(call.into()),
        };
        self.waiting.push(Waiting { routine, at, base, frame });
    }

    /// Takes the innermost waiting call, ready to go on, with the start of its registers.
    pub fn pop(&mut self) -> Option<(Call, usize)> {
        let Waiting { routine, at, base, frame } = self.waiting.pop()?;
        let mut call = frame.into_call(routine);
        (call.latest, call.next) = (at, at + 1);
        Some((call, base))
    }
}
