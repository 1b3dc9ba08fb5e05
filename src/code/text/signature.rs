//! Reading signatures, and the lists of types that they share with `shape`.

use std::ops::Range;

use super::ParseError;
use super::lexer::Lexer;
use crate::code::value::Signature;
use crate::code::{ErrorKind, MAX_WORDS, Type};

/// The signature that the text starts with, if any, and its span.
pub(super) fn signature(
    lexer: &mut Lexer<'_>,
) -> Result<Option<(Signature, Range<usize>)>, ParseError> {
    let Some(open) = lexer.accept("(") else { return Ok(None) };
    let (inputs, _) = types(lexer, "--")?;
    let (outputs, end) = types(lexer, ")")?;
    Ok(Some((Signature { inputs, outputs }, open.start..end)))
}

/// The types up to `terminator`, and the offset just past that.
pub(super) fn types(
    lexer: &mut Lexer<'_>,
    terminator: &str,
) -> Result<(Vec<Type>, usize), ParseError> {
    let mut types = Vec::new();
    loop {
        let token = lexer.next();
        if token.text == terminator {
            return Ok((types, token.span.end));
        }
        match Type::ALL.into_iter().find(|ty| ty.name() == token.text) {
            Some(_) if types.len() == MAX_WORDS => {
                let message = format!("a list of types may have at most {MAX_WORDS} of them");
                return Err(lexer.error(ErrorKind::TooLarge, message, &token.span));
            }
            Some(ty) => types.push(ty),
            None if token.text.starts_with(|c: char| c.is_alphabetic() || c == '_') => {
                let name = lexer.quote(&token.span);
                let message = format!("unknown type `{name}`: text has `i64`, `f64` and `bool`");
                return Err(lexer.error(ErrorKind::UnknownWord, message, &token.span));
            }
            None => return Err(lexer.unexpected(&token, &format!("a type or `{terminator}`"))),
        }
        lexer.accept(",");
    }
}
