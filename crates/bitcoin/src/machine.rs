//! Script's pushes, shuffles and branches.

use bitcoin::Opcode;
use bitcoin::hex::DisplayHex;
use bitcoin::opcodes::all::*;
use bitcoin::script::{Builder, PushBytes, write_scriptint};
use typed_stack::assembly::{Instruction, Machine, Primitive};

/// The most bytes in one element of the stack.
pub const MOST_PUSHED: usize = 520;

/// Bitcoin Script.
#[derive(Clone, Copy, Debug)]
pub struct Bitcoin;

impl Machine for Bitcoin {
    const MOST_SLOTS: usize = 1000;

    fn spell(primitive: Primitive) -> Option<Instruction> {
        Some(match primitive {
            Primitive::Copy(0) => op(OP_DUP),
            Primitive::Copy(1) => op(OP_OVER),
            Primitive::Copy(place) => joined(&[number(place as i64), op(OP_PICK)]),
            Primitive::Roll(1) => op(OP_SWAP),
            Primitive::Roll(2) => op(OP_ROT),
            Primitive::Roll(place) => joined(&[number(place as i64), op(OP_ROLL)]).with_scratch(1),
            Primitive::Drop => op(OP_DROP),
            Primitive::SetAside => op(OP_TOALTSTACK),
            Primitive::TakeBack => op(OP_FROMALTSTACK),
            Primitive::CheckIndex(length) => joined(&[
                op(OP_DUP),
                number(0),
                number(length as i64),
                op(OP_WITHIN),
                op(OP_VERIFY),
            ])
            .with_scratch(3),
            Primitive::CopyAbove(place) => {
                joined(&[number(place as i64), op(OP_SWAP), op(OP_SUB), op(OP_PICK)])
                    .with_scratch(1)
            }
            Primitive::CopyBelow(0) => op(OP_PICK),
            Primitive::CopyBelow(1) => joined(&[op(OP_1ADD), op(OP_PICK)]),
            Primitive::CopyBelow(place) => {
                joined(&[number(place as i64), op(OP_ADD), op(OP_PICK)]).with_scratch(1)
            }
            Primitive::If => op(OP_IF),
            Primitive::Else => op(OP_ELSE),
            Primitive::EndIf => op(OP_ENDIF),
            _ => return None,
        })
    }

    fn merge(first: &Instruction, second: &Instruction) -> Option<Instruction> {
        Some(op(match (first.text(), second.text()) {
            ("OP_SWAP", "OP_DROP") => OP_NIP,
            ("OP_SWAP", "OP_OVER") => OP_TUCK,
            ("OP_DROP" | "OP_NIP", "OP_DROP") => OP_2DROP,
            ("OP_OVER", "OP_OVER") => OP_2DUP,
            ("2 OP_PICK", "2 OP_PICK") => return Some(joined(&[first.clone(), second.clone()])),
            ("2 OP_PICK 2 OP_PICK", "2 OP_PICK") => OP_3DUP,
            ("3 OP_PICK", "3 OP_PICK") => OP_2OVER,
            ("3 OP_ROLL", "3 OP_ROLL") => OP_2SWAP,
            ("5 OP_ROLL", "5 OP_ROLL") => OP_2ROT,
            ("1", "OP_ADD") | ("-1", "OP_SUB") => OP_1ADD,
            ("1", "OP_SUB") | ("-1", "OP_ADD") => OP_1SUB,
            ("0", "OP_NUMEQUAL") => OP_NOT,
            ("0", "OP_NUMNOTEQUAL") => OP_0NOTEQUAL,
            ("OP_IF", "OP_ELSE") => OP_NOTIF,
            ("OP_ELSE", "OP_ENDIF") => OP_ENDIF,
            ("OP_EQUAL", "OP_VERIFY") => OP_EQUALVERIFY,
            ("OP_NUMEQUAL", "OP_VERIFY") => OP_NUMEQUALVERIFY,
            ("OP_CHECKSIG", "OP_VERIFY") => OP_CHECKSIGVERIFY,
            ("OP_CHECKMULTISIG", "OP_VERIFY") => OP_CHECKMULTISIGVERIFY,
            // The merged `OP_NOT` above takes any number, where tapscript's branches take only 0 and 1.
            ("OP_NOT (bool)", "OP_IF") => OP_NOTIF,
            _ => return None,
        }))
    }
}

pub fn op(opcode: Opcode) -> Instruction {
    Instruction::new(opcode.to_string(), [opcode.to_u8()])
}

/// `OP_NOT` on a `bool`. Its text tells `merge` that the operand is 0 or 1.
pub fn not() -> Instruction {
    Instruction::new("OP_NOT (bool)", [OP_NOT.to_u8()])
}

pub fn joined(parts: &[Instruction]) -> Instruction {
    let texts: Vec<_> = parts.iter().map(Instruction::text).collect();
    Instruction::new(
        texts.join(" "),
        parts.iter().flat_map(Instruction::bytes).copied().collect::<Vec<_>>(),
    )
}

/// The minimal push of a number.
pub fn number(n: i64) -> Instruction {
    let mut bytes = [0; 8];
    let length = write_scriptint(&mut bytes, n);
    Instruction::new(n.to_string(), data(&bytes[..length]).bytes())
}

/// The minimal push of some bytes.
pub fn data(bytes: &[u8]) -> Instruction {
    let text = format!("<{}>", bytes.as_hex());
    let push = match (bytes, <&PushBytes>::try_from(bytes)) {
        (&[n @ 1..=16], _) => Builder::new().push_int(n.into()),
        ([0x81], _) => Builder::new().push_int(-1),
        (_, Ok(bytes)) if bytes.len() <= MOST_PUSHED => Builder::new().push_slice(bytes),
        _ => return Instruction::refused(text, too_long_to_push(bytes.len())),
    };
    Instruction::new(text, push.into_bytes())
}

pub fn too_long_to_push(length: usize) -> String {
    format!("a push has at most {MOST_PUSHED} bytes, and this has {length}")
}
