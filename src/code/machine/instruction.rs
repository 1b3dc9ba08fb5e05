//! The instruction set: a few forms, each for many operations.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::code::alu::Alu::{self, *};

pub(super) type Register = u32;

/// What an instruction does with its registers `to`, `a`, `b`, `c` and `d`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Form {
    /// `to = f(a, b)`
    One(Alu),
    /// `to = g(f(a, b), c)`
    Two(Alu, Alu),
    /// `to = if test(a, b) { c } else { d }`
    Select(Alu),
    /// `if test(c, d) { jump }`
    Branch(Alu),
    /// `to = f(a, b); if test(c, d) { jump }`
    OneThenBranch(Alu, Alu),
    /// `to = a; c = d`
    TwoCopies,
    /// `to` gets the bits of `a` and `b` themselves, low half first.
    Load,
    Jump,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Instruction {
    /// The index of its form in [`FORMS`].
    pub opcode: u8,
    /// The fuel that a jump burns: 1 if it starts a turn of a loop.
    pub cost: u8,
    pub to: Register,
    pub a: Register,
    pub b: Register,
    pub c: Register,
    pub d: Register,
    pub target: u32,
}

const INTEGER_TESTS: &[Alu] = &[Eq, Ne, Lt, Le];
const FLOAT_TESTS: &[Alu] = &[FloatEq, FloatNe, FloatLt, FloatLe, FloatNotLt, FloatNotLe];

/// Lists `$form` for every choice of its variables, in a const context, which has no `for`.
macro_rules! list {
    ($forms:ident $count:ident: $form:expr) => {
        $forms[$count] = $form;
        $count += 1;
    };
    ($forms:ident $count:ident: $form:expr, $x:ident in $xs:expr $(, $y:ident in $ys:expr)*) => {
        let mut rest: &[Alu] = $xs;
        while let &[$x, ref others @ ..] = rest {
            list!($forms $count: $form $(, $y in $ys)*);
            rest = others;
        }
    };
}

/// Every form that has an opcode. Dispatch costs more than most operations, so the common pairs
/// of them are instructions too. Unused opcodes are jumps.
pub(super) const FORMS: [Form; 256] = {
    use Form::*;
    let (mut forms, mut count) = ([Jump; _], 0);
    list!(forms count: One(f), f in Alu::ALL);
    list!(forms count: Two(f, g),
        f in &[Add, Sub, Mul, And, Or, Xor, Shl, Shr],
        g in &[Add, Sub, SubFrom, Mul, Rem, And, Or, Xor, Shl, Shr]);
    list!(forms count: Two(f, g),
        f in &[FloatAdd, FloatSub, FloatMul, FloatDiv],
        g in &[FloatAdd, FloatSub, FloatSubFrom, FloatMul, FloatDiv]);
    list!(forms count: Select(test), test in INTEGER_TESTS);
    list!(forms count: Select(test), test in FLOAT_TESTS);
    list!(forms count: Branch(test), test in INTEGER_TESTS);
    list!(forms count: Branch(test), test in FLOAT_TESTS);
    list!(forms count: OneThenBranch(f, test), f in &[Copy, Add, Sub, And], test in INTEGER_TESTS);
    list!(forms count: OneThenBranch(f, test), f in &[Add, FloatAdd], test in FLOAT_TESTS);
    list!(forms count: TwoCopies);
    list!(forms count: Load);
    assert!(count < forms.len(), "`Jump` needs an opcode too");
    forms
};

impl Form {
    pub fn opcode(self) -> Option<u8> {
        static OPCODES: LazyLock<HashMap<Form, u8>> =
            LazyLock::new(|| FORMS.into_iter().zip(0..=u8::MAX).collect());
        OPCODES.get(&self).copied()
    }
}
