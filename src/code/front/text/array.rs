//! Reading the declarations of arrays.

use super::lexer::Lexer;
use super::name::{name, name_at};
use super::{ParseError, Span, literal};
use crate::code::bytecode::{Array, Contents, ErrorKind, Type, Value};

/// Whether `array name:` comes next. In any other company, `array` is a name like another.
pub(super) fn is_next(lexer: &Lexer<'_>) -> bool {
    let mut ahead = lexer.clone();
    ahead.accept("array").is_some() && {
        let name = ahead.next();
        matches!(name_at(&ahead, &name.span), Ok(Some(_))) && ahead.is_next(":")
    }
}

/// Reads the declaration that [`is_next`], and gives the span of its name too.
pub(super) fn declaration(lexer: &mut Lexer<'_>) -> Result<(Array, Span), ParseError> {
    let [_, named, _] = [(); 3].map(|()| lexer.next());
    let name = name(lexer, &named)?.into();
    lexer.is_in_declaration = true;
    lexer.expect("[", "and a type, as in `array xs: [i64; 10]`")?;
    let token = lexer.next();
    let ty = Type::ALL.into_iter().find(|ty| ty.name() == token.text);
    let ty = ty.ok_or_else(|| lexer.unexpected(&token, "`i64`, `f64` or `bool`"))?;
    let declared = lexer.accept(";").map(|_| length(lexer)).transpose()?;
    lexer.expect("]", "after the type and the length")?;

    // What follows may be any word, such as `==`.
    lexer.is_in_declaration = false;
    let next = lexer.clone().next();
    let contents = match declared {
        Some(_) if !next.text.starts_with('=') || next.text == "==" => Contents::Zeros,
        _ => contents(lexer, ty)?,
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
    Ok((Array { name, ty, length, contents }, named.span))
}

fn length(lexer: &mut Lexer<'_>) -> Result<usize, ParseError> {
    let token = lexer.next();
    match literal::literal(lexer, &token)? {
        Some(Value::I64(length @ 0..)) => Ok(usize::try_from(length).unwrap_or(usize::MAX)),
        _ => Err(lexer.unexpected(&token, "a length from 0 up")),
    }
}

/// Reads `= [a, b]` or `= "text"`.
fn contents(lexer: &mut Lexer<'_>, ty: Type) -> Result<Contents, ParseError> {
    lexer.is_in_declaration = true;
    lexer.expect("=", "and the elements, since the array has no length")?;
    let first = lexer.next();
    let contents = match &*first.text {
        text if text.starts_with('"') && ty == Type::I64 => {
            Contents::Text(name(lexer, &first)?.into())
        }
        "[" => {
            let mut values = Vec::new();
            while lexer.accept("]").is_none() {
                let token = lexer.next();
                let value = literal::literal(lexer, &token)?.filter(|value| value.ty() == ty);
                values.push(value.ok_or_else(|| {
                    lexer.unexpected(&token, &format!("a literal of type `{ty}`, or `]`"))
                })?);
                lexer.accept(",");
            }
            Contents::Values(values)
        }
        _ => {
            return Err(
                lexer.unexpected(&first, "elements in square brackets, or for `i64`s a string")
            );
        }
    };
    lexer.is_in_declaration = false;
    Ok(contents)
}
