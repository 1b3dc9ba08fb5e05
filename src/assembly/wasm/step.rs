//! The items that only WebAssembly has, and the parts of a module that they refer to.
#![allow(missing_docs, reason = "plumbing between two crates")]

use std::num::NonZeroU32;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use wasm_encoder::InstructionSink;

use super::operator::Operator;
use super::{Signature, Type};
use crate::assembly::AssemblyError;
use crate::flow::{Block, Flow};

/// A word of WebAssembly code. The common ones own no memory, since a module may have millions.
#[derive(Clone)]
pub enum Step {
    Operator(Operator),
    /// An integer, or the bits of a float.
    Number(Type, i64),
    Simple(Simple),
    Call(Arc<Call>),
    /// The number of a local is [`unique`].
    Get(u64, Type),
    Set(u64),
    /// Gives the top value another type with the same bits.
    Retype(Type),
    Drop,
    Assert,
    Trap,
    /// Opens a block that has a [`unique`] number and takes so many values.
    Block(u64, usize),
    /// Leaves the block of that number with so many values from the top.
    Leave(u64, usize),
    /// Leaves the function, whose results have to be these.
    Return(Arc<[Type]>),
    /// Pops an index, and opens a choice among so many arms. The last is for every other index.
    Switch(usize),
    If,
    NextArm,
    End,
}

impl Step {
    pub(crate) fn flow(&self) -> Flow {
        match self {
            Self::Block(..) | Self::Switch(_) => {
                Flow::Open { block: Block::Bare, has_label: false }
            }
            Self::If => Flow::Open { block: Block::If, has_label: false },
            Self::NextArm => Flow::Middle,
            Self::End => Flow::End,
            _ => Flow::Plain,
        }
    }
}

/// A number that this process gives out once.
pub fn unique() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(0);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

/// An instruction that leaves at most one value.
#[derive(Clone, Copy)]
pub struct Simple {
    pub write: fn(&mut InstructionSink<'_>, Immediates),
    pub parts: [Option<Part>; 2],
    pub offset: u32,
    pub lane: u8,
    pub takes: u8,
    pub leaves: Option<Type>,
}

/// What a [`Simple`] instruction is written with: the indices of its parts, and its own numbers.
#[derive(Clone, Copy)]
pub struct Immediates {
    pub indices: [u32; 2],
    pub offset: u32,
    pub lane: u8,
}

pub struct Call {
    pub callee: Callee,
    pub signature: Signature,
    pub is_tail: bool,
}

#[derive(Clone, Copy)]
pub enum Callee {
    Function(Part),
    /// The entry of a table whose index is on top. Outside a `Module`, the type needs an index.
    InTable(Part, Option<u32>),
}

/// Which module a part belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Owner(NonZeroU32);

impl Owner {
    /// A module that the user encodes, in which the number of a part is its index.
    pub const USER: Self = Self(NonZeroU32::MIN);

    pub fn fresh() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        let count = NEXT.fetch_add(1, Ordering::Relaxed) % u64::from(u32::MAX - 1);
        Self(Self::USER.0.saturating_add(count as u32 + 1))
    }
}

/// A kind of part, each of which a module numbers by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Space {
    Function,
    Table,
    Memory,
    Global,
    Elements,
    Data,
}

impl Space {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Function => "function",
            Self::Table => "table",
            Self::Memory => "memory",
            Self::Global => "global",
            Self::Elements => "segment of elements",
            Self::Data => "segment of data",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Part {
    pub owner: Owner,
    pub space: Space,
    /// An import comes before all other parts of its space, and is numbered among the imports.
    pub is_imported: bool,
    pub number: u32,
}

impl Part {
    pub const fn at(space: Space, index: u32) -> Self {
        Self { owner: Owner::USER, space, is_imported: false, number: index }
    }
}

/// The module around a function, which knows the indices.
pub trait Links {
    /// The index of a part. A function that is asked for here has its reference taken.
    fn index(&mut self, part: Part) -> Result<u32, AssemblyError>;

    /// The index of a function to call. Inside `checked`, that is a checked copy if there can be one.
    fn callee(&mut self, function: Part, is_checked: bool) -> Result<u32, AssemblyError>;

    /// Whether each `bool` that the function leaves is sure to be 0 or 1.
    fn is_trusted(&self, _function: Part) -> bool {
        false
    }

    /// The index of a type, which the user may have `given`.
    fn type_index(&mut self, of: &Signature, given: Option<u32>) -> Result<u32, AssemblyError>;
}
