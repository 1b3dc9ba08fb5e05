//! What is known of one element of the stack, on all paths that lead to a place in the script.

use bitcoin::opcodes::ClassifyContext;

/// The bits of a sequence that `OP_CSV` reads: the unit, and the length of the lock.
const LOCK_BITS: i64 = 1 << 22 | 0xffff;
const DISABLE_BIT: i64 = 1 << 31;

/// The least and the most that an element can be, as a number.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Range {
    pub least: i64,
    pub most: i64,
}

impl Default for Range {
    fn default() -> Self {
        Self { least: -i64::MAX, most: i64::MAX }
    }
}

impl Range {
    pub const BOOL: Self = Self { least: 0, most: 1 };

    pub fn of(number: i64) -> Self {
        Self { least: number, most: number }
    }

    pub fn exactly(self) -> Option<i64> {
        (self.least == self.most).then_some(self.least)
    }

    pub fn plus(self, other: Self) -> Self {
        Self {
            least: self.least.saturating_add(other.least),
            most: self.most.saturating_add(other.most),
        }
    }

    pub fn negated(self) -> Self {
        Self { least: self.most.saturating_neg(), most: self.least.saturating_neg() }
    }

    /// The numbers in both. If there are none the script has failed, and any range will do.
    pub fn within(self, other: Self) -> Self {
        let both = Self { least: self.least.max(other.least), most: self.most.min(other.most) };
        if both.least <= both.most { both } else { self }
    }
}

/// What copies of one element have in common.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Identity(pub usize);

/// The literals that an element may be, and that some opcode would misread. Each has the offset of its push.
#[derive(Clone, Copy, Default)]
pub struct Suspects {
    /// With its length.
    not_a_key: Option<(usize, usize)>,
    /// With its value.
    not_a_lock: Option<(usize, i64)>,
    pub zero: Option<usize>,
}

impl Suspects {
    pub fn or(self, other: Self) -> Self {
        Self {
            not_a_key: self.not_a_key.or(other.not_a_key),
            not_a_lock: self.not_a_lock.or(other.not_a_lock),
            zero: self.zero.or(other.zero),
        }
    }
}

/// The default is an element of which nothing is known, such as one from the witness.
#[derive(Clone, Copy, Default)]
pub struct Known {
    pub range: Range,
    pub suspects: Suspects,
    /// Whether it has the suspects of other elements, since its own track was lost.
    pub is_guessed: bool,
    pub identity: Option<Identity>,
    /// That an element is in a range, if this one is true.
    pub proves: Option<(Identity, Range)>,
    /// If it may be a count of signatures, the most that it is when none is given.
    pub unsigned_count: Option<i64>,
    /// Whether it may be a test of such a count that holds when none is given.
    pub is_met_unsigned: bool,
}

impl Known {
    pub fn literal(offset: usize, bytes: &[u8], context: ClassifyContext) -> Self {
        let is_key = match context {
            ClassifyContext::TapScript => bytes.len() == 32,
            ClassifyContext::Legacy => matches!(bytes.len(), 33 | 65),
        };
        let number = number(bytes);
        let suspects = Suspects {
            not_a_key: (!is_key).then_some((offset, bytes.len())),
            not_a_lock: number.filter(|n| n & !LOCK_BITS != 0).map(|n| (offset, n)),
            zero: (number == Some(0)).then_some(offset),
        };
        Self { suspects, ..Self::in_range(number.map(Range::of).unwrap_or_default()) }
    }

    pub fn in_range(range: Range) -> Self {
        Self { range, ..Self::default() }
    }

    /// An element that may be either of the two.
    pub fn or(self, other: Self) -> Self {
        Self {
            range: Range {
                least: self.range.least.min(other.range.least),
                most: self.range.most.max(other.range.most),
            },
            suspects: self.suspects.or(other.suspects),
            is_guessed: self.is_guessed || other.is_guessed,
            identity: self.identity.filter(|_| self.identity == other.identity),
            proves: self.proves.filter(|_| self.proves == other.proves),
            unsigned_count: self.unsigned_count.max(other.unsigned_count),
            is_met_unsigned: self.is_met_unsigned || other.is_met_unsigned,
        }
    }

    pub fn check_key(self, context: ClassifyContext) -> Result<(), String> {
        let Some((offset, length)) = self.suspects.not_a_key else { return Ok(()) };
        let rule = match context {
            ClassifyContext::TapScript if length == 0 => "in tapscript a key has 32 bytes",
            ClassifyContext::TapScript => {
                "in tapscript a key has 32 bytes, and any signature passes for another"
            }
            ClassifyContext::Legacy => {
                "outside tapscript a key has 33 or 65 bytes, and no signature passes for another"
            }
        };
        let bytes = if length == 1 { "byte" } else { "bytes" };
        Err(self.explained(format!("the key pushed at byte {offset} has {length} {bytes}: {rule}")))
    }

    pub fn check_lock(self) -> Result<(), String> {
        let Some((offset, value)) = self.suspects.not_a_lock else { return Ok(()) };
        let fault = match value & DISABLE_BIT {
            0 => "has bits that the opcode ignores; a lock is at most 65,535 blocks or intervals",
            _ => "has the disable bit, so it locks nothing",
        };
        Err(self.explained(format!("the sequence {value:#x} pushed at byte {offset} {fault}")))
    }

    pub fn explained(self, reason: String) -> String {
        let why = "; a computed index or an unknown opcode may have brought that literal here";
        if self.is_guessed { reason + why } else { reason }
    }
}

/// A number of up to five bytes, which is what `OP_CSV` takes. Consensus lets it have spare zeros.
fn number(bytes: &[u8]) -> Option<i64> {
    let Some((&last, lower)) = bytes.split_last() else { return Some(0) };
    if bytes.len() > 5 {
        return None;
    }
    let size =
        lower.iter().rev().fold(i64::from(last & 0x7f), |high, &byte| high << 8 | i64::from(byte));
    Some(if last & 0x80 == 0 { size } else { -size })
}
