//! Scripts that would lose money are refused, and the rest mean what they say.

use proptest::prelude::*;
use typed_stack::assembly::layout::Layout;
use typed_stack::assembly::{Assembly, AssemblyError, Instruction};
use typed_stack::{Stack, program};
use typed_stack_bitcoin::bitcoin::opcodes::all;
use typed_stack_bitcoin::bitcoin::{Opcode, ScriptBuf, Sequence};
use typed_stack_bitcoin::op::*;
use typed_stack_bitcoin::verbatim::{Count, check_multisig};
use typed_stack_bitcoin::{Bitcoin, Key, Signature, Signatures, ToScript};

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

type Choice = Assembly<Bitcoin, Stack![Signature, i32], Stack![bool]>;

/// Ways of choosing one of these keys by an index from the witness. Another literal lies nearby.
fn choice(way: u8, keys: [Key; 4], nearby: Key) -> Choice {
    let look_up = match way % 5 {
        0 => program! { ( i32, [Key; 4] -- Key ) let(t) at(t) }.assemble::<Bitcoin>(),
        1 => program! { ( i32, [Key; 4] -- Key ) let(t) dup 0 4 #OP_WITHIN assert at_unchecked(t) }.assemble(),
        2 => program! { ( i32, [Key; 4] -- Key ) let(t) 0 max 3 min at_unchecked(t) }.assemble(),
        3 => program! { ( i: i32, t: [Key; 4] -- Key ) i 2 < if { i at(t) } else { i at(t) dip { #OP_NOP } } }.assemble(),
        _ => program! { ( i: i32, t: [Key; 4] -- Key ) i at(t) 0 put(t) i at(t) }.assemble(),
    };
    let under = program! { ( -- Key ) push(nearby) }.assemble::<Bitcoin>().word_for_word();
    let code =
        program! { ( Signature, i32 -- bool ) #under swap push(keys) #look_up nip #OP_CHECKSIG };
    code.assemble().with_layout(if way < 128 { Layout::V1 } else { Layout::V2 })
}

fn long_key(who: u8) -> Key {
    key(who).into()
}

fn short_key(who: u8) -> Key {
    key(who).inner.x_only_public_key().0.into()
}

proptest! {
    #![proptest_config(crate::seeded::cases(150))]

    /// Bitcoin Core says whether a made-up signature spends the script.
    #[test]
    fn a_table_of_keys_is_refused_just_if_anyone_could_spend_it(
        way: u8,
        are_long in prop::array::uniform4(prop::bool::weighted(0.15)),
    ) {
        let keys = std::array::from_fn(|at| if are_long[at] { long_key } else { short_key }(at as u8 + 1));
        let code = choice(way, keys, long_key(9));
        let unguarded = ScriptBuf::from(code.to_bytes().unwrap());
        let is_open = (-2..6).any(|index| passes_in_taproot(&unguarded, &[vec![1], element(index)]));
        prop_assert_eq!(is_open, are_long.contains(&true));
        prop_assert_eq!(code.to_tapscript().is_err(), is_open, "{}", code);
        prop_assert_eq!(code.to_script().is_err(), are_long.contains(&false));
    }
}

#[test]
fn an_unchecked_index_can_reach_any_literal() {
    let spend = |nearby: Key| -> Choice {
        let under = program! { ( -- Key ) push(nearby) }.assemble::<Bitcoin>().word_for_word();
        let keys = [short_key(1), short_key(2)];
        program! { ( Signature, i32 -- bool ) #under swap push(keys) let(t) at_unchecked(t) nip #OP_CHECKSIG }.assemble()
    };
    assert!(spend(short_key(3)).to_tapscript().is_ok());
    let open = spend(long_key(3));
    assert!(reason(open.to_tapscript()).contains("a computed index"));
    assert!(passes_in_taproot(&ScriptBuf::from(open.to_bytes().unwrap()), &[vec![1], element(-1)]));
}

#[test]
fn a_literal_stays_suspect_where_its_track_is_lost() {
    fn mine<In: typed_stack::assembly::HeldValues<Bitcoin>>(
        bytes: &[u8],
    ) -> Assembly<Bitcoin, In, Stack![Key]> {
        Assembly::instruction(Instruction::new("mine", bytes))
    }
    let (roll, if_dup, drop) = (all::OP_ROLL.to_u8(), all::OP_IFDUP.to_u8(), all::OP_DROP.to_u8());
    let spends = |key: Key| -> [Choice; 3] {
        let (rolled, past_unknown, past_allowed) = (
            mine::<Stack![Key, Key, i32]>(&[roll, all::OP_NIP.to_u8()]),
            mine::<Stack![Key, i32]>(&[if_dup, drop, drop]),
            mine::<Stack![Key, i32]>(&[all::OP_SUBSTR.to_u8()]),
        );
        [
            program! { ( Signature, i32 -- bool ) push(key.clone()) push(short_key(2)) rot #rolled #OP_CHECKSIG }.assemble(),
            program! { ( Signature, i32 -- bool ) push(key.clone()) swap #past_unknown #OP_CHECKSIG }.assemble(),
            program! { ( Signature, i32 -- bool ) push(key.clone()) swap #past_allowed #OP_CHECKSIG }.assemble(),
        ]
    };
    for (long, short) in spends(long_key(1)).iter().zip(spends(short_key(1))) {
        assert!(
            reason(long.to_tapscript_allowing(&[all::OP_SUBSTR])).contains("33 bytes"),
            "{long}"
        );
        assert!(short.to_tapscript_allowing(&[all::OP_SUBSTR]).is_ok(), "{short}");
    }
}

#[test]
fn a_lock_in_a_table_must_lock() {
    let lock = |last: u32| {
        program! { ( i32 -- bool ) push([Sequence(10), Sequence(last)]) let(t) at(t) #OP_CSV drop true }
            .assemble::<Bitcoin>()
            .to_script()
    };
    assert!(lock(20).is_ok() && reason(lock(1 << 31)).contains("disable bit"));
}

#[test]
fn a_threshold_of_zero_is_refused() {
    let refuses = |outcome| reason(outcome).contains("threshold of 0");
    assert!(refuses(multisig::<0>(&[long_key(1)]).to_bytes().map(Into::into)));
    assert!(refuses(multisig::<0>(&[]).to_script()));
    let arranged = program! { ( Signatures<0> -- bool ) push(Count) push([long_key(1)]) push(Count) #(check_multisig::<0, 1>()) };
    assert!(refuses(arranged.assemble::<Bitcoin>().to_script()));

    let opcode = Instruction::new("mine", [all::OP_CHECKMULTISIG.to_u8()]);
    let opcode =
        Assembly::<Bitcoin, Stack![Signatures<1>, i32, Key, i32], Stack![bool]>::instruction(
            opcode,
        );
    let mine = |threshold: i32| {
        program! { ( Signatures<1> -- bool ) push(threshold) push(long_key(1)) 1 #opcode }
            .assemble::<Bitcoin>()
            .to_script()
    };
    assert!(refuses(mine(0)) && mine(1).is_ok());

    let count = program! { ( Signature -- i32 ) 0 push(short_key(1)) #OP_CHECKSIGADD };
    let counts = |n: i32| -> [Spend; 4] {
        [
            program! { ( Signature -- bool ) #count push(n) == }.assemble(),
            program! { ( Signature -- bool ) #count push(n) >= }.assemble(),
            program! { ( Signature -- bool ) #count push(n) swap <= assert true }.assemble(),
            program! { ( Signature -- bool ) #count push(n) #OP_NUMEQUALVERIFY true }.assemble(),
        ]
    };
    for (none, one) in counts(0).iter().zip(counts(1)) {
        assert!(passes_in_taproot(&ScriptBuf::from(none.to_bytes().unwrap()), &[vec![]]));
        assert!(refuses(none.to_tapscript()) && one.to_tapscript().is_ok(), "{none}");
    }
    let tests = |n: i32| -> [Spend; 7] {
        [
            program! { ( Signature -- bool ) #count push(n) < if { fail } true }.assemble(),
            program! { ( Signature -- bool ) #count push(n) < not }.assemble(),
            program! { ( Signature -- bool ) #count push(n) >= true and }.assemble(),
            program! { ( Signature -- bool ) #count push(n - 1) > }.assemble(),
            program! { ( Signature -- bool ) #count push(n + 1) 1 - >= }.assemble(),
            program! { ( Signature -- bool ) #count push(n) == false or }.assemble(),
            program! { ( Signature -- bool ) #count push(n) 3 #OP_WITHIN }.assemble(),
        ]
    };
    for (none, one) in tests(0).iter().zip(tests(1)) {
        assert!(passes_in_taproot(&ScriptBuf::from(none.to_bytes().unwrap()), &[vec![]]));
        assert!(refuses(none.to_tapscript()) && one.to_tapscript().is_ok(), "{none}");
    }
    let from = |start: i32, least: i32| -> Spend {
        program! { ( Signature -- bool ) push(start) push(short_key(1)) #OP_CHECKSIGADD push(least) >= }
            .assemble()
    };
    assert!(refuses(from(1, 1).to_tapscript()) && from(-1, 0).to_tapscript().is_ok());
    let bounded = program! { ( Signature -- bool ) #count dup 3 <= assert 0 > };
    assert!(bounded.assemble::<Bitcoin>().to_tapscript().is_ok());
    let some = program! { ( Signature -- bool ) #count 0 == not }.assemble::<Bitcoin>();
    assert!(some.to_tapscript().is_ok());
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
