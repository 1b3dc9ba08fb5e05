//! Values by the column, for running code over many rows.

use std::borrow::Cow;
use std::error::Error;
use std::fmt;

use super::{Fault, Scalar, Type, Value};

/// The values of one input or one result, row by row. Make one with `into`, from a slice or a `Vec`.
///
/// ```
/// use typed_stack::Value;
/// use typed_stack::code::{Column, Type};
///
/// let mut column = Column::new(Type::I64);
/// assert!(column.is_empty() && column.push(Value::I64(7)).is_ok());
/// assert_eq!((column.ty(), column.len(), column.get(0)), (Type::I64, 1, Some(Value::I64(7))));
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Column<'a> {
    /// Integers.
    I64(Cow<'a, [i64]>),
    /// Floats.
    F64(Cow<'a, [f64]>),
    /// Truth values.
    Bool(Cow<'a, [bool]>),
}

/// Evaluates the expression on the values, whichever type they have.
macro_rules! on_values {
    ($column:expr, |$values:ident| $result:expr) => {
        match $column {
            Column::I64($values) => $result,
            Column::F64($values) => $result,
            Column::Bool($values) => $result,
        }
    };
}

impl Column<'_> {
    /// A column with no rows.
    #[must_use]
    pub fn new(ty: Type) -> Self {
        Self::with_capacity(ty, 0)
    }

    pub(crate) fn with_capacity(ty: Type, rows: usize) -> Self {
        match ty {
            Type::I64 => Self::I64(Vec::with_capacity(rows).into()),
            Type::F64 => Self::F64(Vec::with_capacity(rows).into()),
            Type::Bool => Self::Bool(Vec::with_capacity(rows).into()),
        }
    }

    /// The type of its values.
    #[must_use]
    pub fn ty(&self) -> Type {
        match self {
            Self::I64(_) => Type::I64,
            Self::F64(_) => Type::F64,
            Self::Bool(_) => Type::Bool,
        }
    }

    /// How many rows it has.
    #[must_use]
    pub fn len(&self) -> usize {
        on_values!(self, |values| values.len())
    }

    /// Whether it has none.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The value in a row, counted from 0.
    #[must_use]
    pub fn get(&self, row: usize) -> Option<Value> {
        on_values!(self, |values| values.get(row).map(|&value| value.into()))
    }

    /// Adds a row.
    ///
    /// # Errors
    /// Gives the value back if it has another type than the column.
    pub fn push(&mut self, value: Value) -> Result<(), Value> {
        if value.ty() != self.ty() {
            return Err(value);
        }
        self.extend(&[value.to_bits()]);
        Ok(())
    }

    /// Fills the registers from the rows that start at `first`.
    #[inline]
    pub(crate) fn read(&self, first: usize, registers: &mut [u64]) {
        on_values!(self, |values| {
            registers
                .iter_mut()
                .zip(&values[first..])
                .for_each(|(bits, &value)| *bits = Value::from(value).to_bits());
        });
    }

    #[inline]
    pub(crate) fn extend(&mut self, registers: &[u64]) {
        fn extend<T: Scalar>(values: &mut Cow<'_, [T]>, registers: &[u64]) {
            values.to_mut().extend(registers.iter().map(|&bits| T::from_register(bits)));
        }
        on_values!(self, |values| extend(values, registers));
    }
}

impl<'a, T: Scalar> From<&'a [T]> for Column<'a> {
    fn from(values: &'a [T]) -> Self {
        T::to_column(values.into())
    }
}

impl<T: Scalar> From<Vec<T>> for Column<'_> {
    fn from(values: Vec<T>) -> Self {
        T::to_column(values.into())
    }
}

/// Why a run over columns gave no results.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ColumnsError {
    /// A row failed, and none before it did.
    #[non_exhaustive]
    Row {
        /// The row, counted from 0.
        row: usize,
        /// What a call on that row gives.
        fault: Fault,
    },
    /// A column has another length than the first.
    #[non_exhaustive]
    UnequalLengths {
        /// The column, counted from 0.
        column: usize,
        /// Its length.
        length: usize,
        /// The length of the first.
        expected: usize,
    },
    /// The code takes no inputs, so nothing says how many rows there are.
    NoInputs,
    /// No row could start: the columns do not fit the signature, or the code cannot run at all.
    Code(Fault),
}

impl ColumnsError {
    /// The row that failed, counted from 0, if one did.
    #[must_use]
    pub fn row(&self) -> Option<usize> {
        if let Self::Row { row, .. } = self { Some(*row) } else { None }
    }

    /// The fault, if there was one.
    #[must_use]
    pub fn fault(&self) -> Option<&Fault> {
        if let Self::Row { fault, .. } | Self::Code(fault) = self { Some(fault) } else { None }
    }
}

impl fmt::Display for ColumnsError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Row { row, fault } => write!(f, "row {row}: {fault}"),
            Self::UnequalLengths { column, length, expected } => {
                write!(
                    f,
                    "the columns differ in length: column 0 has {expected} rows, and column {column} has {length}"
                )
            }
            Self::NoInputs => {
                f.write_str("the code takes no inputs, so there is no column to count rows by")
            }
            Self::Code(fault) => fault.fmt(f),
        }
    }
}

impl Error for ColumnsError {}
