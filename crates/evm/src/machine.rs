//! The EVM's shuffles and jumps.

use alloy_primitives::U256;
use typed_stack::assembly::{Instruction, Machine, Primitive};

/// The Ethereum Virtual Machine, as of the Osaka fork.
#[derive(Clone, Copy, Debug)]
pub struct Evm;

impl Machine for Evm {
    const MOST_SLOTS: usize = 1024;
    const MOST_BYTES: usize = 24_576;

    fn spell(primitive: Primitive) -> Option<Instruction> {
        Some(match primitive {
            Primitive::Copy(place @ 0..16) => {
                Instruction::new(format!("DUP{}", place + 1), [0x80 + place as u8])
            }
            Primitive::Exchange(place @ 1..=16) => {
                Instruction::new(format!("SWAP{place}"), [0x8f + place as u8])
            }
            Primitive::Drop => Instruction::new("POP", [0x50]),
            Primitive::Landing => Instruction::new("JUMPDEST", [0x5b]),
            Primitive::Jump(offset) => {
                joined(&[push(U256::from(offset)), Instruction::new("JUMP", [0x56])])
                    .with_scratch(1)
            }
            Primitive::JumpUnless(offset) | Primitive::JumpIfDone(offset) => {
                joined(&[is_zero(), push(U256::from(offset)), Instruction::new("JUMPI", [0x57])])
                    .with_scratch(1)
            }
            Primitive::PushOffset(offset) => push(U256::from(offset)),
            Primitive::JumpToTop => Instruction::new("JUMP", [0x56]),
            Primitive::Fail => revert(),
            Primitive::Stop => Instruction::new("STOP", [0x00]),
            Primitive::CountDown => {
                Instruction::new("PUSH0 NOT ADD", [0x5f, 0x19, 0x01]).with_scratch(1)
            }
            _ => return None,
        })
    }

    fn merge(first: &Instruction, second: &Instruction) -> Option<Instruction> {
        // This would exchange a copy with its original.
        if matches!((first.bytes(), second.bytes()), (&[dup @ 0x80..=0x8f], &[swap]) if swap == dup + 0x10)
        {
            return Some(first.clone());
        }
        match (first.text(), second.text()) {
            ("PUSH0", "EQ") => Some(is_zero()),
            ("PUSH0", "LT" | "EQ ISZERO") => Some(joined(&[is_zero(), is_zero()])),
            // `JUMPI` takes any word but zero as true. So two negations before it cancel, and a
            // difference serves for "not equal".
            (test, jump) if jump.ends_with("JUMPI") => {
                let jump = jump.strip_prefix("ISZERO ")?;
                let (test, opposite) = match test {
                    "EQ" => ("SUB ", &[0x03][..]),
                    _ => (test.strip_suffix("ISZERO")?, first.bytes().split_last()?.1),
                };
                let bytes = [opposite, &second.bytes()[1..]].concat();
                let scratch = match test {
                    "" | "ISZERO " => 1,
                    // Checked arithmetic copies its operands.
                    _ if test.contains("DUP") => 3,
                    // A comparison has made room for the offset.
                    _ => 0,
                };
                Some(Instruction::new(format!("{test}{jump}"), bytes).with_scratch(scratch))
            }
            _ => None,
        }
    }
}

pub fn revert() -> Instruction {
    Instruction::new("PUSH0 PUSH0 REVERT", [0x5f, 0x5f, 0xfd]).with_scratch(2)
}

fn is_zero() -> Instruction {
    Instruction::new("ISZERO", [0x15])
}

/// The shortest push of a word.
pub fn push(word: U256) -> Instruction {
    let bytes = &word.to_be_bytes::<32>()[32 - word.byte_len()..];
    let text =
        if bytes.is_empty() { "PUSH0".into() } else { format!("PUSH{} {word:#x}", bytes.len()) };
    Instruction::new(text, [&[0x5f + bytes.len() as u8], bytes].concat())
}

pub fn joined(parts: &[Instruction]) -> Instruction {
    let texts: Vec<_> = parts.iter().map(Instruction::text).collect();
    Instruction::new(
        texts.join(" "),
        parts.iter().flat_map(Instruction::bytes).copied().collect::<Vec<_>>(),
    )
}
