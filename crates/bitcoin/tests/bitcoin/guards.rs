//! Scripts that would lose money are refused, and the rest mean what they say.

use typed_stack::assembly::{Assembly, AssemblyError, Instruction};
use typed_stack::{Stack, program};
use typed_stack_bitcoin::bitcoin::opcodes::all;
use typed_stack_bitcoin::bitcoin::{Opcode, ScriptBuf, Sequence};
use typed_stack_bitcoin::op::*;
use typed_stack_bitcoin::{Bitcoin, Key, Signature, ToScript};

use crate::spend::{element, key, leaves, passes, passes_in_taproot};

type Spend = Assembly<Bitcoin, Stack![Signature], Stack![bool]>;

fn reason(outcome: Result<ScriptBuf, AssemblyError>) -> String {
    outcome.unwrap_err().to_string()
}

/// Ways of bringing a literal key to an opcode that checks a signature.
fn spends(key: &Key) -> [Spend; 6] {
    [
        program! { ( Signature -- bool ) push(key.clone()) #OP_CHECKSIG }.assemble(),
        program! { ( Signature -- bool ) push(key.clone()) #OP_CHECKSIGVERIFY true }.assemble(),
        program! { ( s: Signature -- bool ) push(key.clone()) let(k) k #(size()) nip drop s k #OP_CHECKSIG }.assemble(),
        program! { ( Signature -- bool ) push(key.clone()) dip { #OP_NOP } #OP_CHECKSIG }.assemble(),
        program! { ( Signature -- bool ) push(key.clone()) 2dup #OP_CHECKSIG dip { #OP_CHECKSIG } and }.assemble(),
        program! {
            ( Signature -- bool )
            #(size()) 0 == if { fail } else { push(key.clone()) } 1 2 3 #OP_DEPTH 2drop 2drop #OP_CHECKSIG
        }
        .assemble(),
    ]
}

#[test]
fn a_literal_key_must_be_of_the_scripts_kind() {
    let (long, short) = (Key::from(key(1)), Key::from(key(1).inner.x_only_public_key().0));
    for code in spends(&long) {
        assert!(
            code.to_script().is_ok() && reason(code.to_tapscript()).contains("has 33 bytes"),
            "{code}"
        );
    }
    for code in spends(&short) {
        assert!(
            code.to_tapscript().is_ok() && reason(code.to_script()).contains("has 32 bytes"),
            "{code}"
        );
    }
    let unguarded = ScriptBuf::from(spends(&long)[0].to_bytes().unwrap());
    assert!(passes_in_taproot(&unguarded, &[vec![1]]), "this is what the refusal prevents");

    let either = program! { ( Signature, bool -- bool ) if { push(short.clone()) } else { push(long.clone()) } #OP_CHECKSIG };
    let either = either.assemble::<Bitcoin>();
    assert!(either.to_script().is_err() && either.to_tapscript().is_err());
    let both = program! { ( Signature, Signature -- bool ) push(short.clone()) #OP_CHECKSIG drop 1 push(long.clone()) #OP_CHECKSIGADD 2 == };
    assert!(reason(both.assemble::<Bitcoin>().to_tapscript()).contains("OP_CHECKSIGADD"));

    // A key that is only hashed is data.
    let data = program! { ( -- bool ) push(long.clone()) #(sha256()) dup == }.assemble::<Bitcoin>();
    assert!(data.to_tapscript().is_ok());
}

#[test]
fn the_size_of_a_key_from_the_witness_can_be_checked() {
    let pay = program! { ( Signature, Key -- bool ) #(size()) 32 == assert #OP_CHECKSIG };
    let script = pay.assemble::<Bitcoin>().to_tapscript().unwrap();
    assert!(!passes_in_taproot(&script, &[vec![1], key(1).to_bytes()]));
}

#[test]
fn no_opcode_that_is_let_through_spends_by_itself() {
    for byte in 0x4f..=0xff {
        let opcode = Assembly::<Bitcoin, Stack![]>::instruction(Instruction::new("mine", [byte]));
        // The branch never runs, so the opcode matters only if it does so by merely being there.
        let ending = |end: bool| {
            program! { ( bool -- bool ) if { #opcode } push(end) }.assemble::<Bitcoin>()
        };
        let is_branch =
            [all::OP_IF, all::OP_NOTIF, all::OP_ELSE, all::OP_ENDIF].contains(&Opcode::from(byte));
        for end in [false, true].into_iter().filter(|_| !is_branch) {
            assert!(
                ending(end)
                    .to_tapscript()
                    .iter()
                    .all(|script| passes_in_taproot(script, &[vec![]]) == end),
                "{byte:#x}"
            );
            assert!(
                ending(end).to_script().iter().all(|script| passes(script, &[vec![]]) == end),
                "{byte:#x}"
            );
        }
        if byte == all::OP_MUL.to_u8() {
            assert!(reason(ending(false).to_tapscript()).contains("OP_SUCCESS"));
            assert!(reason(ending(false).to_script()).contains("disabled"));
            assert!(ending(false).to_script_allowing(&[all::OP_MUL]).is_ok());
            assert!(passes_in_taproot(
                &ending(false).to_tapscript_allowing(&[all::OP_MUL]).unwrap(),
                &[]
            ));
        }
    }
}

#[test]
fn a_relative_lock_must_lock() {
    let lock = |sequence: u32| {
        program! { push(Sequence(sequence)) let(s) s #OP_CSV drop true }.assemble::<Bitcoin>()
    };
    assert!(reason(lock(1 << 31 | 10).to_script()).contains("disable bit"));
    assert!(reason(lock(u32::MAX).to_tapscript()).contains("disable bit"));
    assert!(reason(lock(65_536).to_script()).contains("ignores"));
    assert!(lock(1 << 22 | 10).to_script().is_ok());
    assert_eq!(
        [10, 11].map(|blocks| passes(&lock(blocks).to_script().unwrap(), &[])),
        [true, false]
    );
}

#[test]
fn the_depth_is_that_of_the_program() {
    let named =
        program! { ( a: i32, _b: i32 -- bool ) #OP_DEPTH 2 == assert a 7 == }.assemble::<Bitcoin>();
    let script = named.to_script().unwrap();
    assert!(passes(&script, &[element(7), element(8)]));
    assert!(!passes(&script, &[element(1), element(7), element(8)]));

    let bytes = |code: Result<Vec<u8>, AssemblyError>| code.unwrap();
    assert!(leaves(
        bytes(program! { 5 6 #OP_DEPTH }.assemble::<Bitcoin>().to_bytes()),
        &[],
        &[5, 6, 2]
    ));
    let dropped =
        program! { ( i32, i32 -- i32, i32, i32 ) nip dup #OP_DEPTH }.assemble::<Bitcoin>();
    assert!(leaves(bytes(dropped.to_bytes()), &[1, 2], &[2, 2, 2]));
    let moved =
        program! { ( a: i32, b: i32 -- i32, i32, i32 ) move(a) b #OP_DEPTH }.assemble::<Bitcoin>();
    assert!(leaves(bytes(moved.to_bytes()), &[8, 9], &[8, 9, 3]));
}

#[test]
fn a_bool_from_the_witness_can_be_checked() {
    let script = program! { ( bool -- bool ) #CHECK_BOOL drop true }
        .assemble::<Bitcoin>()
        .to_script()
        .unwrap();
    let witnesses = [vec![], vec![1], vec![2], vec![0], vec![0x80], vec![1, 0], vec![2, 0]];
    assert_eq!(
        witnesses.map(|it| passes(&script, &[it])),
        [true, true, false, false, false, false, false]
    );
}
