//! Each declared effect against the interpreter.

use std::collections::BTreeSet;

use typed_stack::assembly::{Assembly, HeldValues};
use typed_stack_bitcoin::bitcoin::opcodes::{Class, ClassifyContext, all};
use typed_stack_bitcoin::bitcoin::script::Builder;
use typed_stack_bitcoin::bitcoin::{Opcode, XOnlyPublicKey};
use typed_stack_bitcoin::op::*;
use typed_stack_bitcoin::{Bitcoin, Bytes};

use crate::spend::{element, key, passes, passes_in_taproot, signature};

/// With its inputs the opcode leaves as many elements as it declares, and with one less it fails.
fn holds<In: HeldValues<Bitcoin>, Out: HeldValues<Bitcoin>>(
    code: &Assembly<Bitcoin, In, Out>,
) -> u8 {
    let [byte] = code.to_bytes().unwrap()[..] else { panic!("{code} is not one byte") };
    let opcode = Opcode::from(byte);
    let drop = |script: Builder, _| script.push_opcode(all::OP_DROP);
    let script =
        (0..Out::LEN).fold(Builder::new().push_opcode(opcode), drop).push_int(1).into_script();
    let inputs = match opcode {
        all::OP_CHECKSIG | all::OP_CHECKSIGVERIFY => vec![signature(1, &script), key(1).to_bytes()],
        all::OP_CHECKSIGADD => {
            vec![vec![], element(1), XOnlyPublicKey::from(key(1)).serialize().into()]
        }
        _ => vec![element(1); In::LEN],
    };
    let passes = if opcode == all::OP_CHECKSIGADD { passes_in_taproot } else { passes };
    assert_eq!(
        (inputs.len(), passes(&script, &inputs)),
        (In::LEN, opcode != all::OP_RETURN),
        "{code}"
    );
    assert!(inputs.is_empty() || !passes(&script, &inputs[1..]), "{code}");
    byte
}

#[test]
fn every_enabled_opcode_is_declared_with_its_effect() {
    macro_rules! each {
        ($($constant:ident)*; $($function:ident)*) => { BTreeSet::from([$(holds(&$constant),)* $(holds(&$function::<Bytes>()),)*]) };
    }
    let declared = each! {
        OP_NOP OP_VERIFY OP_RETURN OP_DEPTH OP_1ADD OP_1SUB OP_NEGATE OP_ABS OP_NOT OP_0NOTEQUAL
        OP_ADD OP_SUB OP_BOOLAND OP_BOOLOR OP_NUMEQUAL OP_NUMEQUALVERIFY OP_NUMNOTEQUAL OP_LESSTHAN
        OP_GREATERTHAN OP_LESSTHANOREQUAL OP_GREATERTHANOREQUAL OP_MIN OP_MAX OP_WITHIN
        OP_CODESEPARATOR OP_CHECKSIG OP_CHECKSIGVERIFY OP_CHECKSIGADD OP_CLTV OP_CSV OP_NOP1 OP_NOP4
        OP_NOP5 OP_NOP6 OP_NOP7 OP_NOP8 OP_NOP9 OP_NOP10;
        size equal equal_verify sha1 ripemd160 sha256 hash160 hash256
    };
    let is_enabled = |&byte: &u8| {
        let class = Opcode::from(byte).classify(ClassifyContext::TapScript);
        matches!(class, Class::Ordinary(_) | Class::NoOp) || byte == all::OP_RETURN.to_u8()
    };
    // The pushes, the branches, the alt stack and the shuffles, `OP_IFDUP` among them.
    let is_the_assemblers = |byte: &u8| matches!(byte, 0x4c..=0x4e | 0x63 | 0x64 | 0x67 | 0x68 | 0x6b..=0x73 | 0x75..=0x7d);
    assert_eq!(
        declared,
        (0..=255).filter(is_enabled).filter(|byte| !is_the_assemblers(byte)).collect()
    );
}
