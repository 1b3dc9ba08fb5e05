//! Spending an output with Bitcoin Core's interpreter. Witness scripts must leave exactly one
//! element, so a spend succeeds only if nothing underflows and nothing is left over.

use std::sync::LazyLock;

use bitcoinconsensus::{Utxo, VERIFY_ALL_PRE_TAPROOT, VERIFY_TAPROOT, verify_with_flags};
use typed_stack_bitcoin::bitcoin::absolute::LockTime;
use typed_stack_bitcoin::bitcoin::secp256k1::{All, Secp256k1, SecretKey};
use typed_stack_bitcoin::bitcoin::sighash::SighashCache;
use typed_stack_bitcoin::bitcoin::taproot::{LeafVersion, TaprootBuilder};
use typed_stack_bitcoin::bitcoin::*;

static SECP: LazyLock<Secp256k1<All>> = LazyLock::new(Secp256k1::new);

fn secret(who: u8) -> SecretKey {
    SecretKey::from_slice(&[who; 32]).unwrap()
}

pub fn key(who: u8) -> PublicKey {
    secret(who).public_key(&SECP).into()
}

/// It is locked until block 500, and for 10 blocks.
fn transaction(witness: &[Vec<u8>]) -> Transaction {
    let input = TxIn { sequence: Sequence(10), witness: witness.into(), ..TxIn::default() };
    Transaction {
        version: transaction::Version::TWO,
        lock_time: LockTime::from_consensus(500),
        input: vec![input],
        output: Vec::new(),
    }
}

pub fn signature(who: u8, script: &Script) -> Vec<u8> {
    let hash = SighashCache::new(transaction(&[])).p2wsh_signature_hash(
        0,
        script,
        Amount::ZERO,
        EcdsaSighashType::All,
    );
    ecdsa::Signature::sighash_all(SECP.sign_ecdsa(&hash.unwrap().into(), &secret(who))).to_vec()
}

fn spends(output: &Script, witness: &[Vec<u8>]) -> bool {
    let spent = [Utxo {
        script_pubkey: output.as_bytes().as_ptr(),
        script_pubkey_len: output.len() as u32,
        value: 0,
    }];
    let transaction = consensus::serialize(&transaction(witness));
    verify_with_flags(
        output.as_bytes(),
        0,
        &transaction,
        Some(&spent),
        0,
        VERIFY_ALL_PRE_TAPROOT | VERIFY_TAPROOT,
    )
    .is_ok()
}

pub fn passes(script: &Script, inputs: &[Vec<u8>]) -> bool {
    spends(&script.to_p2wsh(), &[inputs, &[script.to_bytes()]].concat())
}

pub fn passes_in_taproot(script: &Script, inputs: &[Vec<u8>]) -> bool {
    let tree = TaprootBuilder::new()
        .add_leaf(0, script.into())
        .unwrap()
        .finalize(&SECP, key(1).into())
        .unwrap();
    let proof = tree.control_block(&(script.into(), LeafVersion::TapScript)).unwrap();
    spends(
        &ScriptBuf::new_p2tr_tweaked(tree.output_key()),
        &[inputs, &[script.to_bytes(), proof.serialize()]].concat(),
    )
}

pub fn element(n: i32) -> Vec<u8> {
    let mut bytes = [0; 8];
    let length = script::write_scriptint(&mut bytes, n.into());
    bytes[..length].into()
}

/// Whether the code turns these numbers into exactly those.
pub fn leaves(code: Vec<u8>, inputs: &[i32], results: &[i32]) -> bool {
    let check = |script: script::Builder, &n: &i32| {
        script.push_int(n.into()).push_opcode(opcodes::all::OP_NUMEQUALVERIFY)
    };
    let script = results.iter().rev().fold(script::Builder::from(code), check).push_int(1);
    passes_in_taproot(script.as_script(), &inputs.iter().copied().map(element).collect::<Vec<_>>())
}
