//! rustc and the verifier accept the same programs.

use typed_stack::DynCode;
use typed_stack::code::ErrorKind;

use crate::{Dice, run};

const START: &str = "1i64 let(a) 2.5f64 let(b) 2.5f64 true 3i64 4i64";

#[rustfmt::skip]
const WORDS: &[&str] = &[
    "1i64", "0.5f64", "true", "dup", "drop", "swap", "over", "rot", "nip", "tuck", "2dup", "2drop", "2swap",
    "pick(3)", "roll(3)", "bury(2)", "+", "%", "max", "neg", "sqrt", "to_f64", "to_i64", "==", "xor", "not",
    "shl", "assert", "a", "b", "set(a)", "set(b)", "move(a)", "let(a)",
];

/// The words and the braces of a program. Exits end a branch, so that no word is out of reach.
fn words(dice: &mut Dice, nesting: u32, is_in_loop: bool) -> Vec<&'static str> {
    let mut all = Vec::new();
    for _ in 0..=dice.below(3) {
        let choice = if nesting == 0 { 9 } else { dice.below(12) };
        let exit =
            dice.among(&["break", "continue", "fail"][if is_in_loop { 0 } else { 2 }..]).unwrap();
        let word = dice.among(WORDS).unwrap();
        let mut block = |is_in_loop| words(dice, nesting - 1, is_in_loop);
        all.extend(match choice {
            0 => [
                vec!["true if {"],
                block(is_in_loop),
                vec!["} else {"],
                block(is_in_loop),
                vec!["}"],
            ]
            .concat(),
            1 => [vec!["true if {"], block(is_in_loop), vec![exit, "}"]].concat(),
            2 => [vec!["2i64 times {"], block(true), vec!["}"]].concat(),
            3 => [vec!["while {"], block(false), vec!["false } do {"], block(true), vec!["}"]]
                .concat(),
            4 => [vec!["loop { true if { break }"], block(true), vec!["}"]].concat(),
            5 => [vec!["dip {"], block(is_in_loop), vec!["}"]].concat(),
            _ => vec![word],
        });
    }
    all
}

fn text(words: &[&str]) -> String {
    format!("{START} {}", words.join(" "))
}

#[test]
fn a_program_and_the_same_with_one_word_changed_get_the_same_verdicts() {
    let (mut dice, mut texts) = (Dice::new(), Vec::new());
    while texts.len() < 160 {
        let mut words = words(&mut dice, 2, false);
        let place = dice.below(words.len());
        if words.len() > 4
            && WORDS.contains(&words[place])
            && text(&words).parse::<DynCode>().is_ok()
        {
            texts.push(text(&words));
            // Most changes do no harm, so a harmless one is tried again.
            for _ in 0..3 {
                words[place] = dice.among(WORDS).unwrap();
                if text(&words).parse::<DynCode>().is_err() {
                    break;
                }
            }
            texts.push(text(&words));
        }
    }
    let verdict = |text: &String| text.parse::<DynCode>().map(drop).map_err(|error| error.kind());
    assert!(texts.iter().all(|text| verdict(text) != Err(ErrorKind::Syntax)));
    assert!(texts.iter().filter(|text| verdict(text).is_err()).count() > 30);
    let check = |text: &String| {
        format!(
            "(|| assert_eq!(is_well_shaped! {{ {text} }}, {}, \"{{}}\", {text:?}))();\n",
            verdict(text).is_ok()
        )
    };
    let checks: String = texts.iter().map(check).collect();
    run(
        "verdicts.rs",
        &format!("#![allow(unused)]\nuse typed_stack::is_well_shaped;\nfn main() {{\n{checks}}}"),
    );
}
