//! Writing code as the text that parses back to it.

use std::fmt;

use crate::code::body::Body;
use crate::code::{Fault, Op};

/// Writes the words, the first after `lead`.
pub(in crate::code) fn write_body(
    lead: &str,
    body: &Body,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    match body.ops() {
        Some(ops) => write_ops(lead, ops, f),
        // Doubling a fragment 64 times is quick, but printing the result would never end.
        None => write!(f, "{lead}… {}", Fault::TooLarge),
    }
}

pub(in crate::code) fn write_ops(
    mut lead: &str,
    ops: impl Iterator<Item = Op>,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let mut ops = ops.peekable();
    while let Some(op) = ops.next() {
        if op == Op::Else && ops.peek() == Some(&Op::End) {
            continue;
        }
        f.write_str(lead)?;
        lead = " ";
        match op {
            Op::Push(value) => write!(f, "{value}"),
            Op::Shuffle(word) => f.write_str(word.name()),
            Op::Unary(word) => f.write_str(word.name()),
            Op::Binary(word) => f.write_str(word.name()),
            Op::Pick(place) => write!(f, "pick({place})"),
            Op::Roll(place) => write!(f, "roll({place})"),
            Op::Bury(place) => write!(f, "bury({place})"),
            Op::If => f.write_str("if {"),
            Op::Else => f.write_str("} else {"),
            Op::While => f.write_str("while {"),
            Op::Do => f.write_str("} do {"),
            Op::Times => f.write_str("times {"),
            Op::Dip(1) => f.write_str("dip {"),
            Op::Dip(count) => write!(f, "dip({count}) {{"),
            Op::End => f.write_str("}"),
        }?;
    }
    Ok(())
}
