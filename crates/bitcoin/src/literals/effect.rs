//! What the opcodes of a fixed effect do to what is known.

use bitcoin::Opcode;
use bitcoin::opcodes::all::*;

use super::known::{Known, Range};
use super::threshold::{is_equal_unsigned, is_reached_unsigned};

/// An element that the opcode computes.
pub const NEW: usize = usize::MAX;

/// How many elements an opcode takes, and which of them it leaves, numbered from the lowest. `None`
/// if that is not fixed, or not known.
pub fn effect(opcode: Opcode) -> Option<(usize, &'static [usize])> {
    Some(match opcode {
        OP_CODESEPARATOR => (0, &[]),
        OP_DEPTH => (0, &[NEW]),
        OP_DROP => (1, &[]),
        OP_DUP => (1, &[0, 0]),
        OP_SIZE => (1, &[0, NEW]),
        OP_1ADD | OP_1SUB | OP_NEGATE | OP_ABS | OP_NOT | OP_0NOTEQUAL => (1, &[NEW]),
        OP_RIPEMD160 | OP_SHA1 | OP_SHA256 | OP_HASH160 | OP_HASH256 => (1, &[NEW]),
        OP_2DROP | OP_CHECKSIGVERIFY => (2, &[]),
        OP_NIP => (2, &[1]),
        OP_SWAP => (2, &[1, 0]),
        OP_OVER => (2, &[0, 1, 0]),
        OP_TUCK => (2, &[1, 0, 1]),
        OP_2DUP => (2, &[0, 1, 0, 1]),
        OP_ADD | OP_SUB | OP_MIN | OP_MAX | OP_BOOLAND | OP_BOOLOR => (2, &[NEW]),
        OP_EQUAL | OP_NUMEQUAL | OP_NUMNOTEQUAL | OP_CHECKSIG => (2, &[NEW]),
        OP_LESSTHAN | OP_GREATERTHAN | OP_LESSTHANOREQUAL | OP_GREATERTHANOREQUAL => (2, &[NEW]),
        // These are disabled, but have these effects on the chains that allow them.
        OP_INVERT | OP_2MUL | OP_2DIV => (1, &[NEW]),
        OP_CAT | OP_AND | OP_OR | OP_XOR | OP_LSHIFT | OP_RSHIFT => (2, &[NEW]),
        OP_MUL | OP_DIV | OP_MOD => (2, &[NEW]),
        OP_WITHIN | OP_CHECKSIGADD => (3, &[NEW]),
        OP_ROT => (3, &[1, 2, 0]),
        OP_3DUP => (3, &[0, 1, 2, 0, 1, 2]),
        OP_2SWAP => (4, &[2, 3, 0, 1]),
        OP_2OVER => (4, &[0, 1, 2, 3, 0, 1]),
        OP_2ROT => (6, &[2, 3, 4, 5, 0, 1]),
        _ => return None,
    })
}

/// The element that an opcode computes from these operands, lowest first.
pub fn result(opcode: Opcode, operands: &[Known]) -> Known {
    let truth = Known::in_range(Range::BOOL);
    let threshold = |is_met_unsigned| Known { is_met_unsigned, ..truth };
    match (opcode, operands) {
        (OP_1ADD, [a]) => Known::in_range(a.range.plus(Range::of(1))),
        (OP_1SUB, [a]) => Known::in_range(a.range.plus(Range::of(-1))),
        (OP_NEGATE, [a]) => Known::in_range(a.range.negated()),
        (OP_ADD, [a, b]) => Known::in_range(a.range.plus(b.range)),
        (OP_SUB, [a, b]) => Known::in_range(a.range.plus(b.range.negated())),
        (OP_MIN | OP_MAX, &[a, b]) => {
            let pick = if opcode == OP_MIN { i64::min } else { i64::max };
            let (least, most) =
                (pick(a.range.least, b.range.least), pick(a.range.most, b.range.most));
            Known { range: Range { least, most }, identity: None, proves: None, ..a.or(b) }
        }
        (OP_WITHIN, &[n, low, high]) => {
            let range = Range { least: low.range.least, most: high.range.most.saturating_sub(1) };
            let proves = n.identity.map(|identity| (identity, range));
            Known { proves, ..threshold(is_reached_unsigned(n, low, 0)) }
        }
        (OP_CHECKSIGADD, [_, start, _]) => {
            let count = start.unsigned_count.or(start.range.exactly()).unwrap_or(0);
            Known { unsigned_count: Some(count), ..Known::default() }
        }
        // `0 ==` is assembled as `OP_NOT`.
        (OP_NOT, [a]) => threshold(a.unsigned_count == Some(0)),
        (OP_EQUAL | OP_NUMEQUAL, &[a, b]) => {
            threshold(is_equal_unsigned(a, b) || is_equal_unsigned(b, a))
        }
        (OP_BOOLOR, [a, b]) => threshold(a.is_met_unsigned || b.is_met_unsigned),
        (OP_GREATERTHANOREQUAL | OP_LESSTHANOREQUAL, _) => truth,
        (OP_0NOTEQUAL | OP_NUMNOTEQUAL | OP_LESSTHAN | OP_GREATERTHAN, _) => truth,
        (OP_BOOLAND | OP_CHECKSIG, _) => truth,
        _ => Known::default(),
    }
}
