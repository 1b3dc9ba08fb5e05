//! One list of programs, fed both to rustc and to the verifier.

use typed_stack::{DynCode, is_well_shaped, program};

macro_rules! well_shaped {
    ($({ $($text:tt)* })*) => {$(
        assert!(is_well_shaped! { $($text)* });
        let parsed: DynCode = stringify!($($text)*).parse().unwrap_or_else(|error| panic!("{error}"));
        assert_eq!(program! { $($text)* }.compile().to_string(), parsed.to_string());
    )*};
}

macro_rules! ill_shaped {
    ($($Kind:ident { $($text:tt)* })*) => {$(
        let text = stringify!($($text)*);
        assert!(!is_well_shaped! { $($text)* }, "{text}");
        let kind = text.parse::<DynCode>().unwrap_err().kind();
        assert_eq!(kind, typed_stack::code::ErrorKind::$Kind, "{text}");
    )*};
}

#[test]
fn both_accept_these_and_make_the_same_code() {
    well_shaped! {
        {}
        { 3 4 - true 2.5 inf nan }
        { ( i64, f64 -- f64, i64 ) swap }
        { ( i64 f64 bool -- f64 bool i64 i64 ) rot dup }
        { ( i64 f64 -- f64 f64 ) over drop tuck nip }
        { ( i64 f64 bool bool -- bool bool i64 f64 ) 2swap 2over 2dup 2drop 2drop }
        { ( i64 f64 bool -- i64 f64 bool i64 ) roll(2) bury(2) pick(2) roll(0) }
        { ( i64 -- i64 ) 1 + 2 - 3 * 4 / 5 % neg abs 6 min 7 max }
        { ( f64 -- f64 ) 1.0 + 2.0 - 3.0 * 4.0 / neg abs 6.0 min 7.0 max sqrt floor ceil }
        { ( i64 -- i64 ) to_f64 to_i64 1 and 2 or 3 xor not 4 shl 5 shr }
        { ( i64 f64 -- bool ) 0.0 <= swap 1 > and true or false xor not true != }
        { ( i64 i64 -- bool ) 2dup < dip { 2dup >= dip { == } == } != }
        { ( bool -- i64 ) if { 1 } else { 2 } }
        { ( i64 bool -- f64 ) if { to_f64 } else { drop 0.5 } }
        { ( i64 -- i64 ) dup 0 < if { neg } }
        { ( i64 -- f64 ) while { to_f64 dup 9.0 < } do { to_i64 1 + } }
        { ( f64 i64 -- f64 ) times { 2.0 * } }
        { ( x: f64, y: f64 -- z: f64 ) x round trunc sin cos tan exp ln log10 y pow y % }
        { ( i64 -- i64 ) let(a) a 1 + set(a) checked { move(a) neg } true assert("sure") }
        { ( i64 -- i64 ) 3 times { dup 0 < if { break } dup 9 > if { continue } #{ 1 + return } } return }
        { ( i64 i64 f64 bool -- i64 f64 bool ) dip(2) { + } dip(0) { } shape(i64, f64, bool) }
    }
}

#[test]
fn both_reject_these() {
    ill_shaped! {
        Underflow { dup }
        Underflow { ( i64 -- i64 ) + }
        Underflow { ( i64 i64 -- i64 i64 ) rot }
        Underflow { ( i64 i64 i64 -- ) 2over }
        Underflow { ( i64 i64 -- i64 i64 i64 ) pick(2) }
        Underflow { ( i64 -- i64 ) roll(1) }
        Underflow { ( i64 -- i64 ) bury(1) }
        Underflow { ( i64 -- i64 ) dip { drop } }
        Underflow { ( i64 -- i64 ) dip(2) { } }
        Underflow { if { } }
        Underflow { times { } }
        Underflow { while { } do { } }
        Underflow { false if { drop } }
        TypeMismatch { ( i64 f64 -- f64 ) + }
        TypeMismatch { ( bool bool -- bool ) + }
        TypeMismatch { ( i64 bool -- bool ) == }
        TypeMismatch { ( f64 f64 -- f64 ) and }
        TypeMismatch { ( f64 i64 -- f64 ) shl }
        TypeMismatch { ( i64 -- i64 ) sqrt }
        TypeMismatch { ( i64 -- i64 ) to_i64 }
        TypeMismatch { ( f64 -- f64 ) to_f64 }
        TypeMismatch { ( f64 -- f64 ) not }
        TypeMismatch { ( bool -- bool ) neg }
        TypeMismatch { ( i64 -- ) if { } }
        TypeMismatch { ( f64 -- ) times { } }
        TypeMismatch { ( i64 -- i64 ) while { dup } do { } }
        TypeMismatch { ( i64 bool -- i64 bool ) shape(bool) }
        BranchMismatch { true if { 1 } }
        BranchMismatch { true if { 1 } else { 1.0 } }
        BranchMismatch { ( i64 f64 -- f64 i64 ) true if { swap } }
        LoopMismatch { 0 times { true } }
        LoopMismatch { ( i64 -- i64 ) while { false } do { to_f64 } }
        LoopMismatch { while { 1.0 true } do { } }
        ExitMismatch { 2 times { true break } }
        ExitMismatch { ( -- ) true return }
        Moved { true let(a) move(a) a }
        Moved { true let(a) a if { move(a) drop } }
        SignatureMismatch { ( -- ) true }
        SignatureMismatch { ( i64 -- i64 ) to_f64 }
        SignatureMismatch { ( i64 -- i64 ) drop }
    }
}
