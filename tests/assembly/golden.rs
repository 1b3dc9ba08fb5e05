//! Generated programs whose bytes are on record, since users keep those bytes as addresses.
//!
//! Never change the seed, a template or a record. To hold more programs, add a set of their own.
//!
//! The including module names the `Machine` and its `Number`, and gives `number`, `index` and
//! `own_template`. A program is a tree of templates with one signature, whose holes hold programs.

use std::fmt::Write;

use typed_stack::assembly::{Assembly, AssemblyError};
use typed_stack::{Stack, program};

use super::{Machine, Number, index, number, own_template};

const PROGRAMS: u64 = 200;
const DEEP_PROGRAMS: u64 = 50;

pub type Wide = (Number, Number, Number);
pub type Step = Assembly<Machine, Stack![Number, Wide, Number]>;

/// Enough slots that the assembler sets them aside for a branch.
type Bed = [Number; 40];
pub type OnBed = Assembly<Machine, Stack![Bed, Number, Wide, Number]>;

macro_rules! step {
    ($($words:tt)*) => {
        typed_stack::program! { ( Number, Wide, Number -- Number, Wide, Number ) $($words)* }.assemble()
    };
}
pub(crate) use step;

/// SplitMix64. A crate's generator could give other numbers in its next version.
struct Random(u64);

impl Random {
    fn byte(&mut self) -> u8 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        (mixed ^ (mixed >> 31)) as u8
    }
}

fn tree(random: &mut Random, nesting: u32) -> Step {
    if nesting == 0 {
        return step!();
    }
    let (choice, n) = (random.byte() % 32, number(random.byte()));
    let (p, q) = (tree(random, nesting - 1), tree(random, nesting / 2));
    match choice {
        0 | 1 => step!(#p #q),
        2 => step!(swap rot let(y, w, x) x w y #p),
        3 => step!(dip { unpack } 2swap tuck min dip { pack(3) } #p),
        4 => step!(drop push(n) #p pick(2) max),
        5 => step!(dup push(n) < if { #p } else { #q }),
        6 => step!(pick(2) over >= not if { #p }),
        7 => step!(let(_x, w, y) y w y #p nip w swap),
        8 => step!(let(x, w, y) x y > if { y set(x) push(n) set(y) } move(x) w y #p),
        9 => step!(let(x, w, y) x y <= if { y w x #p set(x) set(w) drop } else { x set(y) } x w y),
        10 => step!(dup let(last) 2 times { #q last swap set(last) } #p),
        11 => step!(2dup dip(2) { #p } dip(2) { 2drop }),
        12 => {
            step!(dip { unpack pack([_; 3]) let(xs) push(index(2)) at(xs) push(index(0)) put(xs) xs unpack pack(3) push(n) xs each { max } drop } #p)
        }
        13 => step!(dip { unpack 2over 2dup != if { swap } drop nip pack(3) } #p),
        14 => step!(nip push((n, number(1), n)) swap #p),
        15 => step!(push(n) dup let(k, same) k same == if { #p } k min),
        16 => step!(push(number(1)) + bury(2) swap #p),
        17 => step!(dup push(n) == if { fail } #p),
        18 => step!(push(n) drop dup dip { #p } roll(1) +),
        _ => own_template(choice - 19, n, p, q),
    }
}

pub fn programs() -> impl Iterator<Item = Step> {
    (0..PROGRAMS).map(|seed| tree(&mut Random(seed), 2 + seed as u32 % 4))
}

/// Programs over a deep stack, which takes other ways through the assembler.
pub fn deep_programs() -> impl Iterator<Item = OnBed> {
    (PROGRAMS..PROGRAMS + DEEP_PROGRAMS).map(|seed| {
        let code = tree(&mut Random(seed), 4);
        program! { ( Bed, Number, Wide, Number -- Bed, Number, Wide, Number ) #code }.assemble()
    })
}

/// A line for each program: its bytes in hexadecimal, or the kind of its error.
pub fn record(outcomes: impl Iterator<Item = Result<Vec<u8>, AssemblyError>>) -> Vec<String> {
    let hexadecimal = |bytes: Vec<u8>| {
        bytes.iter().fold(String::new(), |mut text, byte| {
            write!(text, "{byte:02x}").unwrap();
            text
        })
    };
    outcomes.map(|it| it.map_or_else(|error| format!("{:?}", error.kind()), hexadecimal)).collect()
}

/// The length and the FNV-1a hash of each line, for a record that need not be read.
pub fn digests(lines: Vec<String>) -> Vec<String> {
    let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    let digest = |line: &String| {
        format!("{} {:016x}", line.len() / 2, line.bytes().fold(0xcbf2_9ce4_8422_2325, mix))
    };
    lines.iter().map(digest).collect()
}

/// Where they differ, it leaves what was found in a file, to compare with the record.
pub fn assert_as_recorded(name: &str, found: &[String], recorded: &str) {
    if !found.iter().eq(recorded.lines()) {
        let path = format!("{}/{name}.txt", env!("CARGO_TARGET_TMPDIR"));
        std::fs::write(&path, found.join("\n") + "\n").unwrap();
        let first = found.iter().zip(recorded.lines()).take_while(|(a, b)| a == b).count();
        panic!("program {first} of `{name}` has other bytes than on record; see {path}");
    }
}
