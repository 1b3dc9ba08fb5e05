//! Sizes at which recursion would overflow the stack, and quadratic time would not end.

use typed_stack::code::{ErrorKind, MAX_MOVES, MAX_WORDS};
use typed_stack::{Code, DynCode, Fault, Stack, program};

use crate::results;

const MILLION: usize = 1_000_000;

type Step = Code<Stack![i64], Stack![i64]>;

fn nested(depth: usize, wrap: impl Fn(Step) -> Step) -> Step {
    (0..depth).fold(program! { ( i64 -- i64 ) }.compile(), |code, _| wrap(code))
}

#[test]
fn a_million_fragments_nested_to_the_left() {
    let code = nested(MILLION, |code| program! { ( i64 -- i64 ) #(code) not }.compile());
    assert_eq!((code.call(5), code.to_string().len()), (Ok(5), 14 + 4 * MILLION));
}

#[test]
fn a_million_fragments_nested_to_the_right_on_a_stack_that_deep() {
    let code = nested(MILLION, |code| program! { ( i64 -- i64 ) dup #(code) + }.compile());
    assert_eq!(code.call(1), Ok(MILLION as i64 + 1));
}

#[test]
fn blocks_nest_to_any_depth() {
    let code = nested(50_000, |code| program! { ( i64 -- i64 ) 1 times { #(code) 1 + } }.compile());
    assert_eq!(code.to_string().parse::<Step>().unwrap().call(0), Ok(50_000));
}

#[test]
fn many_branches_and_picks_over_a_deep_stack() {
    let branches = "pick(199999) 0 > if { 1 times { 1 + } } else { neg } ".repeat(20_000);
    let text = format!("{}{branches}{}", "1 ".repeat(200_000), "nip ".repeat(199_999));
    assert_eq!(results(&text), "20001");
}

#[test]
fn code_past_the_limits_is_refused() {
    let mut code = program! { ( i64 -- i64 ) neg }.compile();
    let mut nothing = program! { ( -- ) }.compile();
    for _ in 0..100 {
        code = program! { ( i64 -- i64 ) #code #code }.compile();
        nothing = program! { ( -- ) #nothing #nothing }.compile();
    }
    assert!(matches!(code.call(1), Err(Fault::TooLarge { .. })));
    assert!(code.to_string().contains(&format!("the limits are {MAX_WORDS} words")));
    assert!(code.to_string().parse::<Step>().is_err());
    assert_eq!(nothing.call(()), Ok(()));

    let rolls = "1 ".repeat(1 << 16) + &"roll(65535) ".repeat(MAX_MOVES / 65535 + 1);
    assert_eq!(rolls.parse::<DynCode>().unwrap_err().kind(), ErrorKind::TooLarge);
}

#[test]
fn many_breaks_from_deep_labels_after_a_move() {
    let (open, exits) = ("'b: { ".repeat(40_000), "false if { break 'a } ".repeat(40_000));
    let text = format!(
        "7 let(x) loop {{ move(x) 'a: {{ {open}{exits}{} }} return }}",
        "} ".repeat(40_000)
    );
    assert_eq!(results(&text), "7");
}

#[test]
fn many_exits_past_many_variables() {
    let steps: String =
        (0..20_000).map(|n| format!("{n} set($v{n}) false if {{ break 'a }} ")).collect();
    assert_eq!(results(&format!("'a: {{ {steps} }} $v0")), "0");
}
