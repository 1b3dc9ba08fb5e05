//! Long, deep and nested programs build at the default recursion limit.

use typed_stack::word::{If, Lit, Neg, Times};
use typed_stack::{Program, Stack, program};

/// Doubles the words once for each `x`, and puts them between the other two lists.
macro_rules! repeated {
    ([$($before:tt)*] [$($words:tt)*] [$($after:tt)*]) => { program! { $($before)* $($words)* $($after)* } };
    ($before:tt [$($words:tt)*] $after:tt x $($more:tt)*) => {
        repeated!($before [$($words)* $($words)*] $after $($more)*)
    };
}

#[test]
fn four_thousand_words() {
    assert_eq!(repeated!([( i64 -- i64 )] [1 +] [] x x x x x x x x x x x).call(0), 2048);
}

#[test]
fn a_stack_sixty_four_deep() {
    let count_up = repeated!([0_i64] [dup 1 +] [roll(64) drop bury(63) dip(63) { 100 * } pick(63)] x x x x x x);
    let sum = repeated!([#count_up] [+] [] x x x x x x);
    assert_eq!(sum.call(()), (1..64).sum::<i64>() + 2 * 6400);
}

#[test]
fn blocks_sixteen_deep() {
    macro_rules! nested {
        ([$($words:tt)*]) => { program! { ( i64 -- i64 ) $($words)* } };
        ([$($words:tt)*] x $($more:tt)*) => {
            nested!([true if { 2 times { 0 dip { true while { } do { $($words)* false } } + } }] $($more)*)
        };
    }
    assert_eq!(nested!([1 +] x x x x).call(0), 16);
}

#[test]
fn moves_that_reach_past_a_hundred_values() {
    macro_rules! far {
        ([$($ones:tt)*] [$($sums:tt)*]) => {
            program! {
                7_i64 $($ones)* 1 2 roll(122) true if { neg } bury(100) dip(100) { 3 * } pick(100)
                dip { $($sums)* + + }
            }
        };
        ([$($ones:tt)*] [$($sums:tt)*] x $($more:tt)*) => {
            far!([$($ones)* 1 1 1 1 1 1 1 1 1 1 1 1] [$($sums)* + + + + + + + + + + + +] $($more)*)
        };
    }
    assert_eq!(far!([] [] x x x x x x x x x x).call(()), (123 - 21, -21));
}

#[test]
fn blocks_fifty_deep_from_the_builder() {
    macro_rules! nested {
        ($word:expr;) => { $word };
        ($word:expr; x $($more:tt)*) => {
            nested!((Lit(true), If((Lit(1), Times((Lit(false), If((), (Lit(1), Times((Lit(true), If($word, ())))))))), ())); $($more)*)
        };
    }
    assert_eq!(Program::<Stack![i64]>::new().then(nested!(Neg; x x x x x x x x x x)).call(7), -7);
}

/// Wraps the words in braces after `$open`, once for each dot.
macro_rules! wrapped {
    ([$($open:tt)*] [$($words:tt)*]) => {
        program! { ( i64 -- i64 ) $($words)* }
    };
    ([$($open:tt)*] [$($words:tt)*] . $($dots:tt)*) => {
        wrapped!([$($open)*] [$($open)* { $($words)* }] $($dots)*)
    };
}

#[test]
fn sixty_blocks_nest() {
    let program = wrapped!([1 + true if] []
        . . . . . . . . . . . . . . . . . . . .
        . . . . . . . . . . . . . . . . . . . .
        . . . . . . . . . . . . . . . . . . . .
    );
    assert_eq!(program.call(0), 60);
}

#[test]
fn forty_blocks_with_names_nest() {
    let program = wrapped!([let(n) n 1 + true if] []
        . . . . . . . . . . . . . . . . . . . .
        . . . . . . . . . . . . . . . . . . . .
    );
    assert_eq!(program.call(0), 40);
}

#[test]
fn a_stack_holds_129_values() {
    macro_rules! twice {
        ([$($up:tt)*] [$($down:tt)*]) => { program! { ( i64 -- i64 ) $($up)* $($down)* } };
        ([$($up:tt)*] [$($down:tt)*] . $($dots:tt)*) => {
            twice!([$($up)* $($up)*] [$($down)* $($down)*] $($dots)*)
        };
    }
    assert_eq!(twice!([dup] [+] . . . . . . .).call(1), 129);
}

/// If each level tripled the type, this would never finish building.
#[test]
fn thirty_programs_splice_one_another() {
    macro_rules! deeper {
        ($($level:literal)*) => {{
            let last = program! { ( i64 -- i64 ) };
            $(let last = program! { ( i64 -- i64 ) #last $level + };)*
            last
        }};
    }
    let sum =
        deeper!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30);
    assert_eq!(sum.call(0), 465);
}
