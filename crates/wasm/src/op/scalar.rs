//! The instructions on numbers.

use typed_stack::Stack;
use typed_stack::assembly::Assembly;

use crate::Wasm;
use crate::instruction::With;

constants! {
    (i32) -> bool: I32_EQZ i32_eqz;
    (i32, i32) -> bool:
        I32_EQ i32_eq, I32_NE i32_ne, I32_LT_S i32_lt_s, I32_GT_S i32_gt_s, I32_LE_S i32_le_s,
        I32_GE_S i32_ge_s;
    (u32, u32) -> bool: I32_LT_U i32_lt_u, I32_GT_U i32_gt_u, I32_LE_U i32_le_u, I32_GE_U i32_ge_u;
    (i64) -> bool: I64_EQZ i64_eqz;
    (i64, i64) -> bool:
        I64_EQ i64_eq, I64_NE i64_ne, I64_LT_S i64_lt_s, I64_GT_S i64_gt_s, I64_LE_S i64_le_s,
        I64_GE_S i64_ge_s;
    (u64, u64) -> bool: I64_LT_U i64_lt_u, I64_GT_U i64_gt_u, I64_LE_U i64_le_u, I64_GE_U i64_ge_u;
    (f32, f32) -> bool:
        F32_EQ f32_eq, F32_NE f32_ne, F32_LT f32_lt, F32_GT f32_gt, F32_LE f32_le, F32_GE f32_ge;
    (f64, f64) -> bool:
        F64_EQ f64_eq, F64_NE f64_ne, F64_LT f64_lt, F64_GT f64_gt, F64_LE f64_le, F64_GE f64_ge;
    (i32) -> i32:
        I32_CLZ i32_clz, I32_CTZ i32_ctz, I32_POPCNT i32_popcnt, I32_EXTEND8_S i32_extend8_s,
        I32_EXTEND16_S i32_extend16_s;
    (i32, i32) -> i32:
        I32_ADD i32_add, I32_SUB i32_sub, I32_MUL i32_mul, I32_DIV_S i32_div_s, I32_REM_S i32_rem_s,
        I32_AND i32_and, I32_OR i32_or, I32_XOR i32_xor, I32_SHL i32_shl, I32_SHR_S i32_shr_s,
        I32_ROTL i32_rotl, I32_ROTR i32_rotr;
    (u32, u32) -> u32: I32_DIV_U i32_div_u, I32_REM_U i32_rem_u, I32_SHR_U i32_shr_u;
    (i64) -> i64:
        I64_CLZ i64_clz, I64_CTZ i64_ctz, I64_POPCNT i64_popcnt, I64_EXTEND8_S i64_extend8_s,
        I64_EXTEND16_S i64_extend16_s, I64_EXTEND32_S i64_extend32_s;
    (i64, i64) -> i64:
        I64_ADD i64_add, I64_SUB i64_sub, I64_MUL i64_mul, I64_DIV_S i64_div_s, I64_REM_S i64_rem_s,
        I64_AND i64_and, I64_OR i64_or, I64_XOR i64_xor, I64_SHL i64_shl, I64_SHR_S i64_shr_s,
        I64_ROTL i64_rotl, I64_ROTR i64_rotr;
    (u64, u64) -> u64: I64_DIV_U i64_div_u, I64_REM_U i64_rem_u, I64_SHR_U i64_shr_u;
    (f32) -> f32:
        F32_ABS f32_abs, F32_NEG f32_neg, F32_CEIL f32_ceil, F32_FLOOR f32_floor,
        F32_TRUNC f32_trunc, F32_NEAREST f32_nearest, F32_SQRT f32_sqrt;
    (f32, f32) -> f32:
        F32_ADD f32_add, F32_SUB f32_sub, F32_MUL f32_mul, F32_DIV f32_div, F32_MIN f32_min,
        F32_MAX f32_max, F32_COPYSIGN f32_copysign;
    (f64) -> f64:
        F64_ABS f64_abs, F64_NEG f64_neg, F64_CEIL f64_ceil, F64_FLOOR f64_floor,
        F64_TRUNC f64_trunc, F64_NEAREST f64_nearest, F64_SQRT f64_sqrt;
    (f64, f64) -> f64:
        F64_ADD f64_add, F64_SUB f64_sub, F64_MUL f64_mul, F64_DIV f64_div, F64_MIN f64_min,
        F64_MAX f64_max, F64_COPYSIGN f64_copysign;
    (i64) -> i32: I32_WRAP_I64 i32_wrap_i64;
    (f32) -> i32:
        I32_TRUNC_F32_S i32_trunc_f32_s, I32_REINTERPRET_F32 i32_reinterpret_f32,
        I32_TRUNC_SAT_F32_S i32_trunc_sat_f32_s;
    (f32) -> u32: I32_TRUNC_F32_U i32_trunc_f32_u, I32_TRUNC_SAT_F32_U i32_trunc_sat_f32_u;
    (f64) -> i32: I32_TRUNC_F64_S i32_trunc_f64_s, I32_TRUNC_SAT_F64_S i32_trunc_sat_f64_s;
    (f64) -> u32: I32_TRUNC_F64_U i32_trunc_f64_u, I32_TRUNC_SAT_F64_U i32_trunc_sat_f64_u;
    (i32) -> i64: I64_EXTEND_I32_S i64_extend_i32_s;
    (u32) -> u64: I64_EXTEND_I32_U i64_extend_i32_u;
    (f32) -> i64: I64_TRUNC_F32_S i64_trunc_f32_s, I64_TRUNC_SAT_F32_S i64_trunc_sat_f32_s;
    (f32) -> u64: I64_TRUNC_F32_U i64_trunc_f32_u, I64_TRUNC_SAT_F32_U i64_trunc_sat_f32_u;
    (f64) -> i64:
        I64_TRUNC_F64_S i64_trunc_f64_s, I64_REINTERPRET_F64 i64_reinterpret_f64,
        I64_TRUNC_SAT_F64_S i64_trunc_sat_f64_s;
    (f64) -> u64: I64_TRUNC_F64_U i64_trunc_f64_u, I64_TRUNC_SAT_F64_U i64_trunc_sat_f64_u;
    (i32) -> f32: F32_CONVERT_I32_S f32_convert_i32_s, F32_REINTERPRET_I32 f32_reinterpret_i32;
    (u32) -> f32: F32_CONVERT_I32_U f32_convert_i32_u;
    (i64) -> f32: F32_CONVERT_I64_S f32_convert_i64_s;
    (u64) -> f32: F32_CONVERT_I64_U f32_convert_i64_u;
    (f64) -> f32: F32_DEMOTE_F64 f32_demote_f64;
    (i32) -> f64: F64_CONVERT_I32_S f64_convert_i32_s;
    (u32) -> f64: F64_CONVERT_I32_U f64_convert_i32_u;
    (i64) -> f64: F64_CONVERT_I64_S f64_convert_i64_s, F64_REINTERPRET_I64 f64_reinterpret_i64;
    (u64) -> f64: F64_CONVERT_I64_U f64_convert_i64_u;
    (f32) -> f64: F64_PROMOTE_F32 f64_promote_f32;
}
