//! Reading literals.

use std::num::IntErrorKind;
use std::ops::Range;
use std::str::FromStr;

use super::ParseError;
use super::lexer::{Lexer, Token};
use crate::code::bytecode::{ErrorKind, Value};

const MALFORMED: &str = "is not a number, and words are separated by spaces";
const BIG_INTEGER: &str = "is out of range: an `i64` lies between -9223372036854775808 and \
                           9223372036854775807; for a float, add `.0`";
const BIG_FLOAT: &str = "is out of range: the largest `f64` is about 1.8e308; infinity is `inf`";
const TINY_FLOAT: &str = "is out of range: the smallest `f64` above zero is 5e-324";

/// The value of a token, or `None` if it does not even look like a literal.
pub(super) fn literal(lexer: &Lexer<'_>, token: &Token<'_>) -> Result<Option<Value>, ParseError> {
    let value = element(lexer, token);
    match joined_by_commas(lexer, token) {
        Some(span) if !matches!(value, Ok(None)) => Err(comma_error(lexer, &span)),
        _ => value,
    }
}

/// The span of a number such as `1,5`, if a comma and a digit directly follow the token.
pub(super) fn joined_by_commas(lexer: &Lexer<'_>, token: &Token<'_>) -> Option<Range<usize>> {
    let after = lexer.text[token.span.end..].strip_prefix(',')?;
    after.starts_with(|c: char| c.is_ascii_digit()).then(|| {
        let beyond = after.trim_start_matches(|c: char| c.is_ascii_digit() || c == ',' || c == '.');
        token.span.start..lexer.text.len() - beyond.len()
    })
}

pub(super) fn comma_error(lexer: &Lexer<'_>, span: &Range<usize>) -> ParseError {
    let message = format!(
        "`{}` has a comma in it: write a decimal point as in `1.5`, group digits as in `1_000`, \
         and separate numbers with spaces",
        lexer.quote(span)
    );
    lexer.error(ErrorKind::InvalidNumber, message, span)
}

/// A [`literal`] in a list, where a comma may follow it directly.
pub(super) fn element(lexer: &Lexer<'_>, token: &Token<'_>) -> Result<Option<Value>, ParseError> {
    let text = &*token.text;
    let magnitude = text.strip_prefix(['+', '-']).unwrap_or(text);
    let negative = text.starts_with('-');
    let digits = magnitude.strip_prefix('.').unwrap_or(magnitude);
    let value = match (text, magnitude) {
        ("true" | "false", _) => Ok(Value::Bool(text == "true")),
        (_, "inf") => Ok(Value::F64(if negative { f64::NEG_INFINITY } else { f64::INFINITY })),
        (_, "nan") => Ok(Value::F64(f64::NAN)),
        _ if !digits.starts_with(|c: char| c.is_ascii_digit()) => return Ok(None),
        _ => number(negative, magnitude),
    };
    let invalid = |span: &Range<usize>, reason: &str| {
        lexer.error(ErrorKind::InvalidNumber, format!("`{}` {reason}", lexer.quote(span)), span)
    };
    value.map(Some).map_err(|reason| match (reason, radix(&magnitude.replace('_', ""))) {
        (BIG_INTEGER, Some((digits, radix))) => match u64::from_str_radix(digits, radix) {
            Ok(bits) if !negative => {
                let same = bits.cast_signed();
                invalid(
                    &token.span,
                    &format!("is out of range: the `i64` with these bits is written `{same}`"),
                )
            }
            _ => invalid(&token.span, "is out of range: an `i64` has 63 bits and a sign"),
        },
        _ => invalid(&token.span, reason),
    })
}

/// The digits and the radix of an integer that is not decimal.
fn radix(plain: &str) -> Option<(&str, u32)> {
    let integer = plain.strip_suffix("i64").unwrap_or(plain);
    [("0x", 16), ("0o", 8), ("0b", 2)]
        .into_iter()
        .find_map(|(prefix, radix)| Some((integer.strip_prefix(prefix)?, radix)))
}

fn number(negative: bool, magnitude: &str) -> Result<Value, &'static str> {
    let plain = magnitude.replace('_', "");
    let integer_part = plain.strip_suffix("i64");
    if let Some((digits, radix)) = radix(&plain) {
        return integer(negative, digits, radix);
    }
    match (integer_part, plain.strip_suffix("f64")) {
        (Some(digits), _) => integer(negative, digits, 10),
        (_, Some(digits)) => float(negative, digits),
        _ if plain.contains(['.', 'e']) => float(negative, &plain),
        _ => integer(negative, &plain, 10),
    }
}

fn integer(negative: bool, digits: &str, radix: u32) -> Result<Value, &'static str> {
    if !digits.chars().all(|c| c.is_digit(radix)) {
        return Err(MALFORMED);
    }
    let magnitude = i128::from_str_radix(digits, radix).map_err(|error| match error.kind() {
        IntErrorKind::PosOverflow => BIG_INTEGER,
        _ => MALFORMED,
    })?;
    i64::try_from(if negative { -magnitude } else { magnitude })
        .map(Value::I64)
        .or(Err(BIG_INTEGER))
}

fn float(negative: bool, digits: &str) -> Result<Value, &'static str> {
    let magnitude: f64 = digits.parse().or(Err(MALFORMED))?;
    let written_as_zero = digits.chars().take_while(|&c| c != 'e').all(|c| matches!(c, '0' | '.'));
    if magnitude.is_infinite() {
        Err(BIG_FLOAT)
    } else if magnitude == 0.0 && !written_as_zero {
        Err(TINY_FLOAT)
    } else {
        Ok(Value::F64(if negative { -magnitude } else { magnitude }))
    }
}

/// Reads one literal, in any form that a program may have it.
impl FromStr for Value {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let mut lexer = Lexer::new(text);
        let token = lexer.next();
        let value = literal(&lexer, &token)?;
        let value = value.ok_or_else(|| lexer.unexpected(&token, "a number, `true` or `false`"))?;
        match lexer.next() {
            rest if rest.text.is_empty() => Ok(value),
            rest => Err(lexer.unexpected(&rest, "nothing after the value")),
        }
    }
}
