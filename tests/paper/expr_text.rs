//! Parsing and printing `Expr`.

use proptest::prelude::*;
use typed_stack::paper::compiler::Expr;

use crate::compiler::exprs;
use crate::seeded;

#[test]
fn subtraction_associates_to_the_left() {
    for text in ["3-4-5", "((3) - 4) - 5", "\u{feff}3\u{a0}−\t4 -\r\n5 "] {
        assert_eq!(text.parse::<Expr>().unwrap().to_string(), "(3 - 4) - 5");
    }
    assert_eq!("3--4".parse(), Ok(Expr::diff(Expr::Lit(3), Expr::Lit(-4))));
}

#[test]
fn errors_name_the_cause_and_the_place() {
    for (text, span, cause) in [
        ("", 0..0, "expected a number"),
        ("3 -", 3..3, "expected a number"),
        ("1 - (2 - 3", 4..5, "never closed"),
        ("1)", 1..2, "closes nothing"),
        ("(1 2)", 3..4, "expected `-` or `)`"),
        ("1 - 99999999999999999999", 4..24, "out of range"),
    ] {
        let error = text.parse::<Expr>().unwrap_err();
        assert_eq!(error.span(), span, "{text}");
        assert!(error.to_string().contains(cause), "{error}");
    }
    assert_eq!(
        "1 -\n2 + 3".parse::<Expr>().unwrap_err().to_string(),
        "expected `-` or the end\n --> line 2, column 3\n  | 2 + 3\n  |   ^"
    );
}

proptest! {
    #![proptest_config(seeded::cases(256))]

    #[test]
    fn printed_expressions_parse_back(e in exprs()) {
        prop_assert_eq!(e.to_string().parse(), Ok(e));
    }

    #[test]
    fn any_text_is_read_or_refused(text in "[-()0-9 é−\n]{0,12}") {
        match text.parse::<Expr>() {
            Ok(e) => prop_assert_eq!(e.to_string().parse(), Ok(e)),
            Err(error) => prop_assert!(text.get(error.span()).is_some()),
        }
    }
}
