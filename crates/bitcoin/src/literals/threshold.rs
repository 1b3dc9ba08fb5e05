//! Finding a threshold that a count of signatures meets with no signature at all.

use bitcoin::Opcode;
use bitcoin::opcodes::all::*;

use super::known::Known;
use crate::op::NO_THRESHOLD;

/// The numbers that an element may be, of those that are worth trying as a threshold.
fn thresholds(element: Known) -> impl Iterator<Item = i64> {
    element.suspects.zero.map(|_| 0).into_iter().chain(element.range.exactly())
}

/// Whether `tally` is a count that, with no signature, may be at least `threshold + excess`.
pub fn is_reached_unsigned(tally: Known, threshold: Known, excess: i64) -> bool {
    let reaches = |count| thresholds(threshold).any(|least| count >= least.saturating_add(excess));
    tally.unsigned_count.is_some_and(reaches)
}

/// Whether `tally` is a count that, with no signature, may equal `other`.
pub fn is_equal_unsigned(tally: Known, other: Known) -> bool {
    tally.unsigned_count.is_some_and(|count| thresholds(other).any(|it| it == count))
}

/// Refuses a comparison whose result is the same for any number of signatures, however it is then used.
pub fn check_order(opcode: Opcode, first: Known, second: Known) -> Result<(), String> {
    // Each of the four asks whether `larger >= smaller`, or the opposite.
    let (larger, smaller) = match opcode {
        OP_GREATERTHANOREQUAL | OP_LESSTHAN => (first, second),
        _ => (second, first),
    };
    match is_reached_unsigned(larger, smaller, 0) || is_reached_unsigned(smaller, larger, 1) {
        true => Err(larger.or(smaller).explained(NO_THRESHOLD.into())),
        false => Ok(()),
    }
}
