//! Code as its text, and a value as itself, in any format that serde has.

use std::fmt::{self, Display};
use std::str::FromStr;

use serde::de::{self, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer, ser};

use super::{Code, DynCode};
use crate::code::back::printer::Printer;
use crate::code::bytecode::{Fault, Scalars, Value};

fn parsed<'de, T: FromStr<Err: Display>, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<T, D::Error> {
    String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
}

/// Its text. Code that calls the host is stored too, and needs a `Dictionary` to be read back.
impl Serialize for DynCode {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match Printer::new(&self.body.rope) {
            Some(_) => serializer.collect_str(self),
            None => Err(ser::Error::custom(Fault::TooLarge)),
        }
    }
}

impl<In: Scalars, Out: Scalars> Serialize for Code<In, Out> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        DynCode::from(self.clone()).serialize(serializer)
    }
}

/// From text, which is verified.
impl<'de> Deserialize<'de> for DynCode {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        parsed(deserializer)
    }
}

/// From text, which is verified against `In` and `Out`.
impl<'de, In: Scalars, Out: Scalars> Deserialize<'de> for Code<In, Out> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        parsed(deserializer)
    }
}

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self {
            Self::I64(n) => serializer.serialize_i64(n),
            Self::F64(x) => serializer.serialize_f64(x),
            Self::Bool(b) => serializer.serialize_bool(b),
        }
    }
}

/// The format has to say which type it holds, as JSON and TOML do.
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

    fn visit_f64<E>(self, x: f64) -> Result<Value, E> {
        Ok(x.into())
    }
}
