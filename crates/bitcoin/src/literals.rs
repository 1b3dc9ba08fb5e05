//! Following a script's literals through its shuffles and branches, to the opcodes that use them.
//!
//! It reads the finished script, so it does not matter how the program named or moved a value. Of
//! an element that comes from the witness, or that an opcode computes, nothing is known.

use std::mem;

use bitcoin::Opcode;
use bitcoin::opcodes::all::*;
use bitcoin::opcodes::{Class, ClassifyContext};
use bitcoin::script::{Instruction, PushBytes};

/// The bits of a sequence that `OP_CSV` reads: the unit, and the length of the lock.
const LOCK_BITS: i64 = 1 << 22 | 0xffff;
const DISABLE_BIT: i64 = 1 << 31;

/// Twice the most elements that a stack holds. No larger number is a place or a count.
const MOST_COUNTED: usize = 2000;

/// What is known of an element.
#[derive(Clone, Copy, Default)]
struct Known {
    /// Its value, if that is the same on all paths.
    count: Option<usize>,
    /// The offset and the length of a push that it may come from, and that is not a key here.
    not_a_key: Option<(usize, usize)>,
    /// The offset and the value of a push that it may come from, and that `OP_CSV` would misread.
    not_a_lock: Option<(usize, i64)>,
}

/// The upper part of each stack, top last.
#[derive(Clone, Default)]
struct Stacks {
    main: Vec<Known>,
    alt: Vec<Known>,
    has_failed: bool,
}

impl Stacks {
    /// Makes sure that the list goes at least this deep, and returns that part.
    fn top(&mut self, count: usize) -> &mut [Known] {
        lengthen(&mut self.main, count);
        let start = self.main.len() - count;
        &mut self.main[start..]
    }

    fn pop(&mut self) -> Known {
        self.main.pop().unwrap_or_default()
    }

    /// Adds what another path knows.
    fn meet(&mut self, mut other: Self) {
        if self.has_failed {
            *self = other;
        } else if !other.has_failed {
            for (ours, theirs) in
                [(&mut self.main, &mut other.main), (&mut self.alt, &mut other.alt)]
            {
                lengthen(ours, theirs.len());
                lengthen(theirs, ours.len());
                for (ours, theirs) in ours.iter_mut().zip(theirs) {
                    ours.count = ours.count.filter(|_| ours.count == theirs.count);
                    ours.not_a_key = ours.not_a_key.or(theirs.not_a_key);
                    ours.not_a_lock = ours.not_a_lock.or(theirs.not_a_lock);
                }
            }
        }
    }
}

fn lengthen(stack: &mut Vec<Known>, length: usize) {
    stack.splice(0..0, vec![Known::default(); length.saturating_sub(stack.len())]);
}

pub struct Literals {
    context: ClassifyContext,
    now: Stacks,
    /// For each open `OP_IF`, the path that is not being followed.
    others: Vec<Stacks>,
}

impl Literals {
    pub fn new(context: ClassifyContext) -> Self {
        Self { context, now: Stacks::default(), others: Vec::new() }
    }

    pub fn count_on_top(&self) -> Option<usize> {
        self.now.main.last()?.count
    }

    pub fn push(&mut self, offset: usize, bytes: &[u8]) {
        let is_key = match self.context {
            ClassifyContext::TapScript => bytes.len() == 32,
            ClassifyContext::Legacy => matches!(bytes.len(), 33 | 65),
        };
        let number = number(bytes);
        self.now.main.push(Known {
            count: number.and_then(|n| n.try_into().ok()).filter(|&count| count <= MOST_COUNTED),
            not_a_key: (!is_key).then_some((offset, bytes.len())),
            not_a_lock: number.filter(|n| n & !LOCK_BITS != 0).map(|n| (offset, n)),
        });
    }

    /// Follows one opcode. The error says which literal it would misread.
    pub fn run(&mut self, offset: usize, opcode: Opcode) -> Result<(), String> {
        let now = &mut self.now;
        match (opcode, opcode.classify(self.context)) {
            (_, Class::PushNum(-1)) => self.push(offset, &[0x81]),
            (_, Class::PushNum(n)) => self.push(offset, &[n as u8]),
            (OP_IF | OP_NOTIF, _) => {
                now.pop();
                self.others.push(now.clone());
            }
            (OP_ELSE, _) => {
                self.others.last_mut().into_iter().for_each(|other| mem::swap(now, other))
            }
            (OP_ENDIF, _) => self.others.pop().into_iter().for_each(|other| now.meet(other)),
            (OP_RETURN, _) => now.has_failed = true,
            (OP_TOALTSTACK, _) => {
                let top = now.pop();
                now.alt.push(top);
            }
            (OP_FROMALTSTACK, _) => now.main.push(now.alt.pop().unwrap_or_default()),
            (OP_PICK | OP_ROLL, _) => match now.pop().count {
                Some(place) if opcode == OP_ROLL => now.top(place + 1).rotate_left(1),
                Some(place) => {
                    let copy = now.top(place + 1)[0];
                    now.main.push(copy);
                }
                None if opcode == OP_ROLL => now.main.clear(),
                // It may be any of them, but a look-up means one of its own table.
                None => now.main.push(Known::default()),
            },
            (OP_CSV, _) => check_lock(now.top(1)[0])?,
            (OP_CHECKMULTISIG | OP_CHECKMULTISIGVERIFY, _) => self.multisig(opcode)?,
            (OP_CHECKSIG | OP_CHECKSIGVERIFY | OP_CHECKSIGADD, _) => {
                check_key(now.top(1)[0], self.context)?;
                self.apply(opcode);
            }
            (_, Class::NoOp) => {}
            _ => self.apply(opcode),
        }
        Ok(())
    }

    fn multisig(&mut self, opcode: Opcode) -> Result<(), String> {
        let keys = self.now.pop().count;
        (0..keys.unwrap_or(0)).try_for_each(|_| check_key(self.now.pop(), self.context))?;
        match keys.and(self.now.pop().count) {
            // The opcode pops one element more than it uses.
            Some(signatures) => {
                self.now.main.truncate(self.now.main.len().saturating_sub(signatures + 1))
            }
            None => self.now.main.clear(),
        }
        self.now.main.extend((opcode == OP_CHECKMULTISIG).then(Known::default));
        Ok(())
    }

    fn apply(&mut self, opcode: Opcode) {
        let Some((takes, leaves)) = effect(opcode) else { return self.now.main.clear() };
        let taken = self.now.top(takes).to_vec();
        self.now.main.truncate(self.now.main.len() - takes);
        self.now
            .main
            .extend(leaves.iter().map(|&from| taken.get(from).copied().unwrap_or_default()));
    }
}

/// A number of up to five bytes, which is what `OP_CSV` takes.
fn number(bytes: &[u8]) -> Option<i64> {
    match *bytes {
        [a, b, c, d, e] => {
            let size = i64::from_le_bytes([a, b, c, d, e & 0x7f, 0, 0, 0]);
            Some(if e & 0x80 == 0 { size } else { -size })
        }
        _ => Instruction::PushBytes(<&PushBytes>::try_from(bytes).ok()?).script_num(),
    }
}

fn check_key(key: Known, context: ClassifyContext) -> Result<(), String> {
    let Some((offset, length)) = key.not_a_key else { return Ok(()) };
    let rule = match context {
        ClassifyContext::TapScript if length == 0 => "in tapscript a key has 32 bytes",
        ClassifyContext::TapScript => {
            "in tapscript a key has 32 bytes, and any signature passes for another"
        }
        ClassifyContext::Legacy => {
            "outside tapscript a key has 33 or 65 bytes, and no signature passes for another"
        }
    };
    Err(format!("the key pushed at byte {offset} has {length} bytes: {rule}"))
}

fn check_lock(sequence: Known) -> Result<(), String> {
    let Some((offset, value)) = sequence.not_a_lock else { return Ok(()) };
    let fault = match value & DISABLE_BIT {
        0 => "has bits that the opcode ignores; a lock is at most 65,535 blocks or intervals",
        _ => "has the disable bit, so it locks nothing",
    };
    Err(format!("the sequence {value:#x} pushed at byte {offset} {fault}"))
}

/// How many elements an opcode takes, and which of them it leaves, numbered from the lowest. `None`
/// if that is not fixed, or not known.
fn effect(opcode: Opcode) -> Option<(usize, &'static [usize])> {
    /// An element that the opcode computes.
    const NEW: usize = usize::MAX;
    Some(match opcode {
        OP_CODESEPARATOR => (0, &[]),
        OP_DEPTH => (0, &[NEW]),
        OP_DROP | OP_VERIFY => (1, &[]),
        OP_DUP => (1, &[0, 0]),
        OP_SIZE => (1, &[0, NEW]),
        OP_1ADD | OP_1SUB | OP_NEGATE | OP_ABS | OP_NOT | OP_0NOTEQUAL => (1, &[NEW]),
        OP_RIPEMD160 | OP_SHA1 | OP_SHA256 | OP_HASH160 | OP_HASH256 => (1, &[NEW]),
        OP_2DROP | OP_EQUALVERIFY | OP_NUMEQUALVERIFY | OP_CHECKSIGVERIFY => (2, &[]),
        OP_NIP => (2, &[1]),
        OP_SWAP => (2, &[1, 0]),
        OP_OVER => (2, &[0, 1, 0]),
        OP_TUCK => (2, &[1, 0, 1]),
        OP_2DUP => (2, &[0, 1, 0, 1]),
        OP_ADD | OP_SUB | OP_MIN | OP_MAX | OP_BOOLAND | OP_BOOLOR => (2, &[NEW]),
        OP_EQUAL | OP_NUMEQUAL | OP_NUMNOTEQUAL | OP_CHECKSIG => (2, &[NEW]),
        OP_LESSTHAN | OP_GREATERTHAN | OP_LESSTHANOREQUAL | OP_GREATERTHANOREQUAL => (2, &[NEW]),
        OP_WITHIN | OP_CHECKSIGADD => (3, &[NEW]),
        OP_ROT => (3, &[1, 2, 0]),
        OP_3DUP => (3, &[0, 1, 2, 0, 1, 2]),
        OP_2SWAP => (4, &[2, 3, 0, 1]),
        OP_2OVER => (4, &[0, 1, 2, 3, 0, 1]),
        OP_2ROT => (6, &[2, 3, 4, 5, 0, 1]),
        _ => return None,
    })
}
