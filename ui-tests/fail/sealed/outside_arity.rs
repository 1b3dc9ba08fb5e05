// An arity is one of typenum's own numbers, and no other type can claim to be one.
use typed_stack::compose::b;
use typed_stack::typenum::{U0, Unsigned};

#[derive(Clone, Copy, Default)]
struct Mine;

fn arity<R: Unsigned>() -> usize {
    R::USIZE
}

impl Unsigned for Mine {
    const U8: u8 = 0; const U16: u16 = 0; const U32: u32 = 0; const U64: u64 = 0; const USIZE: usize = 0;
    const I8: i8 = 0; const I16: i16 = 0; const I32: i32 = 0; const I64: i64 = 0; const ISIZE: isize = 0;
    fn to_u8() -> u8 { 0 } fn to_u16() -> u16 { 0 } fn to_u32() -> u32 { 0 } fn to_u64() -> u64 { 0 }
    fn to_i8() -> i8 { 0 } fn to_i16() -> i16 { 0 } fn to_i32() -> i32 { 0 } fn to_i64() -> i64 { 0 }
    fn to_usize() -> usize { 0 } fn to_isize() -> isize { 0 }
}

fn main() {
    let _ = Mine;
    assert_eq!((arity::<U0>(), b(U0::new(), i32::abs, -3)), (0, 3));
}
