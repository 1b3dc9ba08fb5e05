//! Finding the operands that can skip the trip through the frame.

use std::mem;

use crate::code::back::machine::instruction::{Form, Operation, Register};
use crate::code::bytecode::Alu;

/// Flags that say that `a` or `c` is the result that was computed last. That one is still in a
/// register of the processor, where it can be had sooner than from the frame.
pub const A_IS_LATEST: usize = 1;
pub const C_IS_LATEST: usize = 2;

/// The flags that say which operands are in `latest`, the register that was written last. It then updates
/// `latest`.
pub fn flags(instruction: &mut Operation, latest: &mut Option<Register>) -> usize {
    use Form::*;
    let Operation { form, to, also, a, b, c, d, .. } = instruction;
    if let Select(test) = form
        && *latest == Some(*d)
        && let Some(opposite) = test.opposite(*a, *b)
    {
        (*test, *a, *b) = opposite;
        mem::swap(c, d);
    }
    let (a_is_latest, c_is_latest, written) = match *form {
        One(f) => (leads(f, a, b, *latest), false, Some(*to)),
        Two(f, _) | Three(f, _) | Select(f) => {
            (leads(f, a, b, *latest), *latest == Some(*c), Some(*to))
        }
        Both(f, Alu::Copy) => (leads(f, a, b, *latest), c == to, (also != to).then_some(*to)),
        Both(f, _) => (leads(f, a, b, *latest), false, Some(*also)),
        OneThenBranch(f, g) => (leads(f, a, b, *latest), leads(g, c, d, Some(*to)), Some(*to)),
        OneThenCountDown(f) => (leads(f, a, b, *latest), false, (to != c).then_some(*to)),
        OneThenCall(f) | OneThenReturn(f) => (leads(f, a, b, *latest), false, None),
        At(_, f) => (leads(f, a, b, *latest), false, Some(*to)),
        AtThen(_, f, _) => (leads(f, a, b, *latest), *latest == Some(*c), Some(*to)),
        AtThenBranch(_, f, _) => (leads(f, a, b, *latest), false, latest.filter(|kept| kept != to)),
        Put(_, f) => (leads(f, a, b, *latest), *latest == Some(*c), *latest),
        PutResult(_, f, g) => (leads(f, a, b, *latest), leads(g, c, d, *latest), *latest),
        PutThenOne(_, f, g) => (leads(f, a, b, *latest), leads(g, c, d, *latest), Some(*to)),
        Fill(..) => (false, false, *latest),
        Shift(..) => (false, false, Some(*to)),
        Load => (false, false, Some(*to)),
        Branch(_) => (false, false, *latest),
        BranchIfBoth(f, _) => (leads(f, a, b, *latest), false, *latest),
        Jump => (false, false, *latest),
        CountDown | Call | Return | Service | Halt => (false, false, None),
    };
    *latest = written;
    usize::from(a_is_latest) * A_IS_LATEST + usize::from(c_is_latest) * C_IS_LATEST
}

/// Whether the first operand is `latest`. It swaps the operands to make that so, if that leaves the result as
/// it is.
fn leads(alu: Alu, first: &mut Register, second: &mut Register, latest: Option<Register>) -> bool {
    if latest == Some(*second) && alu.flipped() == Some(alu) {
        mem::swap(first, second);
    }
    latest == Some(*first)
}
