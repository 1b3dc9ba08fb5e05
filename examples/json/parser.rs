//! The grammar of JSON, with one definition for each rule.

use std::borrow::Cow;

use typed_stack::define;

use super::cursor::Cursor;
use super::value::{Json, Parsed};

/// A limit on nesting keeps a hostile text from using up Rust's own stack.
const MOST_LEVELS: u32 = 127;

define! {
    /// One value, with nothing but space around it.
    pub def document<'a> ( text: &'a str -- Parsed<Json<'a>> ) {
        eval(Cursor::new(text)) let(input)
        eval(&mut input) push(MOST_LEVELS) #value ?
        eval(input.peek().is_some()) if { drop eval(input.expected("the end")) return }
        apply(Ok)
    }

    /// A value and the space around it. `room` is how many more levels may open.
    def value<'a> ( input: &mut Cursor<'a>, room: u32 -- Parsed<Json<'a>> ) {
        eval(input.skip_space();)
        eval(room == 0 && matches!(input.peek(), Some(b'[' | b'{'))) if { eval(input.expected("less nesting")) return }
        eval(input.peek()) match {
            Some(b'[') => { eval(&mut *input) room 1 - #array ? }
            Some(b'{') => { eval(&mut *input) room 1 - #object ? }
            Some(b'"') => { eval(&mut *input) #string ? apply(Json::String) }
            Some(b'-' | b'0'..=b'9') => { eval(&mut *input) #number ? }
            _ => { eval(&mut *input) #literal ? }
        }
        eval(input.skip_space();)
        apply(Ok)
    }

    def literal<'a> ( input: &mut Cursor<'a> -- Parsed<Json<'a>> ) {
        eval(input.eat("null")) if { eval(Ok(Json::Null)) return }
        eval(input.eat("true")) if { eval(Ok(Json::Bool(true))) return }
        eval(input.eat("false")) if { eval(Ok(Json::Bool(false))) return }
        eval(input.expected("a value"))
    }

    def array<'a> ( input: &mut Cursor<'a>, room: u32 -- Parsed<Json<'a>> ) {
        eval(input.eat("["); input.skip_space(); Vec::new()) let(items)
        eval(!input.eat("]")) if {
            loop {
                eval(&mut *input) room #value ? let(item) eval(items.push(item);)
                eval(input.eat("]")) if { break }
                eval(!input.eat(",")) if { eval(input.expected("`,` or `]`")) return }
            }
        }
        eval(Ok(Json::Array(items)))
    }

    def object<'a> ( input: &mut Cursor<'a>, room: u32 -- Parsed<Json<'a>> ) {
        eval(input.eat("{"); input.skip_space(); Vec::new()) let(fields)
        eval(!input.eat("}")) if {
            loop {
                eval(input.skip_space(); &mut *input) #string ?
                eval(input.skip_space(); !input.eat(":")) if { drop eval(input.expected("`:`")) return }
                eval(&mut *input) room #value ? let(key, item) eval(fields.push((key, item));)
                eval(input.eat("}")) if { break }
                eval(!input.eat(",")) if { eval(input.expected("`,` or `}`")) return }
            }
        }
        eval(Ok(Json::Object(fields)))
    }

    def number<'a> ( input: &mut Cursor<'a> -- Parsed<Json<'a>> ) {
        eval(input.offset) let(start)
        eval(input.eat("-"); !input.eat("0")) if { eval(&mut *input) #digits ? drop }
        eval(input.eat(".")) if { eval(&mut *input) #digits ? drop }
        eval(input.eat("e") || input.eat("E")) if {
            eval(let _ = input.eat("+") || input.eat("-"); &mut *input) #digits ? drop
        }
        eval(Ok(Json::Number(input.since(start))))
    }

    def digits ( input: &mut Cursor<'_> -- Parsed<()> ) {
        eval(input.eat_while(|byte| byte.is_ascii_digit()).is_empty())
        if { eval(input.expected("a digit")) } else { eval(Ok(())) }
    }

    def string<'a> ( input: &mut Cursor<'a> -- Parsed<Cow<'a, str>> ) {
        eval(!input.eat("\"")) if { eval(input.expected("a string")) return }
        eval(Cow::Borrowed(input.eat_while(is_plain))) let(text)
        while { eval(!input.eat("\"")) } do {
            eval(!input.eat("\\")) if { eval(input.expected("the closing `\"`")) return }
            eval(&mut *input) #escape ? let(escaped)
            eval(text.to_mut().push(escaped); text += input.eat_while(is_plain);)
        }
        eval(Ok(text))
    }

    /// The character that the text after a backslash stands for.
    def escape ( input: &mut Cursor<'_> -- Parsed<char> ) {
        eval(input.eat("u")) if { move(input) #unicode return }
        eval(input.peek()) match {
            Some(byte @ (b'"' | b'\\' | b'/')) => { byte apply(char::from) }
            Some(b'b') => { '\u{8}' }
            Some(b'f') => { '\u{c}' }
            Some(b'n') => { '\n' }
            Some(b'r') => { '\r' }
            Some(b't') => { '\t' }
            _ => { eval(input.expected("an escape")) return }
        }
        eval(input.offset += 1;) apply(Ok)
    }

    /// A character that does not fit in one code unit of UTF-16 is written as two escapes.
    def unicode ( input: &mut Cursor<'_> -- Parsed<char> ) {
        eval(&mut *input) #code_unit ? let(first)
        eval((0xD800..0xDC00).contains(&first) && input.eat("\\u"))
        if { eval(&mut *input) #code_unit ? } else { 0 } let(second)
        eval(char::decode_utf16([first, second]).next()) match {
            Some(Ok(character)) => { character apply(Ok) }
            _ => { eval(input.expected("a whole surrogate pair")) }
        }
    }

    def code_unit ( input: &mut Cursor<'_> -- Parsed<u16> ) {
        0 4 times {
            eval(input.peek().and_then(|byte| char::from(byte).to_digit(16))) match {
                Some(digit) => { 16 * eval(digit as u16) + eval(input.offset += 1;) }
                None => { drop eval(input.expected("a hexadecimal digit")) return }
            }
        }
        apply(Ok)
    }
}

/// Whether a byte stands for itself inside a string.
fn is_plain(byte: u8) -> bool {
    byte >= b' ' && byte != b'"' && byte != b'\\'
}
