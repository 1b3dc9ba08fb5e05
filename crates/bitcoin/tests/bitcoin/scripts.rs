//! Whole scripts: their bytes, their spends and their limits.

use typed_stack::assembly::Assembly;
use typed_stack::{Stack, program};
use typed_stack_bitcoin::bitcoin::ScriptBuf;
use typed_stack_bitcoin::bitcoin::absolute::LockTime;
use typed_stack_bitcoin::bitcoin::hashes::{self, Hash};
use typed_stack_bitcoin::bitcoin::opcodes::all;
use typed_stack_bitcoin::bitcoin::script::Builder;
use typed_stack_bitcoin::op::*;
use typed_stack_bitcoin::{Bitcoin, Bytes, Hash160, Key, Signature, Signatures, ToScript};

use crate::spend::{key, leaves, passes, signature};

#[test]
fn pay_to_public_key_hash() {
    let hash = key(1).pubkey_hash();
    let pay = program! { ( Signature, Key -- bool ) dup #(hash160()) push(Hash160::from(hash)) == assert #OP_CHECKSIG };
    let script = pay.assemble::<Bitcoin>().to_script().unwrap();
    assert_eq!(script, ScriptBuf::new_p2pkh(&hash));
    assert_eq!(
        [1, 2].map(|who| passes(&script, &[signature(who, &script), key(who).to_bytes()])),
        [true, false]
    );
}

#[test]
fn two_of_three() {
    let keys = [1, 2, 3].map(key);
    let check = multisig::<2>(&keys.map(Key::from));
    let script = check.to_script().unwrap();
    let by_hand = keys.iter().fold(Builder::new().push_int(2), Builder::push_key);
    assert_eq!(script, by_hand.push_int(3).push_opcode(all::OP_CHECKMULTISIG).into_script());
    let spends = |script: &ScriptBuf, [a, b]: [u8; 2]| {
        passes(script, &[vec![], signature(a, script), signature(b, script)])
    };
    assert_eq!([[1, 3], [3, 1], [1, 4]].map(|who| spends(&script, who)), [true, false, false]);
    assert_eq!(check.peak_depth(), 8);

    let verified = program! { ( Signatures<2> -- bool ) #check assert true }
        .assemble::<Bitcoin>()
        .to_script()
        .unwrap();
    assert!(verified.len() == script.len() + 1 && spends(&verified, [2, 3]));
    assert!(
        check
            .to_tapscript()
            .unwrap_err()
            .to_string()
            .ends_with("in `OP_CHECKMULTISIG` at byte 104")
    );
    assert!(
        multisig::<4>(&keys.map(Key::from))
            .to_bytes()
            .unwrap_err()
            .to_string()
            .contains("from 4 to 20 keys")
    );
}

#[test]
fn a_hash_and_time_lock() {
    let hash = hashes::hash160::Hash::hash(b"secret");
    let lock = |height: u32| {
        let lock = program! {
            ( Signature, Bytes -- bool )
            #(hash160()) push(Hash160::from(hash)) ==
            if { push(Key::from(key(1))) }
            else { push(LockTime::from_consensus(height)) #OP_CLTV drop push(Key::from(key(2))) }
            #OP_CHECKSIG
        };
        lock.assemble::<Bitcoin>().to_script().unwrap()
    };
    let by_hand = Builder::new()
        .push_opcode(all::OP_HASH160)
        .push_slice(hash.to_byte_array())
        .push_opcode(all::OP_EQUAL)
        .push_opcode(all::OP_IF)
        .push_key(&key(1))
        .push_opcode(all::OP_ELSE)
        .push_int(500)
        .push_opcode(all::OP_CLTV)
        .push_opcode(all::OP_DROP)
        .push_key(&key(2))
        .push_opcode(all::OP_ENDIF)
        .push_opcode(all::OP_CHECKSIG);
    assert_eq!(lock(500), by_hand.into_script());
    let spends = |height, who, secret: &[u8]| {
        passes(&lock(height), &[signature(who, &lock(height)), secret.into()])
    };
    assert_eq!(
        [spends(501, 1, b"secret"), spends(501, 2, b""), spends(500, 2, b""), spends(500, 1, b"")],
        [true, false, true, false]
    );
}

#[test]
fn pushes_are_minimal() {
    for bytes in (0..=255)
        .map(|byte| vec![byte])
        .chain([0, 2, 75, 76, 255, 256, 520].map(|length| vec![7; length]))
    {
        let script =
            program! { push(Bytes(bytes.clone())) }.assemble::<Bitcoin>().to_script().unwrap();
        assert!(
            matches!(script.instructions_minimal().collect::<Vec<_>>()[..], [Ok(_)]),
            "{script}"
        );
        assert!(passes(
            &Builder::from(script.into_bytes()).push_opcode(all::OP_EQUAL).into_script(),
            &[bytes]
        ));
    }
    let long = program! { push(Bytes(vec![7; 521])) }.assemble::<Bitcoin>();
    assert!(long.to_bytes().unwrap_err().to_string().starts_with("a push has at most 520 bytes"));
    assert!(program! { push(i32::MIN) }.assemble::<Bitcoin>().to_bytes().is_err());
}

#[test]
fn dip_uses_the_alt_stack_and_a_name_is_moved_at_its_last_use() {
    let text = |script: ScriptBuf| script.to_asm_string();
    let dipped = program! { ( i32, i32 -- i32, i32 ) dip { neg } }.assemble::<Bitcoin>();
    assert_eq!(text(dipped.to_script().unwrap()), "OP_TOALTSTACK OP_NEGATE OP_FROMALTSTACK");
    let named =
        program! { ( a: i32, b: i32, c: i32 -- i32 ) a neg c + a - b - }.assemble::<Bitcoin>();
    assert_eq!(
        text(named.to_script().unwrap()),
        "OP_PUSHNUM_2 OP_PICK OP_NEGATE OP_ADD OP_ROT OP_SUB OP_SWAP OP_SUB"
    );
}

#[test]
fn wide_values_fill_the_stack_to_its_limit() {
    type Big = [i32; 9];
    fn pile(count: i32) -> Assembly<Bitcoin, Stack![Big], Stack![Big]> {
        (0..count).fold(program! { ( Big -- Big ) }.assemble(), |inner, n| {
            program! { ( Big -- Big ) push([n; 9]) #(Assembly::<Bitcoin, Stack![Big]>::instruction(nop())) #inner drop }.assemble()
        })
    }
    fn nop() -> typed_stack::assembly::Instruction {
        typed_stack::assembly::Instruction::new("OP_NOP", [0x61])
    }
    let limbs = [1, 2, 3, 4, 5, 6, 7, 8, 9];
    assert_eq!(pile(110).peak_depth(), 999);
    assert!(leaves(pile(110).to_bytes().unwrap(), &limbs, &limbs));
    assert!(
        pile(111)
            .to_bytes()
            .unwrap_err()
            .to_string()
            .contains("holds 1000 slots, but the code needs 1008")
    );
}

#[test]
fn times_unrolls_within_the_limits_of_the_kind_of_script() {
    let doubling =
        |turns: i32| program! { ( i32 -- i32 ) push(turns) times { dup + } }.assemble::<Bitcoin>();
    assert!(leaves(doubling(10).to_bytes().unwrap(), &[3], &[3072]));
    assert!(doubling(100).to_script().is_ok() && doubling(101).to_tapscript().is_ok());
    assert_eq!(doubling(101).to_script().unwrap_err().offset(), Some(201));
    assert!(doubling(i32::MAX).to_bytes().unwrap_err().to_string().contains("too large"));
    let open = program! { ( i32, i32 -- i32 ) times { neg } }.assemble::<Bitcoin>();
    assert!(open.to_bytes().unwrap_err().to_string().contains("must be a literal just before it"));
}

/// The README has these sizes.
#[test]
fn routines_are_about_as_short_as_by_hand() {
    let compare = |ours: Vec<u8>, by_hand: &[u8], inputs: &[i32], results: &[i32]| {
        assert!(leaves(ours.clone(), inputs, results) && leaves(by_hand.into(), inputs, results));
        (ours.len(), by_hand.len())
    };
    let times_ten =
        program! { ( n: i32 -- i32 ) n n + dup 2 times { dup + } + }.assemble::<Bitcoin>();
    // DUP ADD DUP DUP ADD DUP ADD ADD
    let times_ten_by_hand = [0x76, 0x93, 0x76, 0x76, 0x93, 0x76, 0x93, 0x93];
    let carry = program! {
        ( a: i32, b: i32, base: i32 -- i32, bool )
        a b + let(sum) sum base >= if { sum base - true } else { sum false }
    };
    // ROT ROT ADD 2DUP LESSTHANOREQUAL IF SWAP SUB 1 ELSE NIP 0 ENDIF
    let carry_by_hand =
        [0x7b, 0x7b, 0x93, 0x6e, 0xa1, 0x63, 0x7c, 0x94, 0x51, 0x67, 0x77, 0x00, 0x68];
    let median = program! { ( a: i32, b: i32, c: i32 -- i32 ) b c max a min b c min max }
        .assemble::<Bitcoin>();
    // 2DUP MAX 3 ROLL MIN ROT ROT MIN MAX
    let median_by_hand = [0x6e, 0xa4, 0x53, 0x7a, 0xa3, 0x7b, 0x7b, 0xa3, 0xa4];
    let sizes = [
        compare(times_ten.to_bytes().unwrap(), &times_ten_by_hand, &[7], &[70]),
        compare(
            carry.assemble::<Bitcoin>().to_bytes().unwrap(),
            &carry_by_hand,
            &[7, 8, 10],
            &[5, 1],
        ),
        compare(median.to_bytes().unwrap(), &median_by_hand, &[7, 9, 1], &[7]),
    ];
    assert_eq!(
        sizes,
        [(8, 8), (13, 13), (9, 9)],
        "{times_ten}\n{}\n{median}",
        carry.assemble::<Bitcoin>()
    );
}
