//! A panic has the file, the line and the column of its word.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Once;

use typed_stack::{define, program};

thread_local!(static PLACE: Cell<Option<(bool, u32, u32)>> = const { Cell::new(None) });

/// The text of this file from the place at which `run` panics to the next space.
fn blamed<T>(run: impl FnOnce() -> T) -> &'static str {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            PLACE.set(panic.location().map(|at| (at.file() == file!(), at.line(), at.column())));
            usual(panic);
        }));
    });
    assert!(catch_unwind(AssertUnwindSafe(run)).is_err());
    let (is_here, line, column) = PLACE.get().unwrap();
    assert!(is_here, "the panic is in another file");
    let line = include_str!("places.rs").lines().nth(line as usize - 1).unwrap();
    line[column as usize - 1..].split(' ').next().unwrap()
}

#[test]
fn each_word_is_the_place_of_its_panic() {
    assert_eq!(blamed(|| program! { 1 2 + 0 / }.call(())), "/");
    assert_eq!(blamed(|| program! { 1 0 % }.call(())), "%");
    assert_eq!(blamed(|| program! { checked { 1_u8 2 + 4 - } }.call(())), "-");
    assert_eq!(blamed(|| program! { checked { 1e30 to_i64 } }.call(())), "to_i64");
    assert_eq!(blamed(|| program! { ( xs: [u8; 1] -- u8 ) 1 at(xs) }.call([0])), "at(xs)");
    assert_eq!(blamed(|| program! { ( xs: &mut [u8] -- ) 0 1 put(xs) }.call(&mut [0])), "put(xs)");
    assert_eq!(blamed(|| program! { false assert }.call(())), "assert");
    assert_eq!(blamed(|| program! { 1 drop fail }.call(())), "fail");
    assert_eq!(blamed(|| program! { ( -- u8 ) 1 todo * }.call(())), "todo");
}

#[test]
#[cfg(debug_assertions)]
fn so_is_an_operator_that_overflows() {
    assert_eq!(blamed(|| program! { 200_u8 2 * }.call(())), "*");
    assert_eq!(blamed(|| program! { -128_i8 neg }.call(())), "neg");
    assert_eq!(blamed(|| program! { -128_i8 abs }.call(())), "abs");
    assert_eq!(blamed(|| program! { 1_u8 8 shl }.call(())), "shl");
    assert_eq!(blamed(|| program! { 1_u8 -1 shr }.call(())), "shr");

    let least = program! { -128_i8 };
    assert_eq!(blamed(|| program! { #least neg }.call(())), "neg");
    assert_eq!(blamed(|| program! { #least abs }.call(())), "abs");
    assert_eq!(blamed(|| program! { #least 8 shl }.call(())), "shl");
    assert_eq!(blamed(|| program! { #least 8 shr }.call(())), "shr");
}

#[test]
fn so_is_a_word_inside_a_splice_or_a_block() {
    define! { def inverse ( i64 -- i64 ) { 1 swap / } }
    let less = program! { ( u8 -- u8 ) 1 - };
    assert_eq!(blamed(|| program! { 0 #inverse }.call(())), "/");
    assert_eq!(blamed(|| program! { checked { 0 #less } }.call(())), "-");
    assert_eq!(blamed(|| program! { 0 #typed_stack::combinator::keep { dup % } }.call(())), "%");
}

#[test]
fn so_is_a_word_of_a_program_that_is_run_by_its_tree() {
    assert_eq!(blamed(|| program! { ( _ -- _ ) 0 / }.call(1)), "/");
    assert_eq!(blamed(|| program! { ( xs: &'static [u8] -- u8 ) 1 at(xs) }.call(&[0])), "at(xs)");
    assert_eq!(blamed(|| program! { ( _ -- ) assert }.call(false)), "assert");
}

#[test]
#[cfg(feature = "code")]
fn so_is_spliced_code_that_faults() {
    let code = program! { ( i64 -- i64 ) 0 / }.compile();
    assert_eq!(blamed(|| program! { 1 #code }.call(())), "code");
}

#[test]
#[should_panic(expected = "assertion failed: 3 is not even")]
fn a_message_can_show_names() {
    let even = program! { ( n: u8 -- ) n 2 % 0 == assert(format!("{n} is not even")) n 9 > if { fail("{} is large", n) } };
    even.call(2);
    even.call(3);
}
