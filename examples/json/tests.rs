//! The parser beside serde_json.

use std::borrow::Cow;

use proptest::prelude::*;
use serde_json::Value;

use crate::parser::document;
use crate::value::{Error, Json};

/// serde_json refuses a number that is too large for an `f64`, and so does this.
fn converted(json: Json<'_>) -> Option<Value> {
    Some(match json {
        Json::Null => Value::Null,
        Json::Bool(truth) => truth.into(),
        Json::Number(text) => Value::Number(text.parse().ok()?),
        Json::String(text) => text.into(),
        Json::Array(items) => items.into_iter().map(converted).collect::<Option<_>>()?,
        Json::Object(fields) => {
            let field = |(key, value)| Some((Cow::into_owned(key), converted(value)?));
            Value::Object(fields.into_iter().map(field).collect::<Option<_>>()?)
        }
    })
}

fn assert_agreement(text: &str) {
    let ours = document().call(text).ok().and_then(converted);
    assert_eq!(ours, serde_json::from_str(text).ok(), "{text}");
}

fn any_value() -> impl Strategy<Value = Value> {
    let leaf = prop_oneof![
        Just(Value::Null),
        any::<bool>().prop_map(Value::from),
        any::<i64>().prop_map(Value::from),
        any::<f64>().prop_map(Value::from),
        any::<String>().prop_map(Value::from),
    ];
    leaf.prop_recursive(4, 32, 5, |inner| {
        let fields = prop::collection::vec((any::<String>(), inner.clone()), 0..5);
        prop_oneof![
            prop::collection::vec(inner, 0..5).prop_map(Value::Array),
            fields.prop_map(Value::from_iter),
        ]
    })
}

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "[", "]", "{", "}", ",", ":", "\"", "\\", " ", "\n", "-", "+", ".", "e", "0", "1", "é", "null", "tru",
    "\\n", "\\/", "\\u00e9", "\\ud83d", "\\ude00", "\\ud83d\\ude00", "\\u12",
];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: prop::test_runner::RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_document_gets_the_same_value(value in any_value()) {
        assert_agreement(&format!("{value}"));
        assert_agreement(&format!("{value:#}"));
    }

    #[test]
    fn a_damaged_document_gets_the_same_verdict(
        value in any_value(),
        place: prop::sample::Index,
        piece in prop::sample::select(PIECES),
        lost in 0..2usize,
    ) {
        let text: Vec<char> = value.to_string().chars().collect();
        let (before, after) = text.split_at(place.index(text.len()));
        assert_agreement(&before.iter().copied().chain(piece.chars()).chain(after[lost..].iter().copied()).collect::<String>());
    }

    #[test]
    fn so_does_any_row_of_pieces(pieces in prop::collection::vec(prop::sample::select(PIECES), 0..5)) {
        assert_agreement(&pieces.concat());
        assert_agreement(&format!("\"{}\"", pieces.concat()));
    }
}

#[test]
fn nesting_has_the_same_limit() {
    for levels in [127, 128, 100_000] {
        assert_agreement(&("[".repeat(levels) + &"]".repeat(levels)));
    }
}

#[test]
fn a_string_without_escapes_is_borrowed() {
    assert!(matches!(document().call("\"é\""), Ok(Json::String(Cow::Borrowed("é")))));
}

#[test]
fn an_error_has_its_place() {
    let error = Error { expected: "`,` or `]`", line: 2, column: 7 };
    assert_eq!(document().call("[1,\n  \"é\" 2]"), Err(error));
    assert_eq!(document().call("1.x").unwrap_err().to_string(), "1:3: expected a digit");
}
