//! `is_well_shaped!`, on what only `Program` has. The text language is covered in `tests/code`.

use typed_stack::{is_well_shaped, program};

struct Token;

/// Each line is a rejected program and its accepted twin.
macro_rules! assert_twins {
    ($({ $($bad:tt)* } { $($good:tt)* })*) => {$(
        assert!(!is_well_shaped! { $($bad)* }, "{}", stringify!($($bad)*));
        assert!(is_well_shaped! { $($good)* }, "{}", stringify!($($good)*));
    )*};
}

#[test]
fn every_kind_of_mistake_is_an_answer() {
    let square = program! { ( i64 -- i64 ) dup * };
    assert_twins! {
        { ( Token -- Token, Token ) dup } { ( &Token -- &Token, &Token ) dup }
        { ( Token, Token -- Token ) max } { ( char, char -- char ) max }
        { drop 1 2 min } { 1 2 min }
        { push(Token) } { apply(|| Token) }
        { true #square } { 1 #square }
        { 1 #(5) } { 1 #(square.then(square)) }
        { 1u8 apply(str::len) } { "a" apply(str::len) }
        { apply(|n: i64| n) } { 1 apply(|n| n + 1) }
        { 1 pack(2) } { 1 2 pack(2) }
        { 1 unpack } { push((1,)) unpack }
        { push(square) call } { 1 push(square) call }
        { 1 if_some { drop } } { push(Some(1)) if_some { drop } }
        { ( Result<u8, u8> -- ) if_ok { drop } } { ( Result<u8, u8> -- ) if_ok { drop } else { drop } }
        { push([1]) each { } } { push([1]) each { drop } }
        { ( -- u8 ) 1 1i64 + } { ( -- u8 ) 1 1 + }
        { ( u8 -- u8 ) neg } { ( i8 -- i8 ) neg }
    }
}

#[test]
fn it_does_not_run_the_program() {
    assert!(is_well_shaped! { while { true } do { 1 0 / drop } });
}
