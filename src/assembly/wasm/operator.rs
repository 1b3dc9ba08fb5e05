//! The operators: one table says which types have each, and what it is on each type.
//!
//! `Assembly<Wasm>` and `Code::to_wasm` both read it, so they give the same results.

use typed_stack_vocabulary::row_of;
use wasm_encoder::InstructionSink as Sink;

use super::lower::{Body, Kind, Test};
use super::{Step, Type, Wasm};
use crate::assembly::Has;
use crate::word::every as word;

/// What an operator takes and leaves.
#[derive(Clone, Copy)]
enum Form {
    Unary,
    /// It is unary, and leaves this type.
    Into(Type),
    Binary,
    /// It takes an integer, and a count of any integer type.
    Shift,
    /// It leaves a `bool`. On integers, this other comparison leaves the opposite.
    Compare(Operator),
}

/// What an operator is on one type.
enum Cell {
    Instruction(fn(&mut Sink<'_>)),
    Recipe(fn(&mut Body, Type)),
    Lacking,
}

macro_rules! cell {
    (_) => {
        Cell::Lacking
    };
    (($recipe:ident)) => {
        Cell::Recipe($recipe)
    };
    ($instruction:ident) => {
        Cell::Instruction(|sink| _ = sink.$instruction())
    };
}

/// Tells rustc that the machine has a word on a type, unless the cell is `_`.
macro_rules! has {
    ($Word:ident $Form:ident $T:ident _) => {};
    ($Word:ident Unary $T:ident $cell:tt) => { has!(@ $Word $T, ()); };
    ($Word:ident Into $T:ident $cell:tt) => { has!(@ $Word $T, ()); };
    ($Word:ident Shift $T:ident $cell:tt) => { has!(@ $Word $T, i32, u32, i64, u64); };
    ($Word:ident $Form:ident $T:ident $cell:tt) => { has!(@ $Word $T, $T); };
    (@ $Word:ident $T:ident, $($Upper:ty),*) => {$(
        impl Has<word::$Word, $T, $Upper> for Wasm {
            const STEP: Option<Step> = Some(Step::Operator(Operator::$Word));
        }
    )*};
}

/// A row has the word, its [`Form`], the guard that `checked` puts before it, and a cell for each
/// type: an instruction, a function in parentheses that writes several, or `_`.
macro_rules! operators {
    ($($Word:ident: $Form:ident $(($detail:expr))? $(, $guard:ident)?
        [$i32:tt $u32:tt $i64:tt $u64:tt $f32:tt $f64:tt $bool:tt])*) => {
        /// A built-in word that WebAssembly has.
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub enum Operator {
            $($Word),*
        }

        impl Operator {
            /// The operator for a row of the vocabulary, if the table has one.
            #[cfg(feature = "wasm")]
            pub(crate) const fn for_row(row: &typed_stack_vocabulary::Entry) -> Option<Self> {
                $(if typed_stack_vocabulary::same_letters(row.name, stringify!($Word)) {
                    return Some(Self::$Word);
                })*
                None
            }

            #[inline]
            fn form(self) -> Form {
                match self {
                    $(Self::$Word => Form::$Form $(($detail))?),*
                }
            }

            fn guard(self, body: &mut Body, ty: Type) {
                match self {
                    $(Self::$Word => { $($guard(body, ty);)? })*
                }
            }

            #[inline]
            const fn cell(self, ty: Type) -> Cell {
                match (self, ty) {
                    $(
                        (Self::$Word, Type::I32) => cell!($i32),
                        (Self::$Word, Type::U32) => cell!($u32),
                        (Self::$Word, Type::I64) => cell!($i64),
                        (Self::$Word, Type::U64) => cell!($u64),
                        (Self::$Word, Type::F32) => cell!($f32),
                        (Self::$Word, Type::F64) => cell!($f64),
                        (Self::$Word, Type::Bool) => cell!($bool),
                    )*
                    (_, Type::V128 | Type::FuncRef | Type::ExternRef) => Cell::Lacking,
                }
            }
        }

        $(
            const _: () = assert!(
                row_of(stringify!($Word)).failure.depends_on_checked() != stringify!($($guard)?).is_empty(),
                concat!(
                    "give `", stringify!($Word), "` a guard here if its row in the vocabulary says that it ",
                    "fails inside `checked`, and none otherwise"
                )
            );
            has!($Word $Form i32 $i32);
            has!($Word $Form u32 $u32);
            has!($Word $Form i64 $i64);
            has!($Word $Form u64 $u64);
            has!($Word $Form f32 $f32);
            has!($Word $Form f64 $f64);
            has!($Word $Form bool $bool);
        )*
    };
}

use Operator::*;

operators! {
    //                          i32       u32       i64       u64       f32       f64       bool
    Add: Binary, guard_add     [i32_add   i32_add   i64_add   i64_add   f32_add   f64_add   _]
    Sub: Binary, guard_sub     [i32_sub   i32_sub   i64_sub   i64_sub   f32_sub   f64_sub   _]
    Mul: Binary, guard_mul     [i32_mul   i32_mul   i64_mul   i64_mul   f32_mul   f64_mul   _]
    Div: Binary                [i32_div_s i32_div_u i64_div_s i64_div_u f32_div   f64_div   _]
    Rem: Binary                [i32_rem_s i32_rem_u i64_rem_s i64_rem_u _         _         _]
    Min: Binary                [(min)     (min)     (min)     (min)     f32_min   f64_min   _]
    Max: Binary                [(max)     (max)     (max)     (max)     f32_max   f64_max   _]
    Neg: Unary, guard_sign     [(neg)     _         (neg)     _         f32_neg   f64_neg   _]
    Abs: Unary, guard_sign     [(abs)     _         (abs)     _         f32_abs   f64_abs   _]
    Sqrt: Unary                [_         _         _         _         f32_sqrt  f64_sqrt  _]
    Floor: Unary               [_         _         _         _         f32_floor f64_floor _]
    Ceil: Unary                [_         _         _         _         f32_ceil  f64_ceil  _]
    Trunc: Unary               [_         _         _         _         f32_trunc f64_trunc _]
    Round: Unary               [_         _         _         _         (round)   (round)   _]
    Eq: Compare(Ne)            [i32_eq    i32_eq    i64_eq    i64_eq    f32_eq    f64_eq    i32_eq]
    Ne: Compare(Eq)            [i32_ne    i32_ne    i64_ne    i64_ne    f32_ne    f64_ne    i32_ne]
    Lt: Compare(Ge)            [i32_lt_s  i32_lt_u  i64_lt_s  i64_lt_u  f32_lt    f64_lt    _]
    Le: Compare(Gt)            [i32_le_s  i32_le_u  i64_le_s  i64_le_u  f32_le    f64_le    _]
    Gt: Compare(Le)            [i32_gt_s  i32_gt_u  i64_gt_s  i64_gt_u  f32_gt    f64_gt    _]
    Ge: Compare(Lt)            [i32_ge_s  i32_ge_u  i64_ge_s  i64_ge_u  f32_ge    f64_ge    _]
    And: Binary                [i32_and   i32_and   i64_and   i64_and   _         _         i32_and]
    Or: Binary                 [i32_or    i32_or    i64_or    i64_or    _         _         i32_or]
    Xor: Binary                [i32_xor   i32_xor   i64_xor   i64_xor   _         _         i32_xor]
    Not: Unary                 [(invert)  (invert)  (invert)  (invert)  _         _         (not)]
    Shl: Shift, guard_shl      [i32_shl   i32_shl   i64_shl   i64_shl   _         _         _]
    Shr: Shift, guard_count    [i32_shr_s i32_shr_u i64_shr_s i64_shr_u _         _         _]
    Rotl: Shift                [i32_rotl  i32_rotl  i64_rotl  i64_rotl  _         _         _]
    Rotr: Shift                [i32_rotr  i32_rotr  i64_rotr  i64_rotr  _         _         _]
    WrappingAdd: Binary        [i32_add   i32_add   i64_add   i64_add   _         _         _]
    WrappingSub: Binary        [i32_sub   i32_sub   i64_sub   i64_sub   _         _         _]
    WrappingMul: Binary        [i32_mul   i32_mul   i64_mul   i64_mul   _         _         _]
    ToF64: Into(Type::F64)
        [f64_convert_i32_s f64_convert_i32_u f64_convert_i64_s f64_convert_i64_u _ _ _]
    ToI64: Into(Type::I64), guard_range
        [_ _ _ _ i64_trunc_sat_f32_s i64_trunc_sat_f64_s _]
}

impl Operator {
    /// Whether its row has a cell for this type of bytecode.
    #[cfg(feature = "wasm")]
    pub(crate) const fn takes(self, operand: typed_stack_vocabulary::Scalar) -> bool {
        use typed_stack_vocabulary::Scalar;
        let ty = match operand {
            Scalar::I64 => Type::I64,
            Scalar::F64 => Type::F64,
            Scalar::Bool => Type::Bool,
        };
        !matches!(self.cell(ty), Cell::Lacking)
    }

    /// Applies it to the top of the stack, whose types have to have a cell in its row.
    #[inline]
    pub(crate) fn apply(self, body: &mut Body, is_checked: bool) {
        let form = self.form();
        let takes = if matches!(form, Form::Unary | Form::Into(_)) { 1 } else { 2 };
        let ty = body.type_at(takes - 1);
        if is_checked && (ty.is_integer() || matches!(form, Form::Into(_))) {
            self.guard(body, ty);
        }
        let write = match self.cell(ty) {
            Cell::Instruction(write) => write,
            Cell::Recipe(recipe) => return recipe(body, ty),
            Cell::Lacking => unreachable!("the types of the operands have been checked"),
        };
        match form {
            Form::Unary | Form::Binary => body.instruction(takes, [ty], write),
            Form::Into(result) => body.instruction(1, [result], write),
            Form::Shift => {
                body.resize_integer(ty);
                body.instruction(2, [ty], write);
            }
            Form::Compare(opposite) => self.compare(body, ty, write, opposite),
        }
    }

    fn compare(self, body: &mut Body, ty: Type, write: fn(&mut Sink<'_>), opposite: Self) {
        let with_zero = body.number_on_top() == Some(0);
        match (self, ty.stored(), opposite.cell(ty)) {
            (Eq, Type::I32, _) if with_zero => {
                body.discard_push();
                body.test(1, Test::IsZero, |sink| _ = sink.i32_eqz());
            }
            (Eq, Type::I64, _) if with_zero => {
                body.discard_push();
                body.instruction(1, [Type::Bool], |sink| _ = sink.i64_eqz());
            }
            (Ne, Type::I32, _) if with_zero => body.test(2, Test::IsNotZero, write),
            // Floats are left out, since a NaN fails both a comparison and its opposite.
            (_, Type::I32 | Type::I64, Cell::Instruction(opposite)) => {
                let test = Test::Compare { opposite: body.opcode(opposite) };
                body.test(2, test, write);
            }
            _ => body.instruction(2, [Type::Bool], write),
        }
    }
}

/// A word of the little stack programs below, which read their operands from locals.
#[derive(Clone, Copy)]
enum Term {
    /// The lower operand, or the only one.
    A,
    B,
    /// A number of the type of `A`.
    N(i64),
    Do(Operator),
    Select,
    TrapIf,
}
use Term::*;

/// Pops so many operands, and writes the terms in their place.
fn compose<const COUNT: usize>(body: &mut Body, terms: &[Term]) {
    body.with_operands::<COUNT>(|body, operands| write_terms(body, &operands, terms));
}

fn write_terms(body: &mut Body, operands: &[(u32, Type)], terms: &[Term]) {
    for term in terms {
        match *term {
            A => body.get(operands[0].0, operands[0].1),
            B => body.get(operands[1].0, operands[1].1),
            N(number) => body.number(operands[0].1, number),
            Do(operator) => operator.apply(body, false),
            Select => body.instruction(3, [body.type_at(1)], |sink| _ = sink.select()),
            TrapIf => body.trap_if(),
        }
    }
}

fn min(body: &mut Body, _: Type) {
    compose::<2>(body, &[A, B, A, B, Do(Lt), Select]);
}

fn max(body: &mut Body, _: Type) {
    compose::<2>(body, &[A, B, A, B, Do(Gt), Select]);
}

fn neg(body: &mut Body, ty: Type) {
    body.number(ty, -1);
    Mul.apply(body, false);
}

fn abs(body: &mut Body, _: Type) {
    compose::<1>(body, &[A, N(0), A, Do(Sub), A, N(0), Do(Ge), Select]);
}

fn invert(body: &mut Body, ty: Type) {
    body.number(ty, -1);
    Xor.apply(body, false);
}

fn not(body: &mut Body, _: Type) {
    body.negate();
}

/// WebAssembly's own rounds halves to even. Adding the float just below a half rounds them away.
fn round(body: &mut Body, ty: Type) {
    body.with_operands(|body, [(x, _)]| {
        body.get(x, ty);
        body.instruction(1, [ty], |sink| {
            if ty == Type::F32 {
                sink.f32_const(0.5_f32.next_down().into()).local_get(x).f32_copysign().f32_add();
            } else {
                sink.f64_const(0.5_f64.next_down().into()).local_get(x).f64_copysign().f64_add();
            }
        });
    });
    Trunc.apply(body, false);
}

// A guard traps if its operator would lose a value, and leaves the operands as they were.

/// A signed sum has wrapped if it is below `A` although `B` is not negative, or the other way round.
fn guard_add(body: &mut Body, ty: Type) {
    if ty.is_signed() {
        compose::<2>(body, &[A, B, Do(Add), A, Do(Lt), B, N(0), Do(Lt), Do(Ne), TrapIf, A, B]);
    } else {
        compose::<2>(body, &[A, B, Do(Add), A, Do(Lt), TrapIf, A, B]);
    }
}

fn guard_sub(body: &mut Body, ty: Type) {
    if ty.is_signed() {
        compose::<2>(body, &[A, B, Do(Sub), A, Do(Gt), B, N(0), Do(Lt), Do(Ne), TrapIf, A, B]);
    } else {
        compose::<2>(body, &[A, B, Do(Lt), TrapIf, A, B]);
    }
}

/// A product has wrapped if dividing does not undo it. For `MIN * -1` the division traps.
fn guard_mul(body: &mut Body, _: Type) {
    body.with_operands::<2>(|body, operands| {
        write_terms(body, &operands, &[B, N(0), Do(Ne)]);
        body.open(Kind::If);
        write_terms(body, &operands, &[A, B, Do(Mul), B, Do(Div), A, Do(Ne), TrapIf]);
        body.end_without_else();
        write_terms(body, &operands, &[A, B]);
    });
}

fn guard_sign(body: &mut Body, ty: Type) {
    let least = if ty == Type::I32 { i32::MIN.into() } else { i64::MIN };
    compose::<1>(body, &[A, N(least), Do(Eq), TrapIf, A]);
}

fn guard_count(body: &mut Body, ty: Type) {
    body.trap_unless_below(if ty.stored() == Type::I32 { 32 } else { 64 });
}

fn guard_shl(body: &mut Body, ty: Type) {
    guard_count(body, ty);
    compose::<2>(body, &[A, B, Do(Shl), B, Do(Shr), A, Do(Ne), TrapIf, A, B]);
}

/// The conversion that does not saturate traps by itself.
fn guard_range(body: &mut Body, ty: Type) {
    body.pick(0);
    body.instruction(1, None, |sink| {
        if ty == Type::F32 { sink.i64_trunc_f32_s() } else { sink.i64_trunc_f64_s() }.drop();
    });
}

impl Body {
    /// Traps unless the integer on top is at least 0 and below the bound. It leaves the integer.
    pub(crate) fn trap_unless_below(&mut self, bound: i64) {
        if self.number_on_top().is_some_and(|number| (0..bound).contains(&number)) {
            return;
        }
        // A negative number is a very large one without its sign.
        let unsigned = if self.type_at(0).stored() == Type::I32 { Type::U32 } else { Type::U64 };
        self.with_operands(|body, [(local, ty)]| {
            write_terms(body, &[(local, unsigned)], &[A, N(bound), Do(Ge), TrapIf]);
            body.get(local, ty);
        });
    }

    /// Makes the integer on top as wide as the type. Only its low 32 bits are sure to be kept.
    pub(crate) fn resize_integer(&mut self, ty: Type) {
        if self.type_at(0).stored() == ty.stored() {
        } else if let Some(number) = self.number_on_top() {
            self.discard_push();
            self.number(ty, number);
        } else if ty.stored() == Type::I32 {
            self.instruction(1, [ty], |sink| _ = sink.i32_wrap_i64());
        } else {
            self.instruction(1, [ty], |sink| _ = sink.i64_extend_i32_u());
        }
    }
}
