//! The instructions on vectors.

use typed_stack::Stack;
use typed_stack::assembly::Assembly;

use crate::instruction::{With, no_such_lane};
use crate::{V128, Wasm, encode};

constants! {
    (V128, V128) -> V128:
        I8X16_SWIZZLE i8x16_swizzle, I8X16_EQ i8x16_eq, I8X16_NE i8x16_ne, I8X16_LT_S i8x16_lt_s,
        I8X16_LT_U i8x16_lt_u, I8X16_GT_S i8x16_gt_s, I8X16_GT_U i8x16_gt_u, I8X16_LE_S i8x16_le_s,
        I8X16_LE_U i8x16_le_u, I8X16_GE_S i8x16_ge_s, I8X16_GE_U i8x16_ge_u, I16X8_EQ i16x8_eq,
        I16X8_NE i16x8_ne, I16X8_LT_S i16x8_lt_s, I16X8_LT_U i16x8_lt_u, I16X8_GT_S i16x8_gt_s,
        I16X8_GT_U i16x8_gt_u, I16X8_LE_S i16x8_le_s, I16X8_LE_U i16x8_le_u, I16X8_GE_S i16x8_ge_s,
        I16X8_GE_U i16x8_ge_u, I32X4_EQ i32x4_eq, I32X4_NE i32x4_ne, I32X4_LT_S i32x4_lt_s,
        I32X4_LT_U i32x4_lt_u, I32X4_GT_S i32x4_gt_s, I32X4_GT_U i32x4_gt_u, I32X4_LE_S i32x4_le_s,
        I32X4_LE_U i32x4_le_u, I32X4_GE_S i32x4_ge_s, I32X4_GE_U i32x4_ge_u, I64X2_EQ i64x2_eq,
        I64X2_NE i64x2_ne, I64X2_LT_S i64x2_lt_s, I64X2_GT_S i64x2_gt_s, I64X2_LE_S i64x2_le_s,
        I64X2_GE_S i64x2_ge_s, F32X4_EQ f32x4_eq, F32X4_NE f32x4_ne, F32X4_LT f32x4_lt,
        F32X4_GT f32x4_gt, F32X4_LE f32x4_le, F32X4_GE f32x4_ge, F64X2_EQ f64x2_eq,
        F64X2_NE f64x2_ne, F64X2_LT f64x2_lt, F64X2_GT f64x2_gt, F64X2_LE f64x2_le,
        F64X2_GE f64x2_ge, V128_AND v128_and, V128_ANDNOT v128_andnot, V128_OR v128_or,
        V128_XOR v128_xor, I8X16_NARROW_I16X8_S i8x16_narrow_i16x8_s,
        I8X16_NARROW_I16X8_U i8x16_narrow_i16x8_u, I8X16_ADD i8x16_add,
        I8X16_ADD_SAT_S i8x16_add_sat_s, I8X16_ADD_SAT_U i8x16_add_sat_u, I8X16_SUB i8x16_sub,
        I8X16_SUB_SAT_S i8x16_sub_sat_s, I8X16_SUB_SAT_U i8x16_sub_sat_u, I8X16_MIN_S i8x16_min_s,
        I8X16_MIN_U i8x16_min_u, I8X16_MAX_S i8x16_max_s, I8X16_MAX_U i8x16_max_u,
        I8X16_AVGR_U i8x16_avgr_u, I16X8_Q15MULR_SAT_S i16x8_q15mulr_sat_s,
        I16X8_NARROW_I32X4_S i16x8_narrow_i32x4_s, I16X8_NARROW_I32X4_U i16x8_narrow_i32x4_u,
        I16X8_ADD i16x8_add, I16X8_ADD_SAT_S i16x8_add_sat_s, I16X8_ADD_SAT_U i16x8_add_sat_u,
        I16X8_SUB i16x8_sub, I16X8_SUB_SAT_S i16x8_sub_sat_s, I16X8_SUB_SAT_U i16x8_sub_sat_u,
        I16X8_MUL i16x8_mul, I16X8_MIN_S i16x8_min_s, I16X8_MIN_U i16x8_min_u,
        I16X8_MAX_S i16x8_max_s, I16X8_MAX_U i16x8_max_u, I16X8_AVGR_U i16x8_avgr_u,
        I16X8_EXTMUL_LOW_I8X16_S i16x8_extmul_low_i8x16_s,
        I16X8_EXTMUL_HIGH_I8X16_S i16x8_extmul_high_i8x16_s,
        I16X8_EXTMUL_LOW_I8X16_U i16x8_extmul_low_i8x16_u,
        I16X8_EXTMUL_HIGH_I8X16_U i16x8_extmul_high_i8x16_u, I32X4_ADD i32x4_add,
        I32X4_SUB i32x4_sub, I32X4_MUL i32x4_mul, I32X4_MIN_S i32x4_min_s, I32X4_MIN_U i32x4_min_u,
        I32X4_MAX_S i32x4_max_s, I32X4_MAX_U i32x4_max_u, I32X4_DOT_I16X8_S i32x4_dot_i16x8_s,
        I32X4_EXTMUL_LOW_I16X8_S i32x4_extmul_low_i16x8_s,
        I32X4_EXTMUL_HIGH_I16X8_S i32x4_extmul_high_i16x8_s,
        I32X4_EXTMUL_LOW_I16X8_U i32x4_extmul_low_i16x8_u,
        I32X4_EXTMUL_HIGH_I16X8_U i32x4_extmul_high_i16x8_u, I64X2_ADD i64x2_add,
        I64X2_SUB i64x2_sub, I64X2_MUL i64x2_mul, I64X2_EXTMUL_LOW_I32X4_S i64x2_extmul_low_i32x4_s,
        I64X2_EXTMUL_HIGH_I32X4_S i64x2_extmul_high_i32x4_s,
        I64X2_EXTMUL_LOW_I32X4_U i64x2_extmul_low_i32x4_u,
        I64X2_EXTMUL_HIGH_I32X4_U i64x2_extmul_high_i32x4_u, F32X4_ADD f32x4_add,
        F32X4_SUB f32x4_sub, F32X4_MUL f32x4_mul, F32X4_DIV f32x4_div, F32X4_MIN f32x4_min,
        F32X4_MAX f32x4_max, F32X4_PMIN f32x4_pmin, F32X4_PMAX f32x4_pmax, F64X2_ADD f64x2_add,
        F64X2_SUB f64x2_sub, F64X2_MUL f64x2_mul, F64X2_DIV f64x2_div, F64X2_MIN f64x2_min,
        F64X2_MAX f64x2_max, F64X2_PMIN f64x2_pmin, F64X2_PMAX f64x2_pmax;
    (i32) -> V128: I8X16_SPLAT i8x16_splat, I16X8_SPLAT i16x8_splat, I32X4_SPLAT i32x4_splat;
    (i64) -> V128: I64X2_SPLAT i64x2_splat;
    (f32) -> V128: F32X4_SPLAT f32x4_splat;
    (f64) -> V128: F64X2_SPLAT f64x2_splat;
    (V128) -> V128:
        V128_NOT v128_not, I8X16_ABS i8x16_abs, I8X16_NEG i8x16_neg, I8X16_POPCNT i8x16_popcnt,
        I16X8_EXTADD_PAIRWISE_I8X16_S i16x8_extadd_pairwise_i8x16_s,
        I16X8_EXTADD_PAIRWISE_I8X16_U i16x8_extadd_pairwise_i8x16_u, I16X8_ABS i16x8_abs,
        I16X8_NEG i16x8_neg, I16X8_EXTEND_LOW_I8X16_S i16x8_extend_low_i8x16_s,
        I16X8_EXTEND_HIGH_I8X16_S i16x8_extend_high_i8x16_s,
        I16X8_EXTEND_LOW_I8X16_U i16x8_extend_low_i8x16_u,
        I16X8_EXTEND_HIGH_I8X16_U i16x8_extend_high_i8x16_u,
        I32X4_EXTADD_PAIRWISE_I16X8_S i32x4_extadd_pairwise_i16x8_s,
        I32X4_EXTADD_PAIRWISE_I16X8_U i32x4_extadd_pairwise_i16x8_u, I32X4_ABS i32x4_abs,
        I32X4_NEG i32x4_neg, I32X4_EXTEND_LOW_I16X8_S i32x4_extend_low_i16x8_s,
        I32X4_EXTEND_HIGH_I16X8_S i32x4_extend_high_i16x8_s,
        I32X4_EXTEND_LOW_I16X8_U i32x4_extend_low_i16x8_u,
        I32X4_EXTEND_HIGH_I16X8_U i32x4_extend_high_i16x8_u, I64X2_ABS i64x2_abs,
        I64X2_NEG i64x2_neg, I64X2_EXTEND_LOW_I32X4_S i64x2_extend_low_i32x4_s,
        I64X2_EXTEND_HIGH_I32X4_S i64x2_extend_high_i32x4_s,
        I64X2_EXTEND_LOW_I32X4_U i64x2_extend_low_i32x4_u,
        I64X2_EXTEND_HIGH_I32X4_U i64x2_extend_high_i32x4_u, F32X4_CEIL f32x4_ceil,
        F32X4_FLOOR f32x4_floor, F32X4_TRUNC f32x4_trunc, F32X4_NEAREST f32x4_nearest,
        F32X4_ABS f32x4_abs, F32X4_NEG f32x4_neg, F32X4_SQRT f32x4_sqrt, F64X2_CEIL f64x2_ceil,
        F64X2_FLOOR f64x2_floor, F64X2_TRUNC f64x2_trunc, F64X2_NEAREST f64x2_nearest,
        F64X2_ABS f64x2_abs, F64X2_NEG f64x2_neg, F64X2_SQRT f64x2_sqrt,
        I32X4_TRUNC_SAT_F32X4_S i32x4_trunc_sat_f32x4_s,
        I32X4_TRUNC_SAT_F32X4_U i32x4_trunc_sat_f32x4_u,
        F32X4_CONVERT_I32X4_S f32x4_convert_i32x4_s, F32X4_CONVERT_I32X4_U f32x4_convert_i32x4_u,
        I32X4_TRUNC_SAT_F64X2_S_ZERO i32x4_trunc_sat_f64x2_s_zero,
        I32X4_TRUNC_SAT_F64X2_U_ZERO i32x4_trunc_sat_f64x2_u_zero,
        F64X2_CONVERT_LOW_I32X4_S f64x2_convert_low_i32x4_s,
        F64X2_CONVERT_LOW_I32X4_U f64x2_convert_low_i32x4_u,
        F32X4_DEMOTE_F64X2_ZERO f32x4_demote_f64x2_zero,
        F64X2_PROMOTE_LOW_F32X4 f64x2_promote_low_f32x4;
    (V128, V128, V128) -> V128: V128_BITSELECT v128_bitselect;
    (V128) -> bool:
        V128_ANY_TRUE v128_any_true, I8X16_ALL_TRUE i8x16_all_true, I16X8_ALL_TRUE i16x8_all_true,
        I32X4_ALL_TRUE i32x4_all_true, I64X2_ALL_TRUE i64x2_all_true;
    (V128) -> u32:
        I8X16_BITMASK i8x16_bitmask, I16X8_BITMASK i16x8_bitmask, I32X4_BITMASK i32x4_bitmask,
        I64X2_BITMASK i64x2_bitmask;
    (V128, u32) -> V128:
        I8X16_SHL i8x16_shl, I8X16_SHR_S i8x16_shr_s, I8X16_SHR_U i8x16_shr_u, I16X8_SHL i16x8_shl,
        I16X8_SHR_S i16x8_shr_s, I16X8_SHR_U i16x8_shr_u, I32X4_SHL i32x4_shl,
        I32X4_SHR_S i32x4_shr_s, I32X4_SHR_U i32x4_shr_u, I64X2_SHL i64x2_shl,
        I64X2_SHR_S i64x2_shr_s, I64X2_SHR_U i64x2_shr_u;
}

/// `i8x16.shuffle`: each byte of the result is that of this number, among the 32 of both vectors.
pub fn i8x16_shuffle(lanes: [u8; 16]) -> Assembly<Wasm, Stack![V128, V128], Stack![V128]> {
    match lanes.into_iter().find(|&lane| lane >= 32) {
        Some(lane) => no_such_lane(lane, 32),
        None => Assembly::instruction(encode(&wasm_encoder::Instruction::I8x16Shuffle(lanes))),
    }
}

/// Each row is a method of wasm-encoder, its number of lanes, and its effect.
macro_rules! lanes {
    ($($method:ident $lanes:literal ($($In:ty),*) -> $Out:ty;)*) => {
        $(
            #[doc = concat!("`", stringify!($method), "`, on a lane below ", $lanes, ".")]
            pub fn $method(lane: u8) -> Assembly<Wasm, Stack![$($In),*], Stack![$Out]> {
                With::NOTHING.write_lane((lane, $lanes), |sink, given| _ = sink.$method(given.lane))
            }
        )*

        #[cfg(test)]
        pub(crate) fn each_lane_instruction(test: &mut crate::every_instruction::Test) {
            $(
                test.add(stringify!($method), $method($lanes - 1));
                assert!($method($lanes).to_function().is_err());
            )*
        }
    };
}

lanes! {
    i8x16_extract_lane_s 16 (V128) -> i32;
    i8x16_extract_lane_u 16 (V128) -> u32;
    i16x8_extract_lane_s 8 (V128) -> i32;
    i16x8_extract_lane_u 8 (V128) -> u32;
    i32x4_extract_lane 4 (V128) -> i32;
    i64x2_extract_lane 2 (V128) -> i64;
    f32x4_extract_lane 4 (V128) -> f32;
    f64x2_extract_lane 2 (V128) -> f64;
    i8x16_replace_lane 16 (V128, i32) -> V128;
    i16x8_replace_lane 8 (V128, i32) -> V128;
    i32x4_replace_lane 4 (V128, i32) -> V128;
    i64x2_replace_lane 2 (V128, i64) -> V128;
    f32x4_replace_lane 4 (V128, f32) -> V128;
    f64x2_replace_lane 2 (V128, f64) -> V128;
}
