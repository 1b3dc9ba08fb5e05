//! Making typed code of one instruction.

use typed_stack::assembly::wasm::{Immediates, Part, Simple, Step, of_step};
use typed_stack::assembly::{Assembly, Instruction};
use typed_stack::shape::{HCons, HNil};
use wasm_encoder::InstructionSink;

use crate::{Type, Value, Values, Wasm};

/// Code that takes the values `In` and leaves the values `Out`.
pub type Code<In, Out> = Assembly<Wasm, In, Out>;

pub type Write = fn(&mut InstructionSink<'_>, Immediates);

/// The results of an instruction: none, or one.
pub trait AtMostOne: Values {
    const TYPE: Option<Type>;
}

impl AtMostOne for HNil {
    const TYPE: Option<Type> = None;
}

impl<T: Value> AtMostOne for HCons<T, HNil> {
    const TYPE: Option<Type> = Some(T::TYPE);
}

/// What an instruction has besides its opcode.
#[derive(Clone, Copy)]
pub struct With {
    pub parts: [Option<Part>; 2],
    pub offset: u32,
    pub lane: u8,
}

impl With {
    pub const NOTHING: Self = Self { parts: [None; 2], offset: 0, lane: 0 };

    pub fn part(part: Part) -> Self {
        Self { parts: [Some(part), None], ..Self::NOTHING }
    }

    pub fn parts(first: Part, second: Part) -> Self {
        Self { parts: [Some(first), Some(second)], ..Self::NOTHING }
    }

    /// The instruction. The caller vouches for its effect.
    #[inline]
    pub const fn write<In: Values, Out: AtMostOne>(self, write: Write) -> Code<In, Out> {
        let (Self { parts, offset, lane }, takes) = (self, In::LEN as u8);
        of_step(Step::Simple(Simple { write, parts, offset, lane, takes, leaves: Out::TYPE }))
    }

    /// The instruction on one of so many lanes, or code that is an error if there is no such lane.
    pub fn write_lane<In: Values, Out: AtMostOne>(
        self,
        (lane, lanes): (u8, u8),
        write: Write,
    ) -> Code<In, Out> {
        if lane < lanes { Self { lane, ..self }.write(write) } else { no_such_lane(lane, lanes) }
    }
}

pub fn no_such_lane<In: Values, Out: Values>(lane: u8, lanes: u8) -> Code<In, Out> {
    let reason = format!("there is no lane {lane}: this instruction has lanes 0 to {}", lanes - 1);
    Assembly::instruction(Instruction::refused("lane", reason))
}
