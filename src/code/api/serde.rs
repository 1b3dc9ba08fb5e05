//! Code as its text, and a value as itself, in any format that serde has.

use std::fmt::{self, Display};
use std::str::FromStr;

use serde::de::{self, DeserializeSeed, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer, ser};

use super::{Code, Dictionary, DynCode};
use crate::code::back::printer::{ENTANGLED, Printer};
use crate::code::bytecode::{Fault, Scalars, Value, without_exits};

fn parsed<'de, T: FromStr<Err: Display>, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<T, D::Error> {
    String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
}

/// The text of code, or why that could not be read back.
fn stored_text(code: &DynCode) -> Result<String, String> {
    code.body.machine(|| code.inputs().to_vec(), false).map_err(|fault| fault.to_string())?;
    let rope = &code.body.rope;
    let printer = without_exits(rope, code.inputs()).and_then(|rope| Printer::new(&rope));
    let printer = printer.ok_or_else(|| Fault::TooLarge.to_string())?;
    if !printer.is_faithful() {
        return Err(ENTANGLED.into());
    }
    let text = code.to_string();
    // Text can be past a limit that its code is within.
    if !printer.needs_dictionary() && rope.notes.source.is_none() {
        drop(text.parse::<DynCode>().map_err(|error| error.to_string())?);
    }
    Ok(text)
}

/// Code is stored as its text. Code that could not be read back is refused, as is a fragment that reads a
/// variable which it has not set. Code that calls the host is read back by its [`Dictionary`].
impl Serialize for DynCode {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let refusal = |why| ser::Error::custom(format_args!("this code cannot be stored: {why}"));
        serializer.serialize_str(&stored_text(self).map_err(refusal)?)
    }
}

/// Reads stored code as [`Dictionary::parse`] does, with the dictionary's words and limits.
///
/// ```
/// use serde::de::DeserializeSeed;
/// use typed_stack::{Code, Value, code::Dictionary};
///
/// let shop = Dictionary::new().with("tax", Code::host("tax", |cents: i64| cents / 5));
/// let json = serde_json::to_string(&shop.parse("100 tax")?)?;
/// let rule = shop.deserialize(&mut serde_json::Deserializer::from_str(&json))?;
/// assert_eq!(rule.run(&[])?, [Value::I64(20)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl<'de> DeserializeSeed<'de> for &Dictionary {
    type Value = DynCode;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<DynCode, D::Error> {
        self.parse(&String::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}

impl<In: Scalars, Out: Scalars> Serialize for Code<In, Out> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        DynCode::from(self.clone()).serialize(serializer)
    }
}

/// Reads stored text, and verifies it.
impl<'de> Deserialize<'de> for DynCode {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        parsed(deserializer)
    }
}

/// Reads stored text, and verifies it against `In` and `Out`.
impl<'de, In: Scalars, Out: Scalars> Deserialize<'de> for Code<In, Out> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        parsed(deserializer)
    }
}

/// A value is stored as a number or a bool. JSON has no NaN and no infinity, so in a format for people to
/// read those are the strings `nan`, `inf` and `-inf`.
impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self {
            Self::I64(n) => serializer.serialize_i64(n),
            Self::F64(x) if !x.is_finite() && serializer.is_human_readable() => {
                serializer.collect_str(self)
            }
            Self::F64(x) => serializer.serialize_f64(x),
            Self::Bool(b) => serializer.serialize_bool(b),
        }
    }
}

/// Reads a number or a bool. The format has to say which type it holds, as JSON and TOML do.
impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(AnyValue)
    }
}

struct AnyValue;

impl Visitor<'_> for AnyValue {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an `i64`, an `f64` or a `bool`")
    }

    fn visit_bool<E>(self, b: bool) -> Result<Value, E> {
        Ok(b.into())
    }

    fn visit_i64<E>(self, n: i64) -> Result<Value, E> {
        Ok(n.into())
    }

    fn visit_u64<E: de::Error>(self, n: u64) -> Result<Value, E> {
        i64::try_from(n)
            .map(Value::I64)
            .map_err(|_| E::invalid_value(Unexpected::Unsigned(n), &self))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Value, E> {
        match text {
            "nan" => Ok(f64::NAN.into()),
            "inf" => Ok(f64::INFINITY.into()),
            "-inf" => Ok(f64::NEG_INFINITY.into()),
            _ => Err(E::invalid_type(Unexpected::Str(text), &self)),
        }
    }

    fn visit_f64<E>(self, x: f64) -> Result<Value, E> {
        Ok(x.into())
    }
}
