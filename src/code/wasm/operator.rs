//! The instructions for literals and operators. Each function leaves one value on Wasm's stack.

use wasm_encoder::InstructionSink as Sink;

use crate::code::op::{Binary, Unary};
use crate::code::{Type, Value};

pub(super) fn literal(mut sink: Sink<'_>, value: Value) {
    match value {
        Value::I64(n) => sink.i64_const(n),
        Value::F64(x) => sink.f64_const(x.into()),
        Value::Bool(b) => sink.i32_const(b.into()),
    };
}

/// `a` is the local with the operand.
pub(super) fn unary(mut sink: Sink<'_>, word: Unary, operand: Type, a: u32) {
    let sink = sink.local_get(a);
    match (word, operand) {
        (Unary::Neg, Type::F64) => sink.f64_neg(),
        (Unary::Neg, _) => sink.i64_const(-1).i64_mul(),
        (Unary::Abs, Type::F64) => sink.f64_abs(),
        (Unary::Abs, _) => {
            sink.i64_const(0).local_get(a).i64_sub().local_get(a).i64_const(0).i64_ge_s().select()
        }
        (Unary::Not, Type::Bool) => sink.i32_eqz(),
        (Unary::Not, _) => sink.i64_const(-1).i64_xor(),
        (Unary::Sqrt, _) => sink.f64_sqrt(),
        (Unary::Floor, _) => sink.f64_floor(),
        (Unary::Ceil, _) => sink.f64_ceil(),
        (Unary::ToF64, _) => sink.f64_convert_i64_s(),
        (Unary::ToI64, _) => sink.i64_trunc_sat_f64_s(),
    };
}

/// `a` and `b` are the locals with the lower and the upper operand.
pub(super) fn binary(mut sink: Sink<'_>, word: Binary, operand: Type, a: u32, b: u32) {
    use Type::{Bool, F64};
    let sink = sink.local_get(a).local_get(b);
    match (word, operand) {
        (Binary::Add, F64) => sink.f64_add(),
        (Binary::Add, _) => sink.i64_add(),
        (Binary::Sub, F64) => sink.f64_sub(),
        (Binary::Sub, _) => sink.i64_sub(),
        (Binary::Mul, F64) => sink.f64_mul(),
        (Binary::Mul, _) => sink.i64_mul(),
        (Binary::Div, F64) => sink.f64_div(),
        (Binary::Div, _) => sink.i64_div_s(),
        (Binary::Rem, _) => sink.i64_rem_s(),
        (Binary::Min, F64) => sink.f64_min(),
        (Binary::Min, _) => sink.local_get(a).local_get(b).i64_lt_s().select(),
        (Binary::Max, F64) => sink.f64_max(),
        (Binary::Max, _) => sink.local_get(a).local_get(b).i64_gt_s().select(),
        (Binary::Eq, F64) => sink.f64_eq(),
        (Binary::Eq, Bool) => sink.i32_eq(),
        (Binary::Eq, _) => sink.i64_eq(),
        (Binary::Ne, F64) => sink.f64_ne(),
        (Binary::Ne, Bool) => sink.i32_ne(),
        (Binary::Ne, _) => sink.i64_ne(),
        (Binary::Lt, F64) => sink.f64_lt(),
        (Binary::Lt, _) => sink.i64_lt_s(),
        (Binary::Le, F64) => sink.f64_le(),
        (Binary::Le, _) => sink.i64_le_s(),
        (Binary::Gt, F64) => sink.f64_gt(),
        (Binary::Gt, _) => sink.i64_gt_s(),
        (Binary::Ge, F64) => sink.f64_ge(),
        (Binary::Ge, _) => sink.i64_ge_s(),
        (Binary::And, Bool) => sink.i32_and(),
        (Binary::And, _) => sink.i64_and(),
        (Binary::Or, Bool) => sink.i32_or(),
        (Binary::Or, _) => sink.i64_or(),
        (Binary::Xor, Bool) => sink.i32_xor(),
        (Binary::Xor, _) => sink.i64_xor(),
        (Binary::Shl, _) => sink.i64_shl(),
        (Binary::Shr, _) => sink.i64_shr_s(),
    };
}
