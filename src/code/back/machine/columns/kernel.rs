//! The loops over a block of rows. Each has one operation or two, so that LLVM can vectorize it.

use seq_macro::seq;

use crate::code::back::machine::instruction::Form;
use crate::code::bytecode::Alu;

/// A loop over a block of rows. It fills the first slice from the others, and says whether every row had a
/// result.
pub type Kernel = fn(&mut [u64], [&[u64]; 4]) -> bool;

const FIRSTS: [Alu; 4] = [Alu::FloatAdd, Alu::FloatSub, Alu::FloatMul, Alu::FloatSquare];
const SECONDS: [Alu; 5] =
    [Alu::FloatAdd, Alu::FloatSub, Alu::FloatSubFrom, Alu::FloatMul, Alu::FloatDiv];

/// Wraps an index that is past the last operation. It then stands for an earlier one, and so costs no code.
const fn wrapped(index: usize) -> usize {
    index % Alu::ALL.len()
}

pub fn of(form: Form) -> Option<Kernel> {
    const ONES: [Kernel; 96] = seq!(N in 0..96 { [#(one::<{ wrapped(N) }>,)*] });
    const { assert!(Alu::ALL.len() <= ONES.len(), "give `ONES` a place for every operation") };
    const TWOS: [[Kernel; 5]; 4] =
        seq!(F in 0..4 { [#(seq!(G in 0..5 { [#(two::<F, G>,)*] }),)*] });
    let position = |all: &[Alu], alu| all.iter().position(|&other| other == alu);
    match form {
        Form::One(f) => Some(ONES[f as usize]),
        Form::Two(f, g) => Some(TWOS[position(&FIRSTS, f)?][position(&SECONDS, g)?]),
        Form::Select(_) => Some(select),
        _ => None,
    }
}

/// About how many times as long as an addition the kernel of a form takes.
pub fn cost(form: Form) -> usize {
    use Alu::*;
    let cost = |alu| match alu {
        Sin | Cos | Tan | Exp | Ln | Log10 | Pow | FloatRem => 40,
        Div | Rem | Floor | Ceil | Round | Trunc => 8,
        Sqrt | FloatDiv | FloatMin | FloatMax | ToInteger | ToFloat => 3,
        _ if alu.can_fault() => 3,
        _ => 1,
    };
    form.operations().into_iter().map(cost).max().unwrap_or(1)
}

fn one<const F: usize>(to: &mut [u64], [a, b, ..]: [&[u64]; 4]) -> bool {
    let (a, b, mut has_results) = (&a[..to.len()], &b[..to.len()], true);
    for row in 0..to.len() {
        let outcome = const { Alu::ALL[F].function() }(a[row].into(), b[row].into());
        has_results &= outcome.has_result;
        to[row] = outcome.bits;
    }
    has_results
}

fn two<const F: usize, const G: usize>(to: &mut [u64], [a, b, c, _]: [&[u64]; 4]) -> bool {
    const { assert!(!FIRSTS[F].can_fault() && !SECONDS[G].can_fault(), "fuse only total operations") };
    let (a, b, c) = (&a[..to.len()], &b[..to.len()], &c[..to.len()]);
    for row in 0..to.len() {
        let first = const { FIRSTS[F].function() }(a[row].into(), b[row].into()).bits;
        to[row] = const { SECONDS[G].function() }(first.into(), c[row].into()).bits;
    }
    true
}

/// Chooses between two values in each row, by a condition that is 0 or 1.
fn select(to: &mut [u64], [condition, _, first, second]: [&[u64]; 4]) -> bool {
    let (condition, first, second) =
        (&condition[..to.len()], &first[..to.len()], &second[..to.len()]);
    for row in 0..to.len() {
        to[row] = second[row] ^ ((first[row] ^ second[row]) & condition[row].wrapping_neg());
    }
    true
}

pub fn has_nan(registers: &[u64]) -> bool {
    registers
        .iter()
        .fold(0, |found, &bits| found | u64::from(f64::from_bits(bits).is_nan()).wrapping_neg())
        != 0
}
