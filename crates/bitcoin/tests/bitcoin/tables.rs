//! Tables, arrays, and witnesses of several shapes.

use std::array::from_fn;

use typed_stack::assembly::layout::Layout;
use typed_stack::assembly::{Assembly, AssemblyErrorKind};
use typed_stack::{Stack, program};
use typed_stack_bitcoin::bitcoin::hashes::{Hash, hash160, sha256};
use typed_stack_bitcoin::bitcoin::{Sequence, opcodes::all, script::Builder};
use typed_stack_bitcoin::op::*;
use typed_stack_bitcoin::{Bitcoin, Bytes, Hash160, Key, Sha256, Signature, ToScript};

use crate::spend::{element, key, leaves, passes, signature};

fn bytes<In, Out>(code: Assembly<Bitcoin, In, Out>) -> Vec<u8> {
    code.to_bytes().unwrap()
}

#[test]
fn a_look_up_leaves_its_table_alone_and_checks_its_index() {
    let table: [i32; 256] = from_fn(|at| 3 * at as i32 + 1);
    let checked = bytes(
        program! { ( table: [i32; 256], a: i32, b: i32 -- i32 ) a at(table) b at(table) + }
            .assemble(),
    );
    assert!(checked.len() < 165, "{}", checked.len());
    for (a, b) in [(0, 255), (17, 17)] {
        assert!(leaves(checked.clone(), &[&table[..], &[a, b]].concat(), &[3 * (a + b) + 2]));
    }

    // Past its end lies the value under the index, and before its start the one under the table.
    let guarded =
        program! { ( i32, i32 -- bool, i32 ) let(i) push([5, 6]) let(t) i at(t) drop true swap };
    let trusting = program! { ( i32, i32 -- bool, i32 ) let(i) push([5, 6]) let(t) i at_unchecked(t) drop true swap };
    let passes =
        |code: Vec<u8>| [-1, 0, 1, 2].map(|index| leaves(code.clone(), &[9, index], &[1, 9]));
    assert_eq!(passes(bytes(guarded.assemble())), [false, true, true, false]);
    assert_eq!(passes(bytes(trusting.assemble())), [true, true, true, false]);
}

#[test]
fn a_table_that_has_been_changed_is_laid_out_again() {
    let look = program! { ( xs: [i32; 3], i: i32 -- i32, i32 ) 2 at(xs) 0 put(xs) 7 1 put(xs) i at(xs) len(xs) };
    assert!((0..3).all(|i| leaves(
        bytes(look.assemble()),
        &[1, 2, 3, i],
        &[look.call(([1, 2, 3], i)).0, 3]
    )));
}

/// The README has these sizes.
#[test]
fn the_second_layout_leaves_a_table_alone_whatever_the_order_of_the_inputs() {
    let hashes =
        std::iter::successors(Some([7; 20]), |it| Some(hash160::Hash::hash(it).to_byte_array()));
    let hashes: Vec<_> = hashes.take(16).collect();
    // One digit of a Winternitz signature: it says how many more hashes lead to the public key.
    let next = program! { ( Hash160 -- Hash160, Hash160 ) dup #(hash160()) };
    let five = program! { ( Hash160 -- Hash160, Hash160, Hash160, Hash160, Hash160, Hash160 ) #next #next #next #next #next };
    let verify = program! {
        ( digit: i32, hash: Hash160 -- i32 )
        hash #five #five #five pack([_; 16]) let(chain)
        digit at(chain) push(Hash160(hashes[15])) == assert digit
    };
    let digit_first = program! { ( i32, Hash160 -- bool ) #verify 9 == }.assemble::<Bitcoin>();
    let hash_first = program! { ( Hash160, i32 -- bool ) swap #verify 9 == }.assemble::<Bitcoin>();
    let sizes = [Layout::V1, Layout::V2].map(|layout| {
        let first = digit_first.with_layout(layout).to_script().unwrap();
        let second = hash_first.with_layout(layout).to_script().unwrap();
        for (hash, is_right) in [(hashes[6], true), (hashes[7], false)] {
            assert_eq!(passes(&first, &[element(9), hash.into()]), is_right);
            assert_eq!(passes(&second, &[hash.into(), element(9)]), is_right);
        }
        [first.len(), second.len()]
    });
    assert_eq!(sizes, [[75, 110], [75, 76]]);
}

#[test]
fn the_second_layout_looks_up_literals_in_fewer_bytes() {
    let squares: [i32; 20] = from_fn(|at| (at * at) as i32);
    let sum = program! { ( a: i32, b: i32 -- i32 ) push(squares) let(t) a at(t) b at(t) + };
    let code = sum.assemble::<Bitcoin>();
    let shorter = bytes(code.with_layout(Layout::V2));
    assert_eq!((shorter.len(), bytes(code).len()), (79, 86));
    assert!((0..20).all(|a| leaves(shorter.clone(), &[a, 19 - a], &[sum.call((a, 19 - a))])));
    assert!(!leaves(shorter.clone(), &[20, 0], &[0]) && !leaves(shorter, &[-1, 0], &[0]));
}

#[test]
fn the_second_layout_takes_all_that_the_first_does() {
    let code = program! { ( xs: [i32; 20] -- i32 ) 17 dup put(xs) 17 at(xs) }.assemble::<Bitcoin>();
    assert!(leaves(bytes(code.with_layout(Layout::V2)), &[0; 20], &[17]));
}

#[test]
fn an_index_that_cannot_be_assembled_is_an_error() {
    let far = program! { ( xs: [i32; 3] -- i32 ) 3 at(xs) }.assemble::<Bitcoin>();
    assert!(far.to_bytes().unwrap_err().to_string().contains("the index 3 is out of bounds"));
    let unknown =
        program! { ( xs: [i32; 3], i: i32 -- [i32; 3] ) 0 i put(xs) xs }.assemble::<Bitcoin>();
    assert_eq!(unknown.to_bytes().unwrap_err().kind(), AssemblyErrorKind::Unsupported);
}

#[test]
fn code_can_be_generic_in_the_length_of_an_array() {
    fn positive<const N: usize>() -> Assembly<Bitcoin, Stack![[i32; N]], Stack![i32]> {
        program! { ( [i32; N] -- i32 ) 0 swap each { 0 > #TO_I32 + } }.assemble()
    }
    assert!(leaves(bytes(positive::<130>()), &from_fn::<_, 130, _>(|at| at as i32 % 2), &[65]));
    assert!(leaves(bytes(positive::<0>()), &[], &[0]));
    assert!(leaves(
        bytes(program! { ( [i32; 3] -- i32 ) 0 swap each { swap - } }.assemble()),
        &[1, 5, 20],
        &[16]
    ));
}

#[test]
fn many_slots_under_a_few_are_dropped_by_way_of_the_alt_stack() {
    let code = bytes(program! { ( [i32; 256], [i32; 8] -- [i32; 8] ) nip }.assemble());
    let inputs: Vec<_> = (0..264).collect();
    assert!(code.len() == 144 && leaves(code, &inputs, &inputs[256..]));
}

#[test]
fn the_hash_and_time_lock_of_bip_199_takes_both_of_its_witnesses() {
    let (secret, [seller, buyer]) = (b"secret".to_vec(), [1, 2].map(|who| key(who).pubkey_hash()));
    let digest = sha256::Hash::hash(&secret);
    let claim = program! {
        ( Signature, Key, Bytes -- Signature, Key, Hash160, Hash160 )
        #(sha256()) push(Sha256::from(digest)) == assert dup #(hash160()) push(Hash160::from(seller))
    };
    let refund = program! {
        ( Signature, Key -- Signature, Key, Hash160, Hash160 )
        push(Sequence(10)) #OP_CSV drop dup #(hash160()) push(Hash160::from(buyer))
    };
    let sign = program! { ( Signature, Key, Hash160, Hash160 -- bool ) == assert #OP_CHECKSIG };
    let script = claim
        .assemble::<Bitcoin>()
        .or_else(&refund.assemble())
        .then(&sign.assemble())
        .to_script()
        .unwrap();

    let ops = |builder: Builder, opcodes: &[_]| {
        opcodes.iter().fold(builder, |builder, &it| builder.push_opcode(it))
    };
    let standard =
        ops(Builder::new(), &[all::OP_IF, all::OP_SHA256]).push_slice(digest.to_byte_array());
    let standard = ops(standard, &[all::OP_EQUALVERIFY, all::OP_DUP, all::OP_HASH160])
        .push_slice(seller)
        .push_opcode(all::OP_ELSE);
    let standard =
        ops(standard.push_int(10), &[all::OP_CSV, all::OP_DROP, all::OP_DUP, all::OP_HASH160])
            .push_slice(buyer);
    assert_eq!(
        script,
        ops(standard, &[all::OP_ENDIF, all::OP_EQUALVERIFY, all::OP_CHECKSIG]).into_script()
    );

    let spends = |who: u8, rest: &[Vec<u8>]| {
        passes(&script, &[&[signature(who, &script), key(who).to_bytes()], rest].concat())
    };
    assert!(spends(1, &[secret, vec![1]]) && spends(2, &[vec![]]));
    assert!(!spends(1, &[vec![]]) && !spends(1, &[b"guess".into(), vec![1]]));
}
