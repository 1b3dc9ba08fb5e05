//! The parser of the example `json`, rule for rule, as plain functions.

use std::borrow::Cow;

use super::cursor::Cursor;
use super::value::{Json, Parsed};

pub fn document(text: &str) -> Parsed<Json<'_>> {
    let mut input = Cursor::new(text);
    let whole = value(&mut input, 127)?;
    if input.peek().is_some() { input.expected("the end") } else { Ok(whole) }
}

fn value<'a>(input: &mut Cursor<'a>, room: u32) -> Parsed<Json<'a>> {
    input.skip_space();
    if room == 0 && matches!(input.peek(), Some(b'[' | b'{')) {
        return input.expected("less nesting");
    }
    let value = match input.peek() {
        Some(b'[') => array(input, room - 1)?,
        Some(b'{') => object(input, room - 1)?,
        Some(b'"') => Json::String(string(input)?),
        Some(b'-' | b'0'..=b'9') => number(input)?,
        _ => literal(input)?,
    };
    input.skip_space();
    Ok(value)
}

fn literal<'a>(input: &mut Cursor<'a>) -> Parsed<Json<'a>> {
    if input.eat("null") {
        Ok(Json::Null)
    } else if input.eat("true") {
        Ok(Json::Bool(true))
    } else if input.eat("false") {
        Ok(Json::Bool(false))
    } else {
        input.expected("a value")
    }
}

fn array<'a>(input: &mut Cursor<'a>, room: u32) -> Parsed<Json<'a>> {
    input.eat("[");
    input.skip_space();
    let mut items = Vec::new();
    if !input.eat("]") {
        loop {
            items.push(value(input, room)?);
            if input.eat("]") {
                break;
            }
            if !input.eat(",") {
                return input.expected("`,` or `]`");
            }
        }
    }
    Ok(Json::Array(items))
}

fn object<'a>(input: &mut Cursor<'a>, room: u32) -> Parsed<Json<'a>> {
    input.eat("{");
    input.skip_space();
    let mut fields = Vec::new();
    if !input.eat("}") {
        loop {
            input.skip_space();
            let key = string(input)?;
            input.skip_space();
            if !input.eat(":") {
                return input.expected("`:`");
            }
            fields.push((key, value(input, room)?));
            if input.eat("}") {
                break;
            }
            if !input.eat(",") {
                return input.expected("`,` or `}`");
            }
        }
    }
    Ok(Json::Object(fields))
}

fn number<'a>(input: &mut Cursor<'a>) -> Parsed<Json<'a>> {
    let start = input.offset;
    input.eat("-");
    if !input.eat("0") {
        digits(input)?;
    }
    if input.eat(".") {
        digits(input)?;
    }
    if input.eat("e") || input.eat("E") {
        let _ = input.eat("+") || input.eat("-");
        digits(input)?;
    }
    Ok(Json::Number(input.since(start)))
}

fn digits(input: &mut Cursor<'_>) -> Parsed<()> {
    let digits = input.eat_while(|byte| byte.is_ascii_digit());
    if digits.is_empty() { input.expected("a digit") } else { Ok(()) }
}

fn string<'a>(input: &mut Cursor<'a>) -> Parsed<Cow<'a, str>> {
    if !input.eat("\"") {
        return input.expected("a string");
    }
    let mut text = Cow::Borrowed(input.eat_while(is_plain));
    while !input.eat("\"") {
        if !input.eat("\\") {
            return input.expected("the closing `\"`");
        }
        let escaped = escape(input)?;
        text.to_mut().push(escaped);
        text += input.eat_while(is_plain);
    }
    Ok(text)
}

fn escape(input: &mut Cursor<'_>) -> Parsed<char> {
    if input.eat("u") {
        return unicode(input);
    }
    let escaped = match input.peek() {
        Some(byte @ (b'"' | b'\\' | b'/')) => char::from(byte),
        Some(b'b') => '\u{8}',
        Some(b'f') => '\u{c}',
        Some(b'n') => '\n',
        Some(b'r') => '\r',
        Some(b't') => '\t',
        _ => return input.expected("an escape"),
    };
    input.offset += 1;
    Ok(escaped)
}

fn unicode(input: &mut Cursor<'_>) -> Parsed<char> {
    let first = code_unit(input)?;
    let has_second = (0xD800..0xDC00).contains(&first) && input.eat("\\u");
    let second = if has_second { code_unit(input)? } else { 0 };
    match char::decode_utf16([first, second]).next() {
        Some(Ok(character)) => Ok(character),
        _ => input.expected("a whole surrogate pair"),
    }
}

fn code_unit(input: &mut Cursor<'_>) -> Parsed<u16> {
    let mut unit = 0;
    for _ in 0..4 {
        match input.peek().and_then(|byte| char::from(byte).to_digit(16)) {
            Some(digit) => unit = unit * 16 + digit as u16,
            None => return input.expected("a hexadecimal digit"),
        }
        input.offset += 1;
    }
    Ok(unit)
}

fn is_plain(byte: u8) -> bool {
    byte >= b' ' && byte != b'"' && byte != b'\\'
}
