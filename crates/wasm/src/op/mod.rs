//! The instructions that need no part of a module, each with its effect.
//!
//! One without immediates is a constant, named as in the text format: `i32.popcnt` is [`I32_POPCNT`].
//! Integers are signed, unless the name says unsigned, and a test leaves a `bool`. For the other sign,
//! put [`cast`] around the instruction, which takes no bytes. Arithmetic and comparisons are also
//! built-in words, which take either sign.
//!
//! Memory, tables, variables and calls are methods of their handles.

/// Declares a constant for each pair of a name and a method of wasm-encoder, grouped by effect.
macro_rules! constants {
    ($($inputs:tt -> $Out:ty: $($NAME:ident $method:ident),*;)*) => {
        $($(
            #[doc = concat!("`", stringify!($method), "`")]
            pub const $NAME: Assembly<Wasm, constants!(@stack $inputs), Stack![$Out]> =
                With::NOTHING.write(|sink, _| _ = sink.$method());
        )*)*

        #[cfg(test)]
        pub(crate) fn each_constant(test: &mut crate::every_instruction::Test) {
            $($(test.add(stringify!($NAME), $NAME);)*)*
        }
    };
    (@stack ($($In:ty),*)) => { Stack![$($In),*] };
}

pub(crate) mod scalar;
pub(crate) mod vector;

pub use scalar::*;
use typed_stack::Stack;
use typed_stack::assembly::Assembly;
use typed_stack::assembly::wasm::{Step, of_step};
use typed_stack::shape::Gone;
pub use vector::*;

use crate::instruction::With;
use crate::{Reference, Type, Value, Values, Wasm};

/// `nop`
pub const NOP: Assembly<Wasm> = With::NOTHING.write(|sink, _| _ = sink.nop());

/// `unreachable`, which traps. It is also the word `fail`.
pub const UNREACHABLE: Assembly<Wasm, Stack![], Gone> = of_step(Step::Trap);

/// `select`, `( a b condition -- a or b )`: keeps `a` if the condition is true, with no branch.
pub fn select<T: Value>() -> Assembly<Wasm, Stack![T, T, bool], Stack![T]> {
    With::NOTHING.write(|sink, _| {
        let is_reference = matches!(T::TYPE, Type::FuncRef | Type::ExternRef);
        if is_reference {
            sink.typed_select(T::TYPE.into())
        } else {
            sink.select()
        };
    })
}

/// `ref.is_null`
pub fn ref_is_null<R: Reference>() -> Assembly<Wasm, Stack![R], Stack![bool]> {
    With::NOTHING.write(|sink, _| _ = sink.ref_is_null())
}

/// `return`, from any depth of splices: leaves the function with the values `Out` from the top.
///
/// If the function has other results, the error comes from `to_bytes` or `to_function`. The exit of a
/// [`block`](crate::block) around the body does the same, and rustc checks that.
pub fn ret<Out: Values>() -> Assembly<Wasm, Out, Gone> {
    of_step(Step::Return(Out::types().into()))
}

/// A number that [`cast`] can give: an integer or a float. Sealed, as [`Value`] is.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is neither an integer nor a float of WebAssembly"
)]
pub trait Number: Value {}

/// What [`cast`] can take: a [`Number`] or a `bool`. Sealed, as [`Value`] is.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is neither a number of WebAssembly nor a `bool`"
)]
pub trait Scalar: Value {}

macro_rules! numbers {
    ($($T:ty)*) => {$(
        impl Number for $T {}
        impl Scalar for $T {}
    )*};
}
numbers!(i32 u32 i64 u64 f32 f64);
impl Scalar for bool {}

/// Converts a number as Rust's `as` does, so a float saturates and NaN gives 0. A `bool` is 0 or 1.
///
/// Between integers of one width it takes no bytes.
pub fn cast<From: Scalar, To: Number>() -> Assembly<Wasm, Stack![From], Stack![To]> {
    use Type::{Bool, F32, F64, I32, I64, U32, U64};
    macro_rules! table {
        ($($types:pat => $method:ident,)*) => {
            match (From::TYPE, To::TYPE) {
                $($types => With::NOTHING.write(|sink, _| _ = sink.$method()),)*
                _ => of_step(Step::Retype(To::TYPE)),
            }
        };
    }
    table! {
        (I64 | U64, I32 | U32) => i32_wrap_i64,
        (I32, I64 | U64) => i64_extend_i32_s,
        (U32 | Bool, I64 | U64) => i64_extend_i32_u,
        (I32, F32) => f32_convert_i32_s,
        (U32 | Bool, F32) => f32_convert_i32_u,
        (I64, F32) => f32_convert_i64_s,
        (U64, F32) => f32_convert_i64_u,
        (F64, F32) => f32_demote_f64,
        (I32, F64) => f64_convert_i32_s,
        (U32 | Bool, F64) => f64_convert_i32_u,
        (I64, F64) => f64_convert_i64_s,
        (U64, F64) => f64_convert_i64_u,
        (F32, F64) => f64_promote_f32,
        (F32, I32) => i32_trunc_sat_f32_s,
        (F32, U32) => i32_trunc_sat_f32_u,
        (F32, I64) => i64_trunc_sat_f32_s,
        (F32, U64) => i64_trunc_sat_f32_u,
        (F64, I32) => i32_trunc_sat_f64_s,
        (F64, U32) => i32_trunc_sat_f64_u,
        (F64, I64) => i64_trunc_sat_f64_s,
        (F64, U64) => i64_trunc_sat_f64_u,
    }
}
