//! The opcodes whose effect is fixed. One that takes any [`Element`] is a function.
//!
//! The pushes, the shuffles, the branches and the two opcodes of the alt stack are not here. The
//! assembler writes those, for literals, shuffles, names, `if` and `dip`. Nor is `OP_IFDUP`, whose
//! effect depends on a value.

use bitcoin::Sequence;
use bitcoin::absolute::LockTime;
use bitcoin::opcodes::all;
use typed_stack::assembly::{Assembly, Instruction, instructions};
use typed_stack::{Stack, program};

use crate::machine::{data, joined, number, op};
use crate::{
    Bitcoin, Element, Hash160, Hash256, Key, Ripemd160, Sha1, Sha256, Signature, Signatures,
};

macro_rules! opcodes {
    ($($NAME:ident ($($effect:tt)*) $doc:literal)*) => {
        instructions! { Bitcoin: $(
            #[doc = concat!("`( ", stringify!($($effect)*), " )`: ", $doc)]
            pub const $NAME ($($effect)*) = op(all::$NAME);
        )* }
    };
}

opcodes! {
    OP_NOP ( -- ) "does nothing."
    OP_VERIFY ( bool -- ) "fails the script unless it is true, as `assert` does."
    OP_RETURN ( -- ) "fails the script."

    OP_1ADD ( i32 -- i32 ) "adds 1."
    OP_1SUB ( i32 -- i32 ) "subtracts 1."
    OP_NEGATE ( i32 -- i32 ) "`neg`."
    OP_ABS ( i32 -- i32 ) "`abs`."
    OP_NOT ( i32 -- bool ) "whether it is 0."
    OP_0NOTEQUAL ( i32 -- bool ) "whether it is not 0."
    OP_ADD ( i32, i32 -- i32 ) "`+`."
    OP_SUB ( i32, i32 -- i32 ) "`-`."
    OP_BOOLAND ( bool, bool -- bool ) "`and`."
    OP_BOOLOR ( bool, bool -- bool ) "`or`."
    OP_NUMEQUAL ( i32, i32 -- bool ) "`==`."
    OP_NUMEQUALVERIFY ( i32, i32 -- ) "`== assert`."
    OP_NUMNOTEQUAL ( i32, i32 -- bool ) "`!=`."
    OP_LESSTHAN ( i32, i32 -- bool ) "`<`."
    OP_GREATERTHAN ( i32, i32 -- bool ) "`>`."
    OP_LESSTHANOREQUAL ( i32, i32 -- bool ) "`<=`."
    OP_GREATERTHANOREQUAL ( i32, i32 -- bool ) "`>=`."
    OP_MIN ( i32, i32 -- i32 ) "`min`."
    OP_MAX ( i32, i32 -- i32 ) "`max`."
    OP_WITHIN ( n: i32, low: i32, high: i32 -- bool ) "whether `low <= n < high`."

    OP_CODESEPARATOR ( -- ) "marks where the part of the script that is signed starts."
    OP_CHECKSIG ( Signature, Key -- bool ) "whether the key has signed the transaction."
    OP_CHECKSIGVERIFY ( Signature, Key -- ) "fails the script unless it has."
    OP_CHECKSIGADD ( Signature, i32, Key -- i32 ) "adds 1 if it has. Only tapscript has this."
    OP_CLTV ( LockTime -- LockTime ) "fails the script unless the transaction is locked until then."
    OP_CSV ( Sequence -- Sequence ) "fails the script unless the input is locked for that long."

    OP_NOP1 ( -- ) "is reserved, and does nothing. Nodes do not relay it."
    OP_NOP4 ( -- ) "is reserved likewise."
    OP_NOP5 ( -- ) "is reserved likewise."
    OP_NOP6 ( -- ) "is reserved likewise."
    OP_NOP7 ( -- ) "is reserved likewise."
    OP_NOP8 ( -- ) "is reserved likewise."
    OP_NOP9 ( -- ) "is reserved likewise."
    OP_NOP10 ( -- ) "is reserved likewise."
}

instructions! { Bitcoin:
    /// `( -- i32 )`: how many elements the stack has.
    ///
    /// It counts the program's values, the names in scope that have not been moved, and whatever
    /// else the witness put under them. What `dip` has set aside is on the alt stack.
    pub const OP_DEPTH ( -- i32 ) = op(all::OP_DEPTH).counting_the_stack();
    /// `( bool -- bool )`: fails the script unless the element is exactly 0 or 1. Use it on a `bool`
    /// from the witness. Those two are the only elements that equal their own size.
    pub const CHECK_BOOL ( bool -- bool ) =
        joined(&[op(all::OP_DUP), op(all::OP_SIZE), op(all::OP_EQUALVERIFY)]).with_scratch(2);
    /// `( bool -- i32 )`: 1 for true and 0 for false. It takes no bytes.
    pub const TO_I32 ( bool -- i32 ) = Instruction::new("(to i32)", []);
    /// `OP_SIZE`: pushes the length of an element in bytes, and keeps the element.
    pub fn size[T: Element]() ( T -- T, i32 ) = op(all::OP_SIZE);
    /// `OP_EQUAL`: whether two elements have the same bytes.
    pub fn equal[T: Element]() ( T, T -- bool ) = op(all::OP_EQUAL).commutative();
    /// `OP_EQUALVERIFY`: fails the script unless they have.
    pub fn equal_verify[T: Element]() ( T, T -- ) = op(all::OP_EQUALVERIFY).commutative();
    /// `OP_SHA1`.
    pub fn sha1[T: Element]() ( T -- Sha1 ) = op(all::OP_SHA1);
    /// `OP_RIPEMD160`.
    pub fn ripemd160[T: Element]() ( T -- Ripemd160 ) = op(all::OP_RIPEMD160);
    /// `OP_SHA256`.
    pub fn sha256[T: Element]() ( T -- Sha256 ) = op(all::OP_SHA256);
    /// `OP_HASH160`.
    pub fn hash160[T: Element]() ( T -- Hash160 ) = op(all::OP_HASH160);
    /// `OP_HASH256`.
    pub fn hash256[T: Element]() ( T -- Hash256 ) = op(all::OP_HASH256);
}

/// The most keys that `OP_CHECKMULTISIG` takes.
pub(crate) const MOST_KEYS: usize = 20;

pub(crate) const NO_THRESHOLD: &str = "a threshold of 0 lets anyone spend";

/// `OP_CHECKMULTISIG` with its keys: whether `M` of them have signed the transaction.
///
/// Followed by `assert`, it becomes `OP_CHECKMULTISIGVERIFY`. Tapscript has neither. More than 20
/// keys, or fewer than `M`, are an error from `to_bytes`. So is an `M` of 0, which anyone could meet.
pub fn multisig<const M: usize>(
    keys: &[Key],
) -> Assembly<Bitcoin, Stack![Signatures<M>], Stack![bool]> {
    let n = keys.len();
    let mut pushes = vec![number(M as i64)];
    pushes.extend(keys.iter().map(|key| data(&key.0)).chain([number(n as i64)]));
    let has_keys =
        (M..=MOST_KEYS).contains(&n) && keys.iter().all(|key| matches!(key.0.len(), 33 | 65));
    let pushes = if M == 0 {
        Instruction::refused("multisig::<0>", NO_THRESHOLD)
    } else if has_keys {
        joined(&pushes).with_scratch(n + 2)
    } else {
        Instruction::refused(
            format!("multisig::<{M}>"),
            format!("this takes from {M} to {MOST_KEYS} keys of 33 or 65 bytes, and has {n}"),
        )
    };
    // Two instructions, so that the second can merge with an `OP_VERIFY`.
    let pushes = Assembly::<Bitcoin, Stack![Signatures<M>]>::instruction(pushes);
    let check = Assembly::<Bitcoin, Stack![Signatures<M>], Stack![bool]>::instruction(op(
        all::OP_CHECKMULTISIG,
    ));
    program! { ( Signatures<M> -- bool ) #pushes #check }.assemble()
}
