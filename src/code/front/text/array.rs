//! Reading the declarations of arrays.

use super::lexer::{Lexer, Token};
use super::name::{name, name_at};
use super::{ParseError, Span, literal};
use crate::code::bytecode::{Array, Contents, ErrorKind, Limit, Type, Value};

/// How many elements the arrays of a text may have, and how many the earlier ones have taken.
#[derive(Clone, Copy)]
pub(super) struct Allowance {
    pub most: usize,
    pub taken: usize,
}

impl Allowance {
    /// Refuses an array of this length, at `span`, if there is no room for it.
    fn admit(self, length: usize, lexer: &Lexer<'_>, span: &Span) -> Result<(), ParseError> {
        if length <= self.most - self.taken {
            return Ok(());
        }
        Err(lexer.error(ErrorKind::TooLarge, Limit::Elements(self.most).to_string(), span))
    }
}

pub(super) struct Declaration {
    pub array: Array,
    pub name: Span,
    /// Whether it stands in for an array of the host.
    pub is_lent: bool,
}

/// Whether `array name:` comes next. In any other company, `array` is a name like another.
pub(super) fn is_next(lexer: &Lexer<'_>) -> bool {
    let mut ahead = lexer.clone();
    ahead.accept("array").is_some() && {
        let name = ahead.next();
        matches!(name_at(&ahead, &name.span), Ok(Some(_))) && ahead.is_next(":")
    }
}

/// Passes over the declaration that [`is_next`], which has been read before.
pub(super) fn skip(lexer: &mut Lexer<'_>) -> bool {
    declaration(lexer, &mut Allowance { most: usize::MAX, taken: 0 }).is_ok()
}

/// Reads the declaration that [`is_next`]. It stops at the first element that is past the allowance.
pub(super) fn declaration(
    lexer: &mut Lexer<'_>,
    allowance: &mut Allowance,
) -> Result<Declaration, ParseError> {
    let [_, named, _] = [(); 3].map(|()| lexer.next());
    let name = name(lexer, &named)?.into();
    lexer.is_in_declaration = true;
    let is_lent = lexer.accept("lent").is_some();
    lexer.expect("[", "and a type, as in `array xs: [i64; 10]`")?;
    let token = lexer.next();
    let ty = Type::ALL.into_iter().find(|ty| ty.name() == token.text);
    let ty = ty.ok_or_else(|| lexer.unexpected(&token, "`i64`, `f64` or `bool`"))?;
    let declared = lexer.accept(";").map(|_| length(lexer)).transpose()?;
    lexer.expect("]", "after the type and the length")?;
    // An empty array takes memory too.
    allowance.admit(declared.unwrap_or(0).max(1), lexer, &named.span)?;

    // What follows may be any word, such as `==`.
    lexer.is_in_declaration = false;
    let next = lexer.clone().next();
    let contents = match declared {
        Some(_) if !next.text.starts_with('=') || next.text == "==" => Contents::Zeros,
        _ => contents(lexer, ty, *allowance)?,
    };
    let length = match &contents {
        Contents::Zeros => declared.unwrap_or(0),
        Contents::Values(values) => values.len(),
        Contents::Text(text) => text.len(),
    };
    if let Some(declared) = declared.filter(|&declared| declared != length) {
        let message =
            format!("the array is declared with {declared} elements, but is given {length}");
        return Err(lexer.error(ErrorKind::Syntax, message, &named.span));
    }
    allowance.taken += length.max(1);
    Ok(Declaration { array: Array::new(name, ty, length, contents), name: named.span, is_lent })
}

fn length(lexer: &mut Lexer<'_>) -> Result<usize, ParseError> {
    let token = lexer.next();
    match literal::literal(lexer, &token)? {
        Some(Value::I64(length @ 0..)) => Ok(usize::try_from(length).unwrap_or(usize::MAX)),
        _ => Err(lexer.unexpected(&token, "a length from 0 up")),
    }
}

/// Reads `= [a, b]` or `= "text"`.
fn contents(lexer: &mut Lexer<'_>, ty: Type, allowance: Allowance) -> Result<Contents, ParseError> {
    lexer.is_in_declaration = true;
    lexer.expect("=", "and the elements, since the array has no length")?;
    let first = lexer.next();
    let contents = match &*first.text {
        text if text.starts_with('"') && ty == Type::I64 => {
            let text = name(lexer, &first)?;
            allowance.admit(text.len(), lexer, &first.span)?;
            Contents::Text(text.into())
        }
        "[" => Contents::Values(values(lexer, ty, allowance)?),
        _ => {
            return Err(
                lexer.unexpected(&first, "elements in square brackets, or for `i64`s a string")
            );
        }
    };
    lexer.is_in_declaration = false;
    Ok(contents)
}

/// Reads the elements after `[`, and the `]`.
///
/// A comma with no space after it separates elements, as in `[1,2,3]`, unless it more likely groups
/// thousands: in `[1,000]`, and in `[1,500, 2,250]`, where every such comma could and other elements
/// are set apart by spaces. The end of a line tells nothing, since any long list has those.
fn values(lexer: &mut Lexer<'_>, ty: Type, allowance: Allowance) -> Result<Vec<Value>, ParseError> {
    let refuse = |lexer: &Lexer<'_>, token: &Token<'_>| {
        let span = literal::joined_by_commas(lexer, token).unwrap_or(token.span.clone());
        literal::comma_error(lexer, &span)
    };
    let mut values = Vec::new();
    let (mut first_group, mut has_other_comma, mut has_spaced_elements) = (None, false, false);
    while lexer.accept("]").is_none() {
        let token = lexer.next();
        let value = literal::element(lexer, &token)?.filter(|value| value.ty() == ty);
        let expected = || lexer.unexpected(&token, &format!("a literal of type `{ty}`, or `]`"));
        let value = value.ok_or_else(expected)?;
        allowance.admit(values.len() + 1, lexer, &token.span)?;
        values.push(value);

        let after = &lexer.text[token.span.end..];
        let after_comma = after.strip_prefix(',').unwrap_or("");
        let digits = after_comma.bytes().take_while(u8::is_ascii_digit).count();
        let could_group = digits == 3 && token.text.trim_start_matches(['+', '-']).len() <= 3;
        if could_group && after_comma.starts_with('0') {
            return Err(refuse(lexer, &token));
        }
        has_spaced_elements |= is_spaced_element(after.strip_prefix(',').unwrap_or(after));
        has_other_comma |= digits > 0 && !could_group;
        first_group = first_group.or(could_group.then_some(token));
        lexer.accept(",");
    }
    match first_group {
        Some(token) if has_spaced_elements && !has_other_comma => Err(refuse(lexer, &token)),
        _ => Ok(values),
    }
}

/// Whether the text starts with spaces and then, on the same line, a number.
fn is_spaced_element(text: &str) -> bool {
    let rest = text.trim_start_matches(|c: char| c.is_whitespace() && !matches!(c, '\n' | '\r'));
    rest.len() < text.len() && rest.starts_with(|c: char| c.is_ascii_digit() || "+-−.".contains(c))
}
