//! The macro and the text format cut the same characters into the same words.

use typed_stack::DynCode;
use typed_stack::code::ErrorKind;

use crate::parse;
use crate::syntax::Kind;

const PARTS: &[&str] = &[
    "1", "2", "2.5", "0x1", "e", "_", "inf", "true", "dup", "rot", "neg", "pick(1)", "-", "+", "*",
    "<", "=", "!", ".", ">", " ",
];

/// Enough operands to put before any random text of `PARTS`, so that it cannot underflow.
const OPERANDS: &str = "9 9 9 9 9 9 9 9 9";

#[test]
fn whatever_the_macro_accepts_is_the_same_words_in_text() {
    let mut accepted = 0;
    // The stride shares no factor with the number of parts, so every three of them meet.
    for number in (0..PARTS.len().pow(4)).step_by(5) {
        let soup: String =
            (0..4).map(|digit| PARTS[number / PARTS.len().pow(digit) % PARTS.len()]).collect();
        let Some(program) =
            soup.parse().ok().and_then(|tokens| parse::program(tokens).strictly().ok())
        else {
            continue;
        };
        // A suffix that is no type, or a number out of range, is left for rustc to refuse.
        let is_number = |text: &str| text.parse::<typed_stack::Value>().is_ok();
        if program
            .body
            .iter()
            .any(|word| matches!(word.kind, Kind::Literal(_)) && !is_number(&word.text))
        {
            continue;
        }
        let words: Vec<_> = program.body.iter().map(|word| word.text.as_str()).collect();
        let read = |text: &str| {
            format!("{OPERANDS} {text}")
                .parse::<DynCode>()
                .map(|code| code.to_string())
                .map_err(|error| error.kind())
        };
        let (glued, spaced) = (read(&soup), read(&words.join(" ")));
        assert_eq!(glued, spaced, "`{soup}` is {words:?} to the macro");
        assert!(matches!(glued, Ok(_) | Err(ErrorKind::TypeMismatch)), "`{soup}`");
        accepted += 1;
    }
    assert!(accepted > 400, "{accepted}");
}
