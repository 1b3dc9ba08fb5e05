//! What each word does.

use std::cell::RefCell;
use std::num::Wrapping;

use num_bigint::BigInt;
use typed_stack::shape::show;
use typed_stack::{Stack, program, stack};

macro_rules! assert_leaves {
    ($({ $($text:tt)* } => $result:expr;)*) => {$(
        assert_eq!(program! { $($text)* }.call(()), $result, "{}", stringify!($($text)*));
    )*};
}

#[test]
fn literals() {
    assert_leaves! {
        { 3 -4 - } => 7;
        { 3 1 - 4 } => (2, 4);
        { +2 0xFF 1_000u16 -0b11 } => (2, 255, 1000, -3);
        { ( -- i64 ) 3 4_000_000_000 - } => -3_999_999_997;
        { -128i8 0xffff_ffff_ffff_ffff_ffff_ffff_ffff_ffff_u128 } => (i8::MIN, u128::MAX);
        { 'a' "text" b'x' true 2f32 -1.5e3 } => ('a', "text", b'x', true, 2.0, -1500.0);
        { ( -- f32, f64, bool ) inf -inf nan dup == } => (f32::INFINITY, f64::NEG_INFINITY, false);
    }
}

#[test]
fn shuffles() {
    assert_leaves! {
        { 1 dup } => (1, 1);
        { 1 'b' drop } => 1;
        { 1 'b' swap } => ('b', 1);
        { 1 'b' over } => (1, 'b', 1);
        { 1 'b' true rot } => ('b', true, 1);
        { 1 'b' nip } => 'b';
        { 1 'b' tuck } => ('b', 1, 'b');
        { 1 'b' 2dup } => (1, 'b', 1, 'b');
        { 1 2 3 2drop } => 1;
        { 1 2 3 4 2swap } => (3, 4, 1, 2);
        { 1 2 3 4 2over } => (1, 2, 3, 4, 1, 2);
        { 1 'b' 3 pick(0) pick(2) } => (1, 'b', 3, 3, 'b');
        { 1 'b' 3 4 roll(3) roll(0) } => ('b', 3, 4, 1);
        { 1 'b' 3 4 bury(3) bury(0) } => (4, 1, 'b', 3);
    }
}

#[test]
fn operators() {
    assert_leaves! {
        { 7 2 + 7 2 - 7 2 * -7 2 / -7 2 % } => (9, 5, 14, -3, -1);
        { 3 neg -3 abs -0.5 abs } => (-3, 3, 0.5);
        { 2 5 min 2 5 max "b" "a" min 0.5 1.5 max } => (2, 5, "a", 1.5);
        { 6.25 sqrt -1.5 floor -1.5 ceil 3u8 to_f64 } => (2.5, -2.0, -1.0, 3.0);
        { -2.9 to_i64 inf to_i64 nan to_i64 } => (-2, i64::MAX, 0);
        { 1 2 == 1 2 != 1 2 < 2 2 <= 1 2 > 1 2 >= } => (false, true, true, true, false, false);
        { 6 3 and 6 3 or 6 3 xor 0 not true not } => (2, 7, 5, -1, false);
        { 1u64 40 shl -8 1u8 shr } => (1 << 40, -4);
    }
}

#[test]
fn float_extrema_keep_nan_and_order_the_zeros() {
    let both = program! { ( f64, f64 -- f64, f64 ) 2dup min bury(2) max };
    for pair in [(0.0, -0.0), (-0.0, 0.0)] {
        let (least, greatest) = both.call(pair);
        assert!(least.is_sign_negative() && greatest.is_sign_positive());
    }
    for pair in [(f64::NAN, 1.0), (1.0, f64::NAN)] {
        let (least, greatest) = both.call(pair);
        assert!(least.is_nan() && greatest.is_nan());
    }
}

#[test]
fn operators_are_those_of_the_type() {
    let big = program! { ( BigInt -- BigInt ) dup neg * abs 64u32 shl dup max };
    assert_eq!(big.call(BigInt::from(3)), BigInt::from(9_u128 << 64));
    let wrapping = program! { ( Wrapping<u8> -- Wrapping<u8> ) dup + 1 shl };
    assert_eq!(wrapping.call(Wrapping(200)), Wrapping(32));
}

#[test]
fn control() {
    assert_leaves! {
        { 1 true if { 1 + } 1 false if { 1 + } else { 1 - } } => (2, 0);
        { 1 10 times { 2 * } 0 times { 0 * } -5 times { 0 * } } => 1024;
        { 0 255u8 times { 1 + } } => 255;
        { 1 while { dup dup * dup 50 < } do { drop 1 + } } => (8, 64);
        { 1 2 3 dip { neg } dip(2) { 'x' } dip(0) { neg } } => (1, 'x', -2, -3);
        { 1 true shape(u8, bool) dip { shape(_) } } => (1, true);
    }
}

#[test]
fn rust_code() {
    let add = program! { ( i32, i32 -- i32 ) + };
    assert_leaves! {
        { apply(|| 5) apply(Some) } => Some(5);
        { " a " apply(|s| s.trim().trim_end()) 2 apply(str::repeat) } => "aa";
        { 7_i32 2 apply(move |a, b: u32| a.pow(b)) } => 49;
        { 1 'b' pack(2) pack(1) pack(0) } => (((1, 'b'),), ());
        { push((1, 'b', true)) unpack } => (1, 'b', true);
        { 0 1 2 push(add) call } => (0, 3);
        { 1 2 3 4 5 6 7 8 9 10 11 12
          apply(|x0, x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, x11| {
              [x0, x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, x11]
          }) } => [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];
    }
}

#[test]
fn inspect_sees_the_programs_own_stack() {
    let seen = RefCell::new(Vec::new());
    let p = program! {
        ( u8 -- u8, char )
        inspect(|s: &Stack![u8]| seen.borrow_mut().push(s.head.to_string()))
        'x' inspect(|s| seen.borrow_mut().push(show(s).to_string()))
    };
    assert_eq!(p.run(stack![true, 1]), stack![true, 1, 'x']);
    assert_eq!(seen.into_inner(), ["1", "[1, 'x']"]);
}

#[test]
fn sums_and_iteration() {
    let add_some = program! { ( i64, Option<i64> -- i64 ) if_some { + } };
    assert_eq!((add_some.call((1, Some(2))), add_some.call((1, None))), (3, 1));
    let either = program! { ( Result<usize, &str> -- usize ) if_ok { } else { apply(str::len) } };
    assert_eq!((either.call(Ok(7)), either.call(Err("abc"))), (7, 3));
    assert_leaves! { { 0 push(1..4) each { dip { 10 * } + } } => 123; }
}
