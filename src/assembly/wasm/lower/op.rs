//! What the first pass hands to the second.

use std::ops::Range;

use crate::assembly::wasm::Type;

/// One cell of the stack. A tuple or an array fills several.
#[derive(Clone, Copy)]
pub struct Slot {
    pub ty: Type,
    /// Whether it is a part of the same value as the slot below it.
    pub continues: bool,
}

impl From<Type> for Slot {
    fn from(ty: Type) -> Self {
        Self { ty, continues: false }
    }
}

/// A stretch of the first pass's bytes, or of its list of types.
#[derive(Clone, Copy, PartialEq)]
pub struct Span(u32, u32);

impl Span {
    pub fn of(range: Range<usize>) -> Self {
        Self(range.start as u32, range.end as u32)
    }

    pub fn range(self) -> Range<usize> {
        self.0 as usize..self.1 as usize
    }
}

/// Places and counts are in slots.
#[derive(Clone, Copy)]
pub enum Op {
    /// Instructions that need so many operands, and leave operands of these types.
    Run {
        code: Span,
        takes: u32,
        leaves: Span,
        test: Option<Test>,
    },
    /// A constant or a `local.get`, which can be written later or more than once.
    Push {
        code: Span,
        ty: Type,
    },
    Pick(usize),
    Roll(usize),
    Bury(usize),
    Drop(usize),
    /// Pops a parameter that is still in its own local. That local is a variable from now on.
    Adopt,
    SetAside(usize),
    TakeBack(usize),
    /// A run that leaves a condition comes next, and then the `if` or the branch that pops it. What
    /// that needs in temporaries is cheaper to move now, while it is on top.
    BeforeCondition,
    /// Opens the block with this index among the [`Shape`]s.
    Open(usize),
    NextArm,
    End,
    /// The *level* of a block is the number of blocks around it. The function has level 0.
    Branch {
        level: usize,
        when: When,
    },
    /// The path ends here.
    Stop,
}

#[derive(Clone, Copy, PartialEq)]
pub enum When {
    Always,
    /// It pops a `bool`, and branches if that is this one.
    Is(bool),
}

/// The last instruction of a run, if a branch on its result can do with less.
#[derive(Clone, Copy)]
pub enum Test {
    /// A comparison of one byte, and the opcode of the one that gives the opposite.
    Compare { opposite: u8 },
    /// `i32.eqz`
    IsZero,
    /// `i32.const 0` and `i32.ne`, which take three bytes.
    IsNotZero,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// A branch to it goes to its end.
    Block,
    /// A branch to it goes to its start. Its end does not repeat it.
    Loop,
    /// It pops a `bool`, and has two arms.
    If,
    /// It pops an index. The last arm is for every index that has no other.
    Switch { arms: u32 },
}

/// What the second pass has to know of a block before it starts on it.
#[derive(Clone, Copy)]
pub struct Shape {
    pub kind: Kind,
    /// How many slots lie under all that the block touches.
    pub floor: usize,
    /// How many slots a branch to it takes along.
    pub carries: usize,
    pub branches: usize,
    pub has_else: bool,
}
