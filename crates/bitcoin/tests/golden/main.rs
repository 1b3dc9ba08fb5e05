//! Scripts keep their bytes. `v1.txt` is what the release 3572c2d gave, and the other
//! records are from the first release to have their layouts.

#[path = "../../../../tests/assembly/golden.rs"]
mod programs;

use programs::*;
use typed_stack::assembly::layout::Layout;
use typed_stack::program;
use typed_stack_bitcoin::bitcoin::Sequence;
use typed_stack_bitcoin::op::*;
use typed_stack_bitcoin::{Bytes, Hash160, Key, Signature, Signatures};

type Machine = typed_stack_bitcoin::Bitcoin;
type Number = i32;

fn index(at: u8) -> i32 {
    at.into()
}

fn number(byte: u8) -> i32 {
    match byte {
        0..150 => i32::from(byte % 9) - 2,
        150..200 => i32::from(byte - 150) * 7,
        _ => (i32::from(byte) - 228) * 1_000_003,
    }
}

fn own_template(choice: u8, n: i32, p: Step, q: Step) -> Step {
    let key = |byte| Key(vec![byte; 33]);
    match choice {
        0 => step!(let(x, w, y) x abs y abs - w x neg #p),
        1 => step!(dup 0 == pick(3) push(n) > xor if { } else { 1 - #p }),
        2 => step!(dup 0 != pick(3) 3 < and over push(n) == or assert #p),
        3 => step!(push([n, 1, 4, 9]) let(table) at(table) #p at_unchecked(table)),
        4 => step!(push([n; 20]) let(table) dup at(table) dip { #p } at(table) +),
        5 => {
            step!(let(x, w, y) x dup 1 + dup 1 + dup 1 + pack([_; 4]) let(row) y at(row) w y #p)
        }
        6 => step!(dup #(hash160()) push(Hash160([7; 20])) == assert #p),
        7 => step!(push(Sequence(10)) #OP_CSV drop #p push(Bytes(vec![1, 2, 3])) drop),
        8 => step!(push(Signature(vec![])) push(key(2)) #OP_CHECKSIG if { #p } else { #q }),
        9 => {
            step!(push(Signatures([Signature(vec![])])) #(multisig::<1>(&[key(2), key(3)])) assert #p)
        }
        10 => step!(let(x, w, y) x w y #OP_DEPTH + #p),
        11 => step!(dup push(n) 2dup >= if { - } else { drop } 0 9 #OP_WITHIN #TO_I32 + #p),
        _ => step!(dup 0 < if { #(program! { ( -- ) fail }) #OP_NOP } #p),
    }
}

#[test]
fn the_default_layout_gives_the_bytes_of_its_release() {
    let other = program! { ( i32 -- i32, Wide, i32 ) push((1, 2, 3)) over }.assemble();
    let either = programs().take(20).map(|code| code.or_else(&other).then(&code).to_bytes());
    let all = programs().map(|code| code.to_bytes());
    let all = all.chain(deep_programs().map(|code| code.to_bytes())).chain(either);
    assert_as_recorded("bitcoin-v1", &record(all), include_str!("v1.txt"));
}

#[test]
fn the_second_layout_keeps_its_bytes() {
    let all = programs().map(|code| code.with_layout(Layout::V2).to_bytes());
    let all = all.chain(deep_programs().map(|code| code.with_layout(Layout::V2).to_bytes()));
    assert_as_recorded("bitcoin-v2", &digests(record(all)), include_str!("v2.txt"));
}

#[test]
fn word_for_word_keeps_its_bytes() {
    let spliced =
        |code: Step| -> Step { step!(drop push(number(1)) #(code.word_for_word()) #code) };
    let all = programs().map(|code| spliced(code).to_bytes());
    assert_as_recorded(
        "bitcoin-word-for-word",
        &digests(record(all)),
        include_str!("word-for-word.txt"),
    );
}
