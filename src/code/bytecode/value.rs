//! The values of bytecode, and their types.

use std::fmt;

/// The type of a [`Value`]. It displays as in a signature.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Type {
    /// `i64`
    I64,
    /// `f64`
    F64,
    /// `bool`
    Bool,
}

impl Type {
    pub(crate) const ALL: [Self; 3] = [Self::I64, Self::F64, Self::Bool];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::I64 => "i64",
            Self::F64 => "f64",
            Self::Bool => "bool",
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// An argument or a result of [`DynCode`](crate::DynCode). It displays and parses as a literal.
///
/// ```
/// use typed_stack::{Value, code::Type};
///
/// assert_eq!("2.5".parse::<Value>().unwrap(), Value::F64(2.5));
/// assert_eq!(Value::from(true).ty(), Type::Bool);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// An integer.
    I64(i64),
    /// A float.
    F64(f64),
    /// A truth value.
    Bool(bool),
}

impl Value {
    /// The value with any NaN replaced by the usual one. Text has only one `nan`, so code does too.
    pub(crate) fn as_in_text(self) -> Self {
        if matches!(self, Self::F64(x) if x.is_nan()) { f64::NAN.into() } else { self }
    }

    /// Its type.
    #[must_use]
    pub fn ty(self) -> Type {
        match self {
            Self::I64(_) => Type::I64,
            Self::F64(_) => Type::F64,
            Self::Bool(_) => Type::Bool,
        }
    }

    /// The value as a register holds it, with no tag.
    #[inline]
    pub(crate) fn to_bits(self) -> u64 {
        match self {
            Self::I64(n) => n.cast_unsigned(),
            Self::F64(x) => x.to_bits(),
            Self::Bool(b) => b.into(),
        }
    }

    pub(crate) fn from_bits(ty: Type, bits: u64) -> Self {
        match ty {
            Type::I64 => Self::I64(bits.cast_signed()),
            Type::F64 => Self::F64(f64::from_bits(bits)),
            Type::Bool => Self::Bool(bits != 0),
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::I64(n) => n.fmt(f),
            Self::F64(x) if x.is_nan() => f.pad("nan"),
            // Unlike `Display`, this tells 1.0 from 1.
            Self::F64(x) => fmt::Debug::fmt(x, f),
            Self::Bool(b) => b.fmt(f),
        }
    }
}

/// What code takes and what it leaves, each bottom to top.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signature {
    pub inputs: Vec<Type>,
    pub outputs: Vec<Type>,
}

impl Signature {
    pub fn width(&self) -> usize {
        self.inputs.len() + self.outputs.len()
    }
}

impl fmt::Display for Signature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::shape::write_signature(&self.inputs, &self.outputs, f)
    }
}

const MOST_SHOWN: usize = 8;

/// A stack of types for a message: bottom to top, `_` for any type, and only the top of a deep one.
pub fn picture<T: Copy + Into<Option<Type>>>(types: &[T]) -> String {
    let hidden = types.len().saturating_sub(MOST_SHOWN);
    bracketed(hidden, types[hidden..].iter().map(|&ty| ty.into().map_or("_", Type::name)).collect())
}

/// The picture of so many values of any type.
pub fn picture_of_any(count: usize) -> String {
    bracketed(count.saturating_sub(MOST_SHOWN), vec!["_"; count.min(MOST_SHOWN)])
}

fn bracketed(hidden: usize, names: Vec<&str>) -> String {
    let names = names.join(", ");
    if hidden == 0 { format!("[{names}]") } else { format!("[… {hidden} more, {names}]") }
}
