//! Parts for scripts whose bytes a standard fixes. Assemble those with
//! [`word_for_word`](Assembly::word_for_word).
//!
//! This is the HTLC that BOLT 3 calls *offered*. It has three witnesses, of different shapes, and
//! tests their top element to tell them apart. [`branch`](Assembly::branch) gives that a type.
//!
//! ```
//! use typed_stack::program;
//! use typed_stack_bitcoin::op::{OP_CHECKSIG, equal, equal_verify, hash160, size};
//! use typed_stack_bitcoin::verbatim::{Count, NOTIF, TO_KEY, check_multisig};
//! use typed_stack_bitcoin::{Bitcoin, Bytes, Hash160, Key, Signature, Signatures, ToScript};
//!
//! let (revocation, payment) = (Hash160([1; 20]), Hash160([2; 20]));
//! let (remote, local) = (Key(vec![2; 33]), Key(vec![3; 33]));
//!
//! let is_revoked = program! { ( Bytes -- Bytes, bool ) dup #(hash160()) push(revocation) #(equal()) };
//! let revoke = program! { ( Signature, Bytes -- bool ) #TO_KEY #OP_CHECKSIG };
//! let has_no_preimage = program! { ( Bytes -- Key, Bytes, bool ) push(remote) swap #(size()) 32 #(equal()) #NOTIF };
//! let time_out = program! {
//!     ( Signatures<2>, Key, Bytes -- bool )
//!     drop push(Count) swap push(local) pack([_; 2]) push(Count) #(check_multisig::<2, 2>())
//! };
//! let claim = program! { ( Signature, Key, Bytes -- bool ) #(hash160()) push(payment) #(equal_verify()) #OP_CHECKSIG };
//!
//! let unrevoked = has_no_preimage.assemble::<Bitcoin>().branch(&time_out.assemble(), &claim.assemble());
//! let htlc = is_revoked.assemble().branch(&revoke.assemble(), &unrevoked).word_for_word();
//! assert_eq!(htlc.to_script().unwrap().len(), 133);
//! ```

use bitcoin::hex::DisplayHex;
use bitcoin::opcodes::all::{OP_CHECKMULTISIG, OP_ENDIF, OP_IF};
use bitcoin::script::{Builder, PushBytes};
use typed_stack::Stack;
use typed_stack::assembly::{Assembly, Held, Instruction, Literal, instructions};

use crate::machine::{MOST_PUSHED, joined, not, number, op, too_long_to_push};
use crate::op::{MOST_KEYS, NO_THRESHOLD};
use crate::{Bitcoin, Bytes, Key, Signatures};

/// The number `N`, as a type. It holds [`check_multisig`] to the counts that its effect assumes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Count<const N: usize>;

impl<const N: usize> Held<Bitcoin> for Count<N> {}

impl<const N: usize> Literal<Bitcoin> for Count<N> {
    fn pushes(&self) -> Vec<Instruction> {
        vec![number(N as i64)]
    }
}

instructions! { Bitcoin:
    /// `( bool -- bool )`: `not`. It makes a branch directly after it an `OP_NOTIF`, even word for word.
    pub const NOTIF ( bool -- bool ) = not().prefix();
    /// `( Bytes -- Key )`: the same element, as a key. It takes no bytes, and checks nothing.
    pub const TO_KEY ( Bytes -- Key ) = Instruction::new("(to key)", []);
    /// `OP_CHECKMULTISIG` alone, for keys and counts that the script has arranged.
    ///
    /// It is an error from `to_bytes` unless `1 <= M <= N <= 20`.
    pub fn check_multisig[const M: usize, const N: usize]()
        ( Signatures<M>, Count<M>, [Key; N], Count<N> -- bool ) = multisig_opcode(M, N);
}

fn multisig_opcode(threshold: usize, keys: usize) -> Instruction {
    let text = format!("check_multisig::<{threshold}, {keys}>");
    match threshold {
        0 => Instruction::refused(text, NO_THRESHOLD),
        _ if (threshold..=MOST_KEYS).contains(&keys) => op(OP_CHECKMULTISIG),
        _ => Instruction::refused(text, format!("this takes from {threshold} to {MOST_KEYS} keys")),
    }
}

/// `OP_FALSE OP_IF`, a push for each part, and `OP_ENDIF`: data in a branch that never runs.
///
/// Each push is a length and then the bytes, even where an opcode for a small number would be
/// shorter. A part of more than 520 bytes is an error from `to_bytes`.
///
/// ```
/// use typed_stack_bitcoin::verbatim::envelope;
///
/// let parts: [&[u8]; 3] = [b"ord", &[1], b""];
/// assert_eq!(envelope(parts).to_bytes().unwrap(), b"\x00\x63\x03ord\x01\x01\x00\x68");
/// ```
pub fn envelope(parts: impl IntoIterator<Item: AsRef<[u8]>>) -> Assembly<Bitcoin, Stack![]> {
    let mut all = vec![number(0), op(OP_IF)];
    for part in parts {
        let part = part.as_ref();
        let Some(bytes) = <&PushBytes>::try_from(part).ok().filter(|_| part.len() <= MOST_PUSHED)
        else {
            return Assembly::instruction(Instruction::refused(
                "envelope",
                too_long_to_push(part.len()),
            ));
        };
        let push = Builder::new().push_slice(bytes).into_bytes();
        all.push(Instruction::new(format!("<{}>", part.as_hex()), push));
    }
    all.push(op(OP_ENDIF));
    Assembly::instruction(joined(&all).with_scratch(1))
}
