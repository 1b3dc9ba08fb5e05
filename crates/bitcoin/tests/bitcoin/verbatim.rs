//! Scripts whose bytes are fixed by someone else.

use typed_stack::assembly::layout::Layout;
use typed_stack::assembly::{Assembly, AssemblyErrorKind};
use typed_stack::program;
use typed_stack_bitcoin::bitcoin::hashes::{Hash, hash160};
use typed_stack_bitcoin::bitcoin::opcodes::all;
use typed_stack_bitcoin::bitcoin::script::Builder;
use typed_stack_bitcoin::bitcoin::{Opcode, ScriptBuf};
use typed_stack_bitcoin::op::*;
use typed_stack_bitcoin::verbatim::{Count, NOTIF, TO_KEY, check_multisig, envelope};
use typed_stack_bitcoin::{Bitcoin, Bytes, Hash160, Key, Signature, Signatures, ToScript};

use crate::spend::{key, leaves, passes, passes_in_taproot, signature};

fn text<In, Out>(code: &Assembly<Bitcoin, In, Out>) -> String {
    ScriptBuf::from(code.to_bytes().unwrap())
        .to_asm_string()
        .replace("OP_", "")
        .replace("PUSHNUM_", "")
}

#[test]
fn each_word_gives_its_own_opcodes() {
    macro_rules! check {
        ($expected:literal: $($words:tt)*) => {
            let code = program! { ( i32, i32, i32, i32 -- i32, i32, i32, i32 ) $($words)* }.assemble::<Bitcoin>();
            for layout in [Layout::V1, Layout::V2] {
                assert_eq!(text(&code.word_for_word().with_layout(layout)), $expected);
            }
        };
    }
    check!("DUP DROP SWAP SWAP ROT OVER NIP": dup drop swap swap rot over nip);
    check!("TUCK 2DROP 2DUP 2SWAP 2OVER DROP DROP DROP": tuck 2drop 2dup 2swap 2over drop drop drop);
    check!("SWAP OVER SWAP DROP 3 PICK 3 ROLL DROP": swap over swap drop pick(3) roll(3) drop);
    check!("1 ADD SWAP ADD 7 DUP 0 NUMEQUAL VERIFY": 1 + swap + 7 dup 0 == assert);
    check!("1 NOT IF NEGATE ENDIF 0 IF ELSE ABS ENDIF": true not if { neg } false if { } else { abs });
    check!("1 NOTIF NEGATE ENDIF": true #NOTIF if { neg });
    check!("TOALTSTACK 5 DROP FROMALTSTACK 1 ADD 1 ADD": dip { 5 drop } 2 times { 1 + });
    check!("5 DROP DUP SWAP ADD": 5 let(_unread) let(n) n n +);
}

#[test]
fn a_commitment_stays_wherever_it_is_spliced() {
    let commit = program! { push(Bytes(vec![0xca, 0xfe])) drop }.assemble::<Bitcoin>();
    assert_eq!(text(&commit), "");
    let commit = commit.word_for_word();
    let code =
        program! { ( a: i32, b: i32, _c: i32 -- i32 ) a #commit b + 1 + }.assemble::<Bitcoin>();
    assert_eq!(text(&code), "DROP PUSHBYTES_2 cafe DROP ADD 1ADD");
    assert!(leaves(code.to_bytes().unwrap(), &[3, 4, 9], &[8]));
}

#[test]
fn a_word_that_can_never_run_is_not_left_out_in_silence() {
    let failing = program! { ( -- ) fail };
    let code = program! { #failing 1 drop }.assemble::<Bitcoin>();
    assert_eq!(text(&code), "RETURN");
    assert_eq!(code.word_for_word().to_bytes().unwrap_err().kind(), AssemblyErrorKind::Unsupported);
    let output = program! { #OP_RETURN push(Bytes(vec![0xca, 0xfe])) }.assemble::<Bitcoin>();
    assert_eq!(output.word_for_word().to_script().unwrap(), ScriptBuf::new_op_return([0xca, 0xfe]));
}

fn opcodes(builder: Builder, opcodes: &[Opcode]) -> Builder {
    opcodes.iter().copied().fold(builder, Builder::push_opcode)
}

#[test]
fn a_data_envelope_comes_out_exact() {
    let owner = key(1).inner.x_only_public_key().0;
    let parts: [&[u8]; 5] = [b"ord", &[1], b"text/plain", b"", &[7; 520]];
    let code =
        program! { ( Signature -- bool ) push(Key::from(owner)) #OP_CHECKSIG #(envelope(parts)) };
    let by_hand = Builder::new().push_x_only_key(&owner).push_opcode(all::OP_CHECKSIG).push_int(0);
    let by_hand = by_hand.push_opcode(all::OP_IF).push_slice(b"ord").push_slice([1]);
    let by_hand = by_hand.push_slice(b"text/plain").push_int(0);
    let by_hand = [by_hand.as_bytes(), &[0x4d, 8, 2], &[7; 520], &[all::OP_ENDIF.to_u8()]].concat();
    assert_eq!(
        code.assemble::<Bitcoin>().word_for_word().to_tapscript().unwrap().as_bytes(),
        by_hand
    );

    let open = program! { true #(envelope(parts)) }.assemble::<Bitcoin>();
    assert!(passes_in_taproot(&open.to_tapscript().unwrap(), &[]));
    assert!(envelope([[7; 521]]).to_bytes().unwrap_err().to_string().contains("at most 520"));
}

#[test]
fn the_offered_htlc_of_bolt_3_comes_out_exact_and_takes_all_three_witnesses() {
    let (revoker, remote, local, preimage) = (1, 2, 3, vec![9; 32]);
    let (revocation, payment) = (key(revoker).pubkey_hash(), hash160::Hash::hash(&preimage));

    let is_revoked = program! { ( Bytes -- Bytes, bool ) dup #(hash160()) push(Hash160::from(revocation)) #(equal()) };
    let revoke = program! { ( Signature, Bytes -- bool ) #TO_KEY #OP_CHECKSIG };
    let has_no_preimage = program! { ( Bytes -- Key, Bytes, bool ) push(Key::from(key(remote))) swap #(size()) 32 #(equal()) #NOTIF };
    let time_out = program! {
        ( Signatures<2>, Key, Bytes -- bool )
        drop push(Count) swap push(Key::from(key(local))) pack([_; 2]) push(Count) #(check_multisig::<2, 2>())
    };
    let claim = program! { ( Signature, Key, Bytes -- bool ) #(hash160()) push(Hash160::from(payment)) #(equal_verify()) #OP_CHECKSIG };
    let unrevoked =
        has_no_preimage.assemble::<Bitcoin>().branch(&time_out.assemble(), &claim.assemble());
    let htlc = is_revoked.assemble().branch(&revoke.assemble(), &unrevoked);
    let script = htlc.word_for_word().to_script().unwrap();

    let standard = opcodes(Builder::new(), &[all::OP_DUP, all::OP_HASH160]).push_slice(revocation);
    let standard = opcodes(standard, &[all::OP_EQUAL, all::OP_IF, all::OP_CHECKSIG, all::OP_ELSE]);
    let standard =
        opcodes(standard.push_key(&key(remote)), &[all::OP_SWAP, all::OP_SIZE]).push_int(32);
    let standard = opcodes(standard, &[all::OP_EQUAL, all::OP_NOTIF, all::OP_DROP]).push_int(2);
    let standard = standard.push_opcode(all::OP_SWAP).push_key(&key(local)).push_int(2);
    let standard = opcodes(standard, &[all::OP_CHECKMULTISIG, all::OP_ELSE, all::OP_HASH160]);
    let standard = standard.push_slice(payment.to_byte_array());
    let end = [all::OP_EQUALVERIFY, all::OP_CHECKSIG, all::OP_ENDIF, all::OP_ENDIF];
    assert_eq!((&script, script.len()), (&opcodes(standard, &end).into_script(), 133));
    assert_eq!(htlc.word_for_word().peak_depth(), 7);

    for script in [script, htlc.to_script().unwrap()] {
        let by = |who| signature(who, &script);
        assert!(passes(&script, &[by(revoker), key(revoker).to_bytes()]));
        assert!(passes(&script, &[by(remote), preimage.clone()]));
        assert!(passes(&script, &[vec![], by(remote), by(local), vec![]]));
        assert!(!passes(&script, &[by(remote), key(revoker).to_bytes()]));
        assert!(!passes(&script, &[by(remote), vec![8; 32]]));
        assert!(!passes(&script, &[vec![], by(remote), by(remote), vec![]]));
    }
}

#[test]
fn a_branch_finds_its_own_inputs_under_what_the_test_leaves() {
    let test = program! { ( a: i32, b: i32 -- i32, i32, bool ) b 5 a 0 > }.assemble::<Bitcoin>();
    let long =
        program! { ( w: i32, x: i32, b: i32, five: i32 -- i32 ) w x - b - five + }.assemble();
    let code = test.branch(&long, &program! { ( i32, i32 -- i32 ) - }.assemble());
    for code in [code.word_for_word(), code] {
        assert!(leaves(code.to_bytes().unwrap(), &[100, 20, 1, 3], &[82]));
        assert!(leaves(code.to_bytes().unwrap(), &[0, 3], &[-2]));
    }
}
