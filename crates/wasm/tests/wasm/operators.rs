//! Each operator on each type, on edge values, beside Rust's own.

use std::cell::RefCell;

use typed_stack::program;
use typed_stack_vocabulary::{Scalar, WORDS};
use typed_stack_wasm::op;

use crate::run;

thread_local! {
    /// The text of each program that the current test has run.
    static TESTED: RefCell<Vec<&'static str>> = const { RefCell::new(Vec::new()) };
}

/// Asserts that the current test has run each operator that bytecode has for `like`, but for those in `left_out`.
fn assert_all_are_tested(like: Scalar, left_out: &[&str]) {
    let programs = TESTED.take();
    let tested: Vec<_> = programs.iter().flat_map(|program| program.split_whitespace()).collect();
    let operators = WORDS.iter().filter(|word| word.operands.contains(&like)).map(|word| word.text);
    let untested: Vec<_> =
        operators.filter(|word| !tested.contains(word) && !left_out.contains(word)).collect();
    assert!(untested.is_empty(), "add a case to this test for each of {untested:?}");
}

macro_rules! edges {
    (f32) => { edges!(@ f32) };
    (f64) => { edges!(@ f64) };
    (@ $T:ident) => {
        [0.0, -0.0, 0.5, (0.5 as $T).next_down(), -2.5, 8_388_609.0, 3e9, 1e19, -1e19, $T::INFINITY, $T::NAN]
    };
    ($T:ident) => {
        [0, 1, 2, 31, 32, 63, 64, 65_536, !0, !6, $T::MAX, $T::MIN, $T::MAX / 2 + 1, $T::MAX / 65_535]
    };
}

/// Results are compared as text, in which NaN equals NaN and 0.0 differs from -0.0.
macro_rules! agree {
    (|$a:ident: $A:ident| $R:ty: $([$($words:tt)*] $expected:expr;)*) => {$({
        let mut ours = run(program! { ( $A -- _ ) $($words)* }.assemble());
        TESTED.with_borrow_mut(|tested| tested.push(stringify!($($words)*)));
        for $a in edges!($A) as [$A; _] {
            let (found, expected): (Option<$R>, Option<$R>) = (ours($a), $expected.into());
            assert_eq!(format!("{found:?}"), format!("{expected:?}"), "{:?}", ($a, stringify!($A $($words)*)));
        }
    })*};
    (|$a:ident: $A:ident, $b:ident: $B:ident| $R:ty: $([$($words:tt)*] $expected:expr;)*) => {$({
        let mut ours = run(program! { ( $A, $B -- _ ) $($words)* }.assemble());
        TESTED.with_borrow_mut(|tested| tested.push(stringify!($($words)*)));
        for ($a, $b) in (edges!($A) as [$A; _]).into_iter().flat_map(|a| (edges!($B) as [$B; _]).map(|b| (a, b))) {
            let (found, expected): (Option<$R>, Option<$R>) = (ours(($a, $b)), $expected.into());
            assert_eq!(format!("{found:?}"), format!("{expected:?}"), "{:?}", ($a, $b, stringify!($A $($words)*)));
        }
    })*};
}

macro_rules! comparisons {
    ($T:ident) => {
        agree! { |a: $T, b: $T| i32:
            [==] i32::from(a == b); [!=] i32::from(a != b); [<] i32::from(a < b);
            [<=] i32::from(a <= b); [>] i32::from(a > b); [>=] i32::from(a >= b);
            [< not] 1 - i32::from(a < b); [>= not not] i32::from(a >= b);
            [<= not if { 1_i32 } else { 0 }] 1 - i32::from(a <= b);
        }
    };
}

macro_rules! integers {
    ($($test:ident $T:ident $Count:ident;)*) => {$(
        #[test]
        fn $test() {
            comparisons!($T);
            agree! { |a: $T, b: $T| $T:
                [+] a.wrapping_add(b); [-] a.wrapping_sub(b); [*] a.wrapping_mul(b);
                [/] a.checked_div(b); [%] (b != 0).then(|| a.wrapping_rem(b));
                [min] a.min(b); [max] a.max(b); [and] a & b; [or] a | b; [xor not] !(a ^ b);
                [checked { + }] a.checked_add(b); [checked { - }] a.checked_sub(b);
                [checked { * }] a.checked_mul(b); [shr] a.wrapping_shr(b as u32);
                [checked { wrapping_add }] a.wrapping_add(b); [checked { wrapping_sub }] a.wrapping_sub(b);
                [checked { wrapping_mul }] a.wrapping_mul(b);
            }
            agree! { |a: $T, n: $Count| $T:
                [shl] a.wrapping_shl(n as u32); [shr] a.wrapping_shr(n as u32);
                [checked { rotl }] a.rotate_left(n as u32); [checked { rotr }] a.rotate_right(n as u32);
                [checked { shr }] n.try_into().ok().and_then(|n| a.checked_shr(n));
                [checked { shl }] n.try_into().ok().and_then(|n| a.checked_shl(n).filter(|it| it >> n == a));
            }
            agree! { |a: $T| i32: [0 ==] i32::from(a == 0); [0 != if { 1_i32 } else { 0 }] i32::from(a != 0); }
            agree! { |a: $T| f64: [to_f64] a as f64; }
            // `on_signs` has these two.
            assert_all_are_tested(Scalar::I64, &["neg", "abs"]);
        }
    )*};
}

integers! {
    on_i32 i32 i64;
    on_u32 u32 u64;
    on_i64 i64 i32;
    on_u64 u64 u32;
}

#[test]
fn on_signs() {
    macro_rules! signs {
        ($($T:ident)*) => {$(
            agree! { |a: $T| $T:
                [neg] a.wrapping_neg(); [abs] a.wrapping_abs();
                [checked { neg }] a.checked_neg(); [checked { abs }] a.checked_abs();
            }
        )*};
    }
    signs!(i32 i64);
}

/// `Code`'s tests hold the same table to the reference on `f64`.
#[test]
fn on_f32() {
    comparisons!(f32);
    agree! { |a: f32, b: f32| f32:
        [+] a + b; [-] a - b; [checked { * }] a * b; [/] a / b;
        [min] program! { ( f32, f32 -- f32 ) min }.call((a, b));
        [max] program! { ( f32, f32 -- f32 ) max }.call((a, b));
    }
    agree! { |a: f32| f32:
        [neg] -a; [abs] a.abs(); [sqrt] a.sqrt(); [floor] a.floor(); [ceil] a.ceil();
        [trunc] a.trunc(); [round] a.round();
    }
    agree! { |a: f32| i64: [to_i64] a as i64; [checked { to_i64 }] (a.abs() < 9e18).then_some(a as i64); }
    // WebAssembly lacks these.
    assert_all_are_tested(Scalar::F64, &["%", "pow", "sin", "cos", "tan", "exp", "ln", "log10"]);
}

#[test]
#[allow(clippy::unnecessary_cast, reason = "one macro casts every type to every type")]
fn a_cast_is_rusts() {
    macro_rules! casts {
        ($($A:ident)*) => { $(casts!($A: i32 u32 i64 u64 f32 f64);)* };
        ($A:ident: $($B:ident)*) => {$(
            let mut ours = run::<_, _, $A, $B>(op::cast::<$A, $B>());
            for a in edges!($A) as [$A; _] {
                assert_eq!(format!("{:?}", ours(a)), format!("{:?}", Some(a as $B)), stringify!($A $B));
            }
        )*};
    }
    casts!(i32 u32 i64 u64 f32 f64);
}
