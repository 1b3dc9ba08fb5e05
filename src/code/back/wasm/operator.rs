//! The instructions for literals and operators. Each function leaves one value on Wasm's stack.

use wasm_encoder::{BlockType, InstructionSink as Sink};

use crate::code::bytecode::{Alu, Type, Value};

pub(super) fn literal(mut sink: Sink<'_>, value: Value) {
    match value {
        Value::I64(n) => sink.i64_const(n),
        Value::F64(x) => sink.f64_const(x.into()),
        Value::Bool(b) => sink.i32_const(b.into()),
    };
}

/// Pops an `i32`, and traps unless it is 0.
pub(super) fn trap_if<'s, 'a>(sink: &'s mut Sink<'a>) -> &'s mut Sink<'a> {
    sink.if_(BlockType::Empty).unreachable().end()
}

pub(super) fn is_imported(alu: Alu) -> bool {
    use Alu::*;
    matches!(alu, Sin | Cos | Tan | Exp | Ln | Log10 | Pow | FloatRem)
}

/// `a` is the local with the operand.
pub(super) fn unary(mut sink: Sink<'_>, alu: Alu, operand: Type, a: u32) {
    if let Alu::CheckedNeg | Alu::CheckedAbs = alu {
        trap_if(sink.local_get(a).i64_const(i64::MIN).i64_eq());
    }
    let sink = sink.local_get(a);
    match (alu, operand) {
        (Alu::Xor, Type::F64) => sink.f64_neg(),
        (Alu::And, _) => sink.f64_abs(),
        (Alu::SubFrom | Alu::CheckedNeg, _) => sink.i64_const(-1).i64_mul(),
        (Alu::Abs | Alu::CheckedAbs, _) => {
            sink.i64_const(0).local_get(a).i64_sub().local_get(a).i64_const(0).i64_ge_s().select()
        }
        (Alu::Eq, _) => sink.i32_eqz(),
        (Alu::Xor, _) => sink.i64_const(-1).i64_xor(),
        (Alu::Sqrt, _) => sink.f64_sqrt(),
        (Alu::Floor, _) => sink.f64_floor(),
        (Alu::Ceil, _) => sink.f64_ceil(),
        (Alu::Trunc, _) => sink.f64_trunc(),
        // Wasm's own rounds halves to even. Adding the float just below a half rounds them away.
        (Alu::Round, _) => sink
            .f64_const(0.5_f64.next_down().into())
            .local_get(a)
            .f64_copysign()
            .f64_add()
            .f64_trunc(),
        (Alu::ToFloat, _) => sink.f64_convert_i64_s(),
        (Alu::ToInteger, _) => sink.i64_trunc_sat_f64_s(),
        (Alu::CheckedToInteger, _) => sink.i64_trunc_f64_s(),
        _ => unreachable!("{alu:?} is not the meaning of a unary word"),
    };
}

/// `a` and `b` are the locals with the operands.
pub(super) fn binary(mut sink: Sink<'_>, alu: Alu, operand: Type, a: u32, b: u32) {
    trap_on_overflow(&mut sink, alu, a, b);
    let sink = sink.local_get(a).local_get(b);
    match (alu, operand) {
        (Alu::Eq, Type::Bool) => sink.i32_eq(),
        (Alu::Ne, Type::Bool) => sink.i32_ne(),
        (Alu::And, Type::Bool) => sink.i32_and(),
        (Alu::Or, Type::Bool) => sink.i32_or(),
        (Alu::Xor, Type::Bool) => sink.i32_xor(),
        (Alu::Add | Alu::CheckedAdd, _) => sink.i64_add(),
        (Alu::Sub | Alu::CheckedSub, _) => sink.i64_sub(),
        (Alu::Mul | Alu::CheckedMul, _) => sink.i64_mul(),
        (Alu::Shl | Alu::CheckedShl, _) => sink.i64_shl(),
        (Alu::Min, _) => sink.local_get(a).local_get(b).i64_lt_s().select(),
        (Alu::Max, _) => sink.local_get(a).local_get(b).i64_gt_s().select(),
        (Alu::Div, _) => sink.i64_div_s(),
        (Alu::Rem, _) => sink.i64_rem_s(),
        (Alu::Eq, _) => sink.i64_eq(),
        (Alu::Ne, _) => sink.i64_ne(),
        (Alu::Lt, _) => sink.i64_lt_s(),
        (Alu::Le, _) => sink.i64_le_s(),
        (Alu::And, _) => sink.i64_and(),
        (Alu::Or, _) => sink.i64_or(),
        (Alu::Xor, _) => sink.i64_xor(),
        (Alu::Shr | Alu::CheckedShr, _) => sink.i64_shr_s(),
        (Alu::FloatAdd, _) => sink.f64_add(),
        (Alu::FloatSub, _) => sink.f64_sub(),
        (Alu::FloatMul, _) => sink.f64_mul(),
        (Alu::FloatDiv, _) => sink.f64_div(),
        (Alu::FloatMin, _) => sink.f64_min(),
        (Alu::FloatMax, _) => sink.f64_max(),
        (Alu::FloatEq, _) => sink.f64_eq(),
        (Alu::FloatNe, _) => sink.f64_ne(),
        (Alu::FloatLt, _) => sink.f64_lt(),
        (Alu::FloatLe, _) => sink.f64_le(),
        _ => unreachable!("{alu:?} is not the meaning of a binary word"),
    };
}

fn trap_on_overflow(sink: &mut Sink<'_>, alu: Alu, a: u32, b: u32) {
    match alu {
        // A sum has wrapped if it is below `a` although `b` is not negative, or the other way round.
        Alu::CheckedAdd => {
            sink.local_get(a).local_get(b).i64_add().local_get(a).i64_lt_s();
            trap_if(sink.local_get(b).i64_const(0).i64_lt_s().i32_ne());
        }
        Alu::CheckedSub => {
            sink.local_get(a).local_get(b).i64_sub().local_get(a).i64_gt_s();
            trap_if(sink.local_get(b).i64_const(0).i64_lt_s().i32_ne());
        }
        // A product has wrapped if dividing does not undo it. For `MIN / -1` the division traps.
        Alu::CheckedMul => {
            sink.local_get(b).i64_const(0).i64_ne().if_(BlockType::Empty);
            trap_if(
                sink.local_get(a)
                    .local_get(b)
                    .i64_mul()
                    .local_get(b)
                    .i64_div_s()
                    .local_get(a)
                    .i64_ne(),
            )
            .end();
        }
        Alu::CheckedShl => {
            sink.local_get(a).local_get(b).i64_shl().local_get(b).i64_shr_s().local_get(a).i64_ne();
            trap_if(sink.local_get(b).i64_const(64).i64_ge_u().i32_or());
        }
        Alu::CheckedShr => {
            trap_if(sink.local_get(b).i64_const(64).i64_ge_u());
        }
        _ => {}
    }
}
