//! `loop`, `fail` and labels.

use typed_stack::{Mistake, first_mistake, program};

#[test]
fn a_loop_without_a_break_fits_any_stack() {
    let root = program! { ( n: i64 -- i64, bool ) 0 let(i) loop { i i * n >= if { i i i * n == return } i 1 + set(i) } };
    assert_eq!([root.call(49), root.call(50)], [(7, true), (8, false)]);
}

#[test]
#[should_panic(expected = "negative")]
fn a_branch_that_fails_fits_any_stack() {
    let twice = program! { ( i64 -- i64, i64 ) dup 0 < if { fail("negative") } else { dup } };
    assert_eq!(twice.call(2), (2, 2));
    twice.call(-2);
}

#[test]
fn an_exit_goes_to_its_label() {
    let count = program! { 0 9 'rows: times { 9 times { 1 + dup 4 == if { continue 'rows } dup 15 == if { break 'rows } } 1 + } };
    assert_eq!(count.call(()), 15);
    let sign = program! { ( n: i64 -- i64 ) 'sign: { n 0 < if { -1 break 'sign } n 0 > if { 1 break 'sign } 0 } 10 * };
    assert_eq!([-5, 0, 5].map(|n| sign.call(n)), [-10, 0, 10]);
}

#[test]
fn first_mistake_answers_for_them() {
    let word = |mistake: Option<(Mistake, &'static str)>| mistake.map(|found| found.1);
    assert_eq!(word(first_mistake! { 1 loop { true if { break } } }), None);
    assert_eq!(word(first_mistake! { 1 loop { true if { break } dup } }), Some("loop"));
    assert_eq!(word(first_mistake! { 1 'a: loop { 2 loop { break 'a } } }), Some("break 'a"));
    assert_eq!(word(first_mistake! { true if { fail } else { 1 } + }), Some("+"));
}
