//! The operators of bytecode: for each type that the vocabulary gives one, the operation that it means.

use std::cmp::Ordering;

use typed_stack_vocabulary::{Entry, Failure, Scalar, row_of};

use super::{Alu, Op, Type};
use crate::word;

/// A word that is one operation, whatever it finds on the stack.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no bytecode",
    note = "a new operator needs a line in src/code/bytecode/operator.rs"
)]
pub trait Operation {
    /// [`Ordering`] if its operands must have an order, and otherwise `()`.
    type Needs;
    const OP: Op;
}

/// Declares a family of operators, and holds each to its row in the vocabulary.
///
/// A line has the operator's type and, in the order of the row's operand types, the operation for each. After
/// `checked` comes the operation that replaces the first of those inside `checked`. `Min` and `Max` are
/// operations only with their default parameter, so that rustc can infer it.
macro_rules! family {
    ($Family:ident {$(
        $Word:ident => [$($Alu:ident $(($second:expr))?),*] $(checked $Checked:ident)? $(needs $Needs:ident)?;
    )*}) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $Family {
            $($Word),*
        }

        impl $Family {
            pub const ALL: &[Self] = &[$(Self::$Word),*];

            const fn rule(self) -> &'static Rule {
                match self {
                    $(Self::$Word => {
                        const RULE: &Rule = &Rule::new(
                            row_of(stringify!($Word)),
                            &[$((Alu::$Alu, 0 $(| $second)?)),*],
                            &[$(Alu::$Checked)?],
                        );
                        RULE
                    })*
                }
            }

            /// Its row in the vocabulary.
            pub const fn row(self) -> &'static Entry {
                self.rule().row
            }

            pub fn name(self) -> &'static str {
                let Entry { text, .. } = self.row();
                text
            }

            /// The types that it takes. Two operands have the same one.
            pub fn operands(self) -> &'static [Type] {
                let rule = self.rule();
                &rule.operands[..rule.meanings.len()]
            }

            pub fn result(self, operand: Type) -> Type {
                self.rule().result.unwrap_or(operand)
            }
        }

        $(impl Operation for word::every::$Word {
            #[allow(unused_parens)]
            type Needs = ($($Needs)?);
            const OP: Op = Op::$Family($Family::$Word);
        })*
    };
}

const SIGN_BIT: u64 = 1 << 63;

// An operation has two operands, so the second stands in parentheses where it matters.
family!(Unary {
    Neg => [SubFrom(0), Xor(SIGN_BIT)] checked CheckedNeg;
    Abs => [Abs, And(!SIGN_BIT)] checked CheckedAbs;
    Not => [Xor(u64::MAX), Eq(0)];
    ToF64 => [ToFloat];
    ToI64 => [ToInteger] checked CheckedToInteger;
    Sqrt => [Sqrt];
    Floor => [Floor];
    Ceil => [Ceil];
    Round => [Round];
    Trunc => [Trunc];
    Sin => [Sin];
    Cos => [Cos];
    Tan => [Tan];
    Exp => [Exp];
    Ln => [Ln];
    Log10 => [Log10];
});

family!(Binary {
    Add => [Add, FloatAdd] checked CheckedAdd;
    Sub => [Sub, FloatSub] checked CheckedSub;
    Mul => [Mul, FloatMul] checked CheckedMul;
    Div => [Div, FloatDiv];
    Rem => [Rem, FloatRem];
    Min => [Min, FloatMin] needs Ordering;
    Max => [Max, FloatMax] needs Ordering;
    Lt => [Lt, FloatLt] needs Ordering;
    Le => [Le, FloatLe] needs Ordering;
    Gt => [Lt, FloatLt] needs Ordering;
    Ge => [Le, FloatLe] needs Ordering;
    Eq => [Eq, FloatEq, Eq];
    Ne => [Ne, FloatNe, Ne];
    And => [And, And];
    Or => [Or, Or];
    Xor => [Xor, Xor];
    Shl => [Shl] checked CheckedShl;
    Shr => [Shr] checked CheckedShr;
    Pow => [Pow];
    Rotl => [Rotl];
    Rotr => [Rotr];
    WrappingAdd => [Add];
    WrappingSub => [Sub];
    WrappingMul => [Mul];
});

impl Unary {
    /// The operation, and its second operand.
    pub fn meaning(self, operand: Type, is_checked: bool) -> (Alu, u64) {
        self.rule().meaning(operand, is_checked)
    }
}

impl Binary {
    /// The operation, and its operands in the order that it takes them.
    pub fn meaning<T>(self, operand: Type, is_checked: bool, lower: T, upper: T) -> (Alu, T, T) {
        let (alu, _) = self.rule().meaning(operand, is_checked);
        if matches!(self, Self::Gt | Self::Ge) { (alu, upper, lower) } else { (alu, lower, upper) }
    }
}

/// An operator's row in the vocabulary, joined to its operations.
struct Rule {
    row: &'static Entry,
    /// The row's operand types, and then filling.
    operands: [Type; 3],
    result: Option<Type>,
    /// For each operand type, the operation and the second operand of a unary operator.
    meanings: &'static [(Alu, u64)],
    checked: Option<Alu>,
}

impl Rule {
    /// Stops the build of the library if the operations disagree with the row.
    const fn new(row: &'static Entry, meanings: &'static [(Alu, u64)], checked: &[Alu]) -> Self {
        assert!(
            meanings.len() == row.operands.len(),
            "give this operator one operation for each operand type in its row of the vocabulary"
        );
        let checked = checked.first().copied();
        assert!(
            match checked {
                Some(alu) => row.failure.depends_on_checked() && alu.can_fault(),
                None => !row.failure.depends_on_checked(),
            },
            "give this operator `checked` and a partial operation if its row of the vocabulary says that it \
             fails inside `checked`, and not otherwise"
        );
        let (mut operands, mut at) = ([Type::I64; 3], 0);
        while at < meanings.len() {
            operands[at] = type_of(row.operands[at]);
            let divides = matches!((row.failure, operands[at]), (Failure::Divisor, Type::I64));
            assert!(
                meanings[at].0.can_fault() == divides,
                "give this operator a partial operation if its row of the vocabulary says `fails on Divisor`, \
                 and a total one otherwise"
            );
            at += 1;
        }
        let result = match row.result() {
            Some(scalar) => Some(type_of(scalar)),
            None => None,
        };
        Self { row, operands, result, meanings, checked }
    }

    fn meaning(&self, operand: Type, is_checked: bool) -> (Alu, u64) {
        let at = self.operands.iter().position(|&ty| ty == operand);
        let (alu, second) = self.meanings[at.expect("the operand has been verified")];
        (self.checked.filter(|_| is_checked && at == Some(0)).unwrap_or(alu), second)
    }
}

const fn type_of(scalar: Scalar) -> Type {
    match scalar {
        Scalar::I64 => Type::I64,
        Scalar::F64 => Type::F64,
        Scalar::Bool => Type::Bool,
    }
}
