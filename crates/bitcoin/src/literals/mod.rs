//! Following a script's literals through its shuffles and branches, to the opcodes that use them.
//!
//! It reads the finished script, so it does not matter how the program named or moved a value. An
//! element that comes from the witness, or that an opcode computes, is no literal. Where it loses
//! track of an element, it takes that to be any literal that could be there. It follows the ranges
//! of numbers too, so that a checked index reaches only its own table.

mod effect;
mod known;
mod stacks;
mod threshold;

use std::mem;

use bitcoin::Opcode;
use bitcoin::opcodes::all::*;
use bitcoin::opcodes::{Class, ClassifyContext};
use effect::{NEW, effect, result};
use known::{Identity, Known, Range};
use stacks::{Stacks, bounded};

use crate::op::{MOST_KEYS, NO_THRESHOLD};

pub struct Literals {
    context: ClassifyContext,
    now: Stacks,
    /// For each open `OP_IF`, the path that is not being followed.
    others: Vec<Stacks>,
    /// How many have been given out.
    identities: usize,
}

impl Literals {
    pub fn new(context: ClassifyContext) -> Self {
        Self { context, now: Stacks::default(), others: Vec::new(), identities: 0 }
    }

    /// The most keys that a multisig opcode could take here.
    pub fn most_keys(&mut self) -> usize {
        bounded(self.now.main.top(1)[0].range.most).min(MOST_KEYS)
    }

    pub fn push(&mut self, offset: usize, bytes: &[u8]) {
        self.now.main.push(Known::literal(offset, bytes, self.context));
    }

    /// Follows one opcode. The error says which literal it would misread.
    pub fn run(&mut self, offset: usize, opcode: Opcode) -> Result<(), String> {
        let now = &mut self.now;
        match (opcode, opcode.classify(self.context)) {
            (_, Class::PushNum(-1)) => self.push(offset, &[0x81]),
            (_, Class::PushNum(n)) => self.push(offset, &[n as u8]),
            (OP_IF | OP_NOTIF, _) => {
                now.main.pop();
                self.others.push(now.clone());
            }
            (OP_ELSE, _) => {
                self.others.last_mut().into_iter().for_each(|other| mem::swap(now, other))
            }
            (OP_ENDIF, _) => self.others.pop().into_iter().for_each(|other| now.meet(other)),
            (OP_RETURN, _) => now.has_failed = true,
            (OP_TOALTSTACK, _) => now.alt.push(now.main.pop()),
            (OP_FROMALTSTACK, _) => now.main.push(now.alt.pop()),
            (OP_PICK, _) => self.pick(),
            (OP_ROLL, _) => self.roll(),
            (OP_VERIFY, _) => self.verify()?,
            (OP_EQUALVERIFY | OP_NUMEQUALVERIFY, _) => {
                self.apply(OP_EQUAL);
                self.verify()?;
            }
            (OP_CSV, _) => now.main.top(1)[0].check_lock()?,
            (OP_CHECKMULTISIG | OP_CHECKMULTISIGVERIFY, _) => self.multisig(opcode)?,
            (OP_CHECKSIG | OP_CHECKSIGVERIFY | OP_CHECKSIGADD, _) => {
                now.main.top(1)[0].check_key(self.context)?;
                self.apply(opcode);
            }
            (OP_LESSTHAN | OP_GREATERTHAN | OP_LESSTHANOREQUAL | OP_GREATERTHANOREQUAL, _) => {
                let operands = now.main.top(2);
                threshold::check_order(opcode, operands[0], operands[1])?;
                self.apply(opcode);
            }
            (_, Class::NoOp) => {}
            _ => self.apply(opcode),
        }
        Ok(())
    }

    /// Follows the end of the script, where its result has to be true.
    pub fn finish(mut self) -> Result<(), String> {
        self.verify()
    }

    fn verify(&mut self) -> Result<(), String> {
        let condition = self.now.main.pop();
        if condition.is_met_unsigned {
            return Err(condition.explained(NO_THRESHOLD.into()));
        }
        if let Some((identity, range)) = condition.proves {
            let all = self.now.main.elements.iter_mut().chain(&mut self.now.alt.elements);
            for copy in all.filter(|it| it.identity == Some(identity)) {
                copy.range = copy.range.within(range);
            }
        }
        Ok(())
    }

    /// The element at a place, which from now on shares an identity with its copies.
    fn copy(&mut self, place: usize) -> Known {
        let original = &mut self.now.main.top(place + 1)[0];
        self.identities += 1;
        original.identity.get_or_insert(Identity(self.identities));
        *original
    }

    fn pick(&mut self) {
        let places = self.now.main.pop().range;
        let copy = match places.exactly() {
            Some(place) => self.copy(bounded(place)),
            None => self.now.main.any_at(places),
        };
        self.now.main.push(copy);
    }

    fn roll(&mut self) {
        let (places, main) = (self.now.main.pop().range, &mut self.now.main);
        match places.exactly() {
            Some(place) => main.top(bounded(place) + 1).rotate_left(1),
            None => main.mix(places.most),
        }
    }

    fn multisig(&mut self, opcode: Opcode) -> Result<(), String> {
        let (most_keys, main) = (self.most_keys(), &mut self.now.main);
        let keys = main.pop().range;
        main.top(most_keys).iter().rev().try_for_each(|key| key.check_key(self.context))?;
        let threshold = match keys.exactly() {
            Some(_) => main.top(most_keys + 1)[0],
            None => main.any_at(keys.within(Range { least: 0, most: MOST_KEYS as i64 })),
        };
        if threshold.suspects.zero.is_some() || threshold.range == Range::of(0) {
            return Err(threshold.explained(NO_THRESHOLD.into()));
        }
        match keys.exactly().and(threshold.range.exactly()) {
            // The opcode pops one element more than it uses.
            Some(signatures) => {
                let taken = most_keys + 1 + bounded(signatures) + 1;
                main.elements.truncate(main.elements.len().saturating_sub(taken));
            }
            None => main.lose_track(),
        }
        main.elements.extend((opcode == OP_CHECKMULTISIG).then_some(Known::in_range(Range::BOOL)));
        Ok(())
    }

    fn apply(&mut self, opcode: Opcode) {
        let Some((takes, leaves)) = effect(opcode) else { return self.now.main.lose_track() };
        let taken: Vec<_> = (0..takes).rev().map(|place| self.copy(place)).collect();
        let elements = &mut self.now.main.elements;
        elements.truncate(elements.len() - takes);
        let left = |&from: &usize| if from == NEW { result(opcode, &taken) } else { taken[from] };
        elements.extend(leaves.iter().map(left));
    }
}
