//! Reading names and strings. Unlike words, they keep their case.

use std::borrow::Cow;

use typed_stack_vocabulary::{RESERVED, is_plain_name};

use super::lexer::{Lexer, Token};
use super::{ParseError, Span};
use crate::code::bytecode::ErrorKind;

/// The name that stands at `span`, plain or in quotes, if it is one.
pub(super) fn name_at<'a>(
    lexer: &Lexer<'a>,
    span: &Span,
) -> Result<Option<Cow<'a, str>>, ParseError> {
    let written = &lexer.text[span.clone()];
    let Some(content) = written.strip_prefix('"') else {
        return Ok(is_plain_name(written).then_some(written.into()));
    };
    let text = unescape(content).map_err(|why| lexer.error(ErrorKind::Syntax, why.into(), span))?;
    Ok(Some(text.into()))
}

/// The token, which must be a name.
pub(super) fn name<'a>(lexer: &Lexer<'a>, token: &Token<'_>) -> Result<Cow<'a, str>, ParseError> {
    let expected =
        if RESERVED.contains(&&*token.text) { "a name that is not a keyword" } else { "a name" };
    name_at(lexer, &token.span)?.ok_or_else(|| lexer.unexpected(token, expected))
}

/// `content` starts after the opening quote.
fn unescape(content: &str) -> Result<String, &'static str> {
    const UNKNOWN: &str =
        r#"the escapes in a string are `\"`, `\\`, `\n`, `\r`, `\t`, `\0` and `\u{…}`"#;
    let (mut chars, mut text) = (content.chars(), String::new());
    loop {
        text.push(match chars.next().ok_or("this string is not closed on its line")? {
            '"' => return Ok(text),
            '\\' => match chars.next().ok_or(UNKNOWN)? {
                c @ ('"' | '\'' | '\\') => c,
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                '0' => '\0',
                'u' => {
                    let braced =
                        chars.as_str().strip_prefix('{').and_then(|rest| rest.split_once('}'));
                    let (digits, rest) = braced.ok_or(UNKNOWN)?;
                    chars = rest.chars();
                    u32::from_str_radix(digits, 16).ok().and_then(char::from_u32).ok_or(UNKNOWN)?
                }
                _ => return Err(UNKNOWN),
            },
            c => c,
        });
    }
}
