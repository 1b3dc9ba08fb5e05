//! Text as people type it, and as code prints it.

use proptest::prelude::*;
use typed_stack::{DynCode, Value, program};

use crate::{random, results, seeded};

#[test]
fn text_is_taken_as_people_type_it() {
    for (text, expected) in [
        ("", ""),
        ("\u{feff}1\r\n2\t+\u{a0}3\u{202f}*\r\n", "9"),
        ("( -- I64 Bool ) 2 DUP * TRUE", "4 true"),
        ("(--i64,f64,)1 2.0", "1 2.0"),
        ("1 // one }\n2 \\ two {\r3//three", "1 2 3"),
        ("8 2 2 / /", "8"),
        ("true if{1}else{2}dip{3}dip (2){4}pick( 0 )", "4 3 1 1"),
        ("1_000 0xFF -0Xff 0b101 0o17 +2 007 3i64", "1000 255 -255 5 15 2 7 3"),
        (".5 -.5 5. 1e3 1.5E-2 1_0.0 2f64", "0.5 -0.5 5.0 1000.0 0.015 10.0 2.0"),
        ("−4 1 − 1e−1 −INF NaN", "-5 0.1 -inf nan"),
        ("-9223372036854775808 0.0e-999 5e-324", "-9223372036854775808 0.0 5e-324"),
    ] {
        assert_eq!(results(text), expected, "{text:?}");
    }
}

/// Stored text must keep its meaning in every release, so this one is never edited.
#[test]
fn the_whole_format_reads_and_prints() {
    let text = "( i64, f64 -- i64, bool ) dup drop swap over rot nip tuck 2dup 2drop 2dup 2swap \
                2over 2drop 2drop pick(1) roll(2) bury(1) drop 2drop neg abs sqrt floor ceil 1.5 + \
                to_i64 to_f64 to_i64 2 * 1 - 1 / 9 % 7 min 0 max 7 and 8 or 1 xor not 1 shl 1 shr \
                while { dup 0 < } do { 2 times { 1 + } } dup 1 <= dip { dup 0 > } == if { 1 } \
                else { 2 } dip(2) { } 2 >= true != false if { }";
    let code: DynCode = text.parse().unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(code.to_string(), text);
    assert_eq!(
        code.run(&[Value::I64(1), Value::F64(9.0)]),
        Ok(vec![Value::I64(1), Value::Bool(true)])
    );
}

#[test]
fn a_value_parses_as_a_literal() {
    assert_eq!(" −0x10 ".parse(), Ok(Value::I64(-16)));
    for text in ["", "dup", "1 2", "1,5"] {
        assert!(text.parse::<Value>().is_err(), "{text:?}");
    }
}

#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    "(", ")", "--", "{", "}", ",", "i64", "bool", "if {", "} else {", "while {", "} do {", "times {",
    "dip", "dip(2) {", "pick(", "roll(1)", "bury(9)", "shape(", "1", "0", "-", "2.5", "true", "dup",
    "drop", "swap", "+", "/", "<", "0x", "e", "_", ".", "−", "é", "\u{feff}", "\\", "\r", "\n", " ", " ",
    "let(n0)", "n0", "set(n0)", "move(n0)", "$v", "set($v)", "break", "return", "def", "f0", "#{", ":",
    "\"", "checked {", "assert",
];

fn parses_or_points_into(text: &str) -> Result<(), TestCaseError> {
    let dictionary = random::dictionary();
    match dictionary.parse(text) {
        Ok(code) => prop_assert!(dictionary.parse(&code.to_string()).is_ok(), "{code}"),
        Err(error) => {
            prop_assert!(text.get(error.span()).is_some() && error.to_string().contains('^'))
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded::cases(1000))]

    #[test]
    fn printed_code_parses_back(case in random::programs()) {
        let code = case.code();
        let reread = random::dictionary().parse(&code.to_string()).unwrap();
        prop_assert_eq!(reread.to_string(), code.to_string());
        let outcome = |code: &DynCode| format!("{:?}", code.run_with_fuel(&case.args, 50).ok());
        prop_assert_eq!(outcome(&reread), outcome(&code));
    }

    #[test]
    fn every_number_survives_printing(n: i64, x in prop::num::f64::ANY) {
        let printed = program! { push(n) push(x) }.compile().to_string();
        prop_assert_eq!(results(&printed), format!("{n} {x:?}").to_lowercase());
    }

    #[test]
    fn no_text_panics(text in any::<String>()) {
        parses_or_points_into(&text)?;
    }

    #[test]
    fn no_jumble_of_words_panics(parts in prop::collection::vec(prop::sample::select(FRAGMENTS), 0..16)) {
        parses_or_points_into(&parts.concat())?;
        parses_or_points_into(&parts.join(" "))?;
    }

    #[test]
    fn no_damaged_program_panics(case in random::programs(), at: prop::sample::Index, new in prop::sample::select(FRAGMENTS)) {
        let text = case.text();
        let mut words: Vec<&str> = text.split(' ').collect();
        *at.get_mut(&mut words) = new;
        parses_or_points_into(&words.join(" "))?;
    }
}
