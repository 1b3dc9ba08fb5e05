//! Finding the `if`s whose arms are so cheap that it pays to run both and select the result.
//!
//! A processor loses more on one mispredicted jump than on a few operations too many.

use super::{Binary, Op, TypedOp, Value};

/// The most words in an arm, and the most values that it may reach or leave.
const SHORT: usize = 8;

/// The most operators in the two arms together.
const MOST_OPERATORS: usize = 4;

/// An `if` whose arms have no blocks and cannot fault.
pub struct ShortBranch<'a> {
    pub arms: [&'a [TypedOp]; 2],
    /// How many values under the condition the arms use, and how many they leave in their place.
    pub takes: usize,
    pub leaves: usize,
}

impl<'a> ShortBranch<'a> {
    /// The branch whose arms are at the start of `steps`, if it is short. `steps` start just after the
    /// `If`.
    pub fn find(steps: &'a [TypedOp]) -> Option<Self> {
        let (first, first_takes, first_leaves) = arm(steps)?;
        let (second, second_takes, _) = arm(&steps[first.len() + 1..])?;
        let is_operator = |step: &&TypedOp| matches!(step.op, Op::Unary(_) | Op::Binary(_));
        let takes = first_takes.max(second_takes);
        let leaves = first_leaves + (takes - first_takes);
        let is_short = first.iter().chain(second).filter(is_operator).count() <= MOST_OPERATORS
            && takes.max(leaves) <= SHORT;
        is_short.then_some(Self { arms: [first, second], takes, leaves })
    }
}

/// The steps up to the end of a block, and how many values they take and leave.
fn arm(steps: &[TypedOp]) -> Option<(&[TypedOp], usize, usize)> {
    let (mut takes, mut leaves) = (0, 0);
    let mut previous = None;
    for (index, step) in steps.iter().take(SHORT + 1).enumerate() {
        if !step.op.is_word() {
            return Some((&steps[..index], takes, leaves));
        }
        let by_power_of_two =
            matches!(previous, Some(&Op::Push(Value::I64(n))) if is_power_of_two(n));
        let (pops, pushes) = match &step.op {
            Op::Push(_) | Op::Get(..) | Op::Move(..) | Op::Load(_) => (0, 1),
            Op::Set(..) | Op::Store(_) => (1, 0),
            Op::Shuffle(word) => (word.pattern().0, word.pattern().1.len()),
            Op::Pick(place) => (place + 1, place + 2),
            Op::Roll(place) | Op::Bury(place) => (place + 1, place + 1),
            Op::Binary(Binary::Div | Binary::Rem) if by_power_of_two => (2, 1),
            Op::Unary(word) if word.meaning(step.operand(), step.is_checked).0.is_cheap() => (1, 1),
            Op::Binary(word)
                if word.meaning(step.operand(), step.is_checked, (), ()).0.is_cheap() =>
            {
                (2, 1)
            }
            _ => return None,
        };
        takes += pops.saturating_sub(leaves);
        leaves = leaves.saturating_sub(pops) + pushes;
        previous = Some(&step.op);
    }
    None
}

/// Whether a divisor is a power of two. Division by one of those is a shift, and never faults.
pub fn is_power_of_two(n: i64) -> bool {
    n > 0 && n.count_ones() == 1
}
