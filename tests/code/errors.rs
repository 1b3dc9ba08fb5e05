//! What the parser and the verifier say about a mistake.

use typed_stack::code::ErrorKind::*;
use typed_stack::code::ParseError;
use typed_stack::code::Type::{Bool, F64, I64};
use typed_stack::{Code, DynCode, Stack};

fn error(text: &str) -> ParseError {
    text.parse::<DynCode>().unwrap_err()
}

#[test]
fn each_mistake_is_named_and_pointed_at() {
    for (text, kind, place, message) in [
        ("1 +", Underflow, "+", "stack underflow: `+` needs [i64, i64] but the stack holds [i64]"),
        ("1 pick(1)", Underflow, "pick(1)", "`pick(1)` needs [_, _]"),
        ("1 sqrt", TypeMismatch, "sqrt", "`sqrt` expects [f64] but finds [i64]"),
        ("1.0 2.0 shl", TypeMismatch, "shl", "expects [i64, i64] but finds [f64, f64]"),
        ("true false <", TypeMismatch, "<", "finds [bool, bool]"),
        ("while { 1 } do { }", TypeMismatch, "while", "expects [bool] but finds [i64]"),
        ("1 shape()", TypeMismatch, "shape", "expects [] but finds [i64]"),
        ("true if { 1 }", BranchMismatch, "if", "the first leaves [i64] and the second []"),
        ("1 times { 1 }", LoopMismatch, "times", "a turn starts from [] but leaves [i64]"),
        (
            "( -- f64 ) 1",
            SignatureMismatch,
            "( -- f64 )",
            "declares [f64] but the program leaves [i64]",
        ),
        ("1,5 +", InvalidNumber, "1,5", "write a decimal point as in `1.5`"),
        ("1,000,000", InvalidNumber, "1,000,000", "group digits as in `1_000`"),
        ("9223372036854775808", InvalidNumber, "9223372036854775808", "out of range"),
        ("0xFFFFFFFFFFFFFFFF", InvalidNumber, "0xFFFFFFFFFFFFFFFF", "out of range"),
        ("1e999", InvalidNumber, "1e999", "out of range"),
        ("1e-999", InvalidNumber, "1e-999", "out of range"),
        ("0x-5", InvalidNumber, "0x-5", "is not a number"),
        ("1 2+", InvalidNumber, "2+", "separated by spaces"),
        ("/* c */", UnknownWord, "/*", "a comment starts with `//`"),
        ("# c", UnknownWord, "#", "a comment starts with `//`"),
        ("( a comment )", UnknownWord, "a", "a comment starts with `//`"),
        ("true if 1 then", Syntax, "1", "`if { … } else { … }`"),
        ("1 >r", UnknownWord, ">r", "`dip { … }`"),
        ("3 for", UnknownWord, "for", "`10 times { … }`"),
        ("1 2 3 -rot", UnknownWord, "-rot", "`bury(2)`"),
        ("0xFFFF_FFFF_FFFF_FFFF", InvalidNumber, "0xFFFF_FFFF_FFFF_FFFF", "is written `-1`"),
        ("1 let(a) true set(a)", TypeMismatch, "set(a)", "`set(a)` expects [i64] but finds [bool]"),
        ("1 set(a)", UnknownWord, "a", "unknown name `a`"),
        ("1 let(a) move(a) a", Moved, "a", "`a` uses a name whose value has been moved"),
        ("1 let(a) true if { move(a) drop }", Moved, "move(a)", "`a` is moved in one branch only"),
        ("1 let(a) 2 times { move(a) drop }", Moved, "move(a)", "`move(a)` is inside a loop"),
        ("2 times { 1 break }", ExitMismatch, "break", "must leave [] but the stack holds [i64]"),
        ("2 times { break 1 }", Syntax, "1", "can never run"),
        ("def f ( -- ) { 1 }", SignatureMismatch, "( -- )", "leaves [i64]"),
        ("1 dpu", UnknownWord, "dpu", "did you mean `dup`?"),
        ("1 1 2dpu", UnknownWord, "2dpu", "did you mean `2dup`?"),
        ("1 1 =", UnknownWord, "=", "did you mean `==`?"),
        ("apply(f)", UnknownWord, "apply", "works in `program!` but not in text"),
        ("( i32 -- )", UnknownWord, "i32", "unknown type"),
        ("( i64 )", Syntax, ")", "expected a type or `--`"),
        ("1, 2", Syntax, ",", "not commas"),
        ("1 ( one )", Syntax, "(", "a comment starts with"),
        ("true if {", Syntax, "{", "never closed"),
        ("}", Syntax, "}", "closes no block"),
        ("true if 1", Syntax, "1", "expected `{`"),
        (
            "while { true }\n",
            Syntax,
            "",
            "expected `do` after the condition of a `while`, found the end",
        ),
        ("else { }", Syntax, "else", "must follow"),
        ("1 pick(-1)", Syntax, "-1", "from 0 up"),
        ("1 roll(99999999999)", TooLarge, "99999999999", "at most 16777216"),
    ] {
        let error = error(text);
        assert_eq!((error.kind(), &text[error.span()]), (kind, place), "{text}");
        assert!(error.to_string().contains(message), "{error}");
    }
}

#[test]
fn an_error_has_its_place_and_both_stacks() {
    let error = error("\u{feff}true\r\n\u{a0}2.0 swap *");
    assert_eq!((error.line(), error.column()), (2, 11));
    assert_eq!(error.expected(), Some(&[Some(F64), Some(F64)][..]));
    assert_eq!(error.actual(), Some(&[F64, Bool][..]));
    assert!(error.to_string().ends_with("\n  |  2.0 swap *\n  |           ^"), "{error}");
}

#[test]
fn text_cannot_contradict_its_rust_type() {
    type Step = Code<Stack![i64], Stack![i64]>;
    assert!("( i64 -- i64 ) neg".parse::<Step>().is_ok());
    for text in ["( f64 -- i64 ) to_i64", "( i64 -- f64 ) to_f64", "to_f64", "dup"] {
        let error = text.parse::<Step>().unwrap_err();
        assert_eq!((error.kind(), error.expected()), (SignatureMismatch, Some(&[Some(I64)][..])));
    }
}

#[test]
fn a_message_about_deep_stacks_is_short_and_says_where_they_differ() {
    let text = format!("{} true if {{ dip(500) {{ to_f64 }} }}", "1 ".repeat(1000));
    let message = error(&text).to_string();
    assert!(message.len() < 400 && message.contains("they differ at place 500"), "{message}");
    assert!(!error("1 sqrt").to_string().contains("differ"));
}
