//! BLAKE3 of one 64-byte block, as a tapscript.
//!
//! Script has no `xor` on numbers, so a 32-bit word is eight *nibbles* of four bits, and `xor` is
//! looked up in a table. Rust loops choose the indices, which cost nothing since they are literals.
//!
//! The second half of the state keeps its nibbles *scaled*, which is times 16. BLAKE3 only adds
//! within a half and only takes `xor` across the halves, so a sum of two nibbles is their index.
//!
//! `cargo run --release -p typed-stack-bitcoin --example blake3`
#![allow(clippy::type_complexity, reason = "a stack reads as a flat list, however it nests inside")]

#[cfg(test)]
#[allow(dead_code, reason = "the tests of the crate use the rest")]
#[path = "../tests/bitcoin/spend.rs"]
mod spend;

use std::array::from_fn;
use std::time::Instant;

use typed_stack::assembly::layout::Layout;
use typed_stack::assembly::{Assembly, Literal};
use typed_stack::{Stack, program};
use typed_stack_bitcoin::op::{OP_WITHIN, TO_I32};
use typed_stack_bitcoin::{Bitcoin, ToScript};

/// The lowest nibble comes first.
type Word = [i32; 8];
type Words = [Word; 16];
/// `a ^ b` at `16 * a + b`, plain and scaled, and then `n % 16` and `n / 16` at `n`.
type Tables = ([i32; 256], [i32; 256], [i32; 48], [i32; 48]);

type Script<In, Out = In> = Assembly<Bitcoin, In, Out>;
/// From a nibble of each of three words, and a carry, to a nibble and a carry.
type OnNibbles = Script<Stack![Tables, i32, i32, i32, i32], Stack![Tables, i32, i32]>;
type OnWords = Script<Stack![Tables, Word, Word, Word, i32], Stack![Tables, Word]>;

/// What a nibble of 1 is kept as.
#[derive(Clone, Copy)]
enum Unit {
    Plain = 1,
    Scaled = 16,
}

const ZERO: Word = [0; 8];
const IV: [u32; 8] = [
    0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a, 0x510e527f, 0x9b05688c, 0x1f83d9ab, 0x5be0cd19,
];
const PERMUTATION: [i32; 16] = [2, 6, 3, 10, 7, 0, 4, 13, 1, 11, 12, 5, 9, 14, 15, 8];
/// The four columns of the state, and then its four diagonals.
const QUARTERS: [[i32; 4]; 8] = [
    [0, 4, 8, 12],
    [1, 5, 9, 13],
    [2, 6, 10, 14],
    [3, 7, 11, 15],
    [0, 5, 10, 15],
    [1, 6, 11, 12],
    [2, 7, 8, 13],
    [3, 4, 9, 14],
];

fn nibbles(word: u32, unit: Unit) -> Word {
    from_fn(|at| ((word >> (4 * at)) & 15) as i32 * unit as i32)
}

/// Takes an element out. A zero is put in its place, so that the element is moved and not copied.
fn take<T: Literal<Bitcoin> + Clone + Default, const N: usize>(
    index: i32,
) -> Script<Stack![[T; N]], Stack![T, [T; N]]> {
    program! { ( all: [T; N] -- T, [T; N] ) push(index) at(all) push(T::default()) push(index) put(all) move(all) }.assemble()
}

/// Goes through the nibbles from the lowest, and rotates the result right by so many of them.
/// `step` is told the number of the nibble.
fn by_nibbles(rotation: i32, step: impl Fn(i32) -> OnNibbles) -> OnWords {
    let mut all = program! { ( Tables, Word, Word, Word, i32 -- Tables, Word, Word, Word, i32, Word ) push(ZERO) }.assemble();
    for at in 0..8 {
        all = program! {
            ( Tables, Word, Word, Word, i32 -- Tables, Word, Word, Word, i32, Word )
            #all let(x, y, z, carry, out)
            move(x) #(take(at)) let(x) move(y) #(take(at)) let(y) move(z) #(take(at)) let(z)
            move(carry) #(step(at)) let(carry) push((at + 8 - rotation) % 8) put(out)
            x y z carry out
        }
        .assemble();
    }
    program! { ( Tables, Word, Word, Word, i32 -- Tables, Word ) #all let(out) 2drop 2drop out }
        .assemble()
}

/// It takes a plain word and a scaled one, and gives one of this unit.
fn xor_and_rotate(
    rotation: i32,
    unit: Unit,
) -> Script<Stack![Tables, Word, Word], Stack![Tables, Word]> {
    let table: Script<Stack![Tables], Stack![[i32; 256]]> = match unit {
        Unit::Plain => program! { ( Tables -- [i32; 256] ) unpack 2drop drop }.assemble(),
        Unit::Scaled => program! { ( Tables -- [i32; 256] ) unpack 2drop nip }.assemble(),
    };
    let step = program! {
        ( Tables, i32, i32, i32, i32 -- Tables, i32, i32 )
        2drop + over #table let(xors) at_unchecked(xors) 0
    };
    let words = by_nibbles(rotation, |_| step.assemble());
    program! { ( Tables, Word, Word -- Tables, Word ) push(ZERO) 0 #words }.assemble()
}

/// Adds a carry, unless that is known to be 0.
fn plus_carry(can_be_set: bool) -> Script<Stack![i32, i32], Stack![i32]> {
    match can_be_set {
        true => program! { ( i32, i32 -- i32 ) + }.assemble(),
        false => program! { ( i32, i32 -- i32 ) drop }.assemble(),
    }
}

/// It takes the first carry too, which for scaled words has to be 0.
fn add_two(unit: Unit) -> Script<Stack![Tables, Word, Word, i32], Stack![Tables, Word]> {
    let one = unit as i32;
    let words = by_nibbles(0, |at| {
        let carry = plus_carry(at > 0 || matches!(unit, Unit::Plain));
        let sum = program! { ( i32, i32, i32, i32 -- i32, i32, bool ) nip #carry + push(16 * one) 2dup >= };
        match at < 7 {
            true => program! { ( Tables, i32, i32, i32, i32 -- Tables, i32, i32 ) #sum if { - push(one) } else { drop 0 } }.assemble(),
            false => program! { ( Tables, i32, i32, i32, i32 -- Tables, i32, i32 ) #sum if { - } else { drop } 0 }.assemble(),
        }
    });
    program! { ( Tables, Word, Word, i32 -- Tables, Word ) push(ZERO) swap #words }.assemble()
}

fn add_three() -> Script<Stack![Tables, Word, Word, Word], Stack![Tables, Word]> {
    let words = by_nibbles(0, |at| {
        let split: Script<Stack![i32, [i32; 48], [i32; 48]], Stack![i32, i32]> = match at < 7 {
            true => program! { ( sum: i32, lows: [i32; 48], highs: [i32; 48] -- i32, i32 ) sum at_unchecked(lows) sum at_unchecked(highs) }.assemble(),
            false => program! { ( sum: i32, lows: [i32; 48], _highs: [i32; 48] -- i32, i32 ) sum at_unchecked(lows) 0 }.assemble(),
        };
        program! {
            ( Tables, i32, i32, i32, i32 -- Tables, i32, i32 )
            #(plus_carry(at > 0)) + + over unpack 2swap 2drop #split
        }
        .assemble()
    });
    program! { ( Tables, Word, Word, Word -- Tables, Word ) 0 #words }.assemble()
}

/// Half of the mixing function, with its two rotations in nibbles. It takes a word of the message first.
fn half(
    [first, second]: [i32; 2],
) -> Script<Stack![Tables, Word, [Word; 4]], Stack![Tables, [Word; 4]]> {
    program! {
        ( Tables, Word, [Word; 4] -- Tables, [Word; 4] )
        unpack let(m, a, b, c, d)
        move(a) b move(m) #(add_three()) let(a)
        a move(d) #(xor_and_rotate(first, Unit::Scaled)) let(d)
        move(c) d 0 #(add_two(Unit::Scaled)) let(c)
        c move(b) #(xor_and_rotate(second, Unit::Plain)) let(b)
        a b c d pack([_; 4])
    }
    .assemble()
}

/// From the 16 words of a block to the eight of its hash.
fn blake3() -> Script<Stack![Words], Stack![[Word; 8]]> {
    let xors: [i32; 256] = from_fn(|at| ((at / 16) ^ (at % 16)) as i32);
    let tables: Tables = (
        xors,
        xors.map(|nibble| 16 * nibble),
        from_fn(|n| n as i32 % 16),
        from_fn(|n| n as i32 / 16),
    );
    // The counter is 0, the length is 64, and the flags say that this block is the whole input.
    let start = [&IV[..], &IV[..4], &[0, 0, 64, 11]].concat();
    let start: Words =
        from_fn(|at| nibbles(start[at], if at < 8 { Unit::Plain } else { Unit::Scaled }));
    // The spender chooses the nibbles, and the look-ups trust them.
    let mut all = program! {
        ( Words -- Tables, Words, Words )
        dup each { each { 0 16 #OP_WITHIN assert } } let(message)
        push(tables) let(tables) push(start) let(state) tables message state
    }
    .assemble();

    let (early, late) = (half([4, 3]), half([2, 2]));
    let mut order: [i32; 16] = from_fn(|at| at as i32);
    for _round in 0..7 {
        for (&[a, b, c, d], words) in QUARTERS.iter().zip(order.chunks(2)) {
            all = program! {
                ( Words -- Tables, Words, Words )
                #all let(message, state)
                push(words[0]) at(message)
                move(state) #(take(a)) #(take(b)) #(take(c)) #(take(d)) let(state) pack([_; 4]) #early
                push(words[1]) at(message) swap #late
                unpack push(d) put(state) push(c) put(state) let(second) push(a) put(state)
                // To rotate right by 7 is to rotate by 8, and then to double, with the top bit as the carry.
                second second 7 at(second) 7 > #TO_I32 #(add_two(Unit::Plain)) push(b) put(state)
                message state
            }
            .assemble();
        }
        order = PERMUTATION.map(|from| order[from as usize]);
    }

    let mut hash =
        program! { ( Words -- Tables, Words, [Word; 8] ) #all nip push([ZERO; 8]) }.assemble();
    for at in 0..8 {
        hash = program! {
            ( Words -- Tables, Words, [Word; 8] )
            #hash let(out) #(take(at)) #(take(at + 8)) let(state)
            #(xor_and_rotate(0, Unit::Plain)) push(at) put(out) state out
        }
        .assemble();
    }
    program! { ( Words -- [Word; 8] ) #hash nip nip }.assemble().with_layout(Layout::V2)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let start = Instant::now();
    let code = blake3();
    let bytes = code.to_tapscript()?.len();
    let seconds = start.elapsed().as_secs_f64();
    println!("{bytes} bytes, at most {} elements, built in {seconds:.2} s", code.peak_depth());
    Ok(())
}

#[test]
fn it_agrees_with_the_blake3_crate_on_the_interpreter() {
    let split = |bytes: &[u8]| {
        bytes.iter().flat_map(|byte| [byte & 15, byte >> 4]).map(i32::from).collect::<Vec<_>>()
    };
    let script = blake3().to_tapscript().unwrap().into_bytes();
    assert_eq!(script.len(), 68_771, "the README has this size");
    for block in [[0; 64], [0xff; 64], from_fn(|at| (at * 37 + 5) as u8)] {
        let (mut input, hash) = (split(&block), split(blake3::hash(&block).as_bytes()));
        assert!(spend::leaves(script.clone(), &input, &hash));
        input[9] ^= 1;
        assert!(!spend::leaves(script.clone(), &input, &hash));
    }
}
