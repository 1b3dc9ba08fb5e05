//! Running code over many rows in one call.

use super::body::Body;
use super::{Code, DynCode};
use crate::Stack;
use crate::code::back::machine::{ENDLESS_FUEL, FEWEST_ROWS, Table};
use crate::code::bytecode::{Column, ColumnsError, Fault, Scalar, Scalars, Type};
use crate::shape::arity::for_each_arity;

/// A shape of up to 16 [`Scalar`]s, in the forms that [`Code::call_columns`] takes and returns. Sealed.
#[diagnostic::on_unimplemented(
    message = "`call_columns` passes at most 16 columns each way",
    note = "`DynCode::run_columns` takes any number"
)]
pub trait Columns: Scalars {
    /// A slice for one value, and otherwise a tuple of slices, bottom to top.
    type Slices<'a>;

    /// `()` for no values, a `Vec` for one, and otherwise a tuple of `Vec`s, bottom to top.
    type Vectors;

    #[doc(hidden)]
    fn to_columns(slices: Self::Slices<'_>) -> Vec<Column<'_>>;

    #[doc(hidden)]
    fn from_columns(columns: Vec<Column<'_>>) -> Self::Vectors;
}

macro_rules! columns {
    ($($T:ident $x:ident),*) => {
        #[allow(unused_parens, unused_mut, unused_variables, clippy::unused_unit)]
        #[diagnostic::do_not_recommend]
        impl<$($T: Scalar),*> Columns for Stack![$($T),*] {
            type Slices<'a> = ($(&'a [$T]),*);
            type Vectors = ($(Vec<$T>),*);

            fn to_columns(($($x),*): Self::Slices<'_>) -> Vec<Column<'_>> {
                vec![$($x.into()),*]
            }

            fn from_columns(columns: Vec<Column<'_>>) -> Self::Vectors {
                let mut columns = columns.into_iter();
                ($(columns.next().and_then($T::from_column).expect("the results have been verified")),*)
            }
        }
    };
}
for_each_arity!(columns);

impl<In: Columns, Out: Columns> Code<In, Out> {
    /// Runs the code on every row of a table, given a slice for each input.
    ///
    /// The results are those of [`call`](Self::call), bit for bit, and calls to the host keep their
    /// order. Code without loops, exits and calls runs on up to 256 rows at a time, which is several
    /// times as quick. Other code runs row by row, and so do code with long branches and the rows around
    /// a fault or a NaN result.
    ///
    /// ```
    /// use typed_stack::program;
    ///
    /// let share = program! { ( total: i64, people: i64 -- i64 ) total people / }.compile();
    /// assert_eq!(share.call_columns((&[10, 9], &[2, 3])), Ok(vec![5, 3]));
    /// assert_eq!(share.call_columns((&[10, 9], &[2, 0])).unwrap_err().row(), Some(1));
    /// ```
    ///
    /// # Errors
    /// If the columns differ in length, or with the first row that has a [`Fault`].
    pub fn call_columns(&self, columns: In::Slices<'_>) -> Result<Out::Vectors, ColumnsError> {
        self.call_columns_with_fuel(columns, ENDLESS_FUEL)
    }

    /// Like [`call_columns`](Self::call_columns), and sure to end: each row has this much `fuel`.
    ///
    /// ```
    /// let wait = typed_stack::program! { ( i64 -- ) times { } }.compile();
    /// assert_eq!(wait.call_columns_with_fuel(&[5, 5, 6], 5).unwrap_err().row(), Some(2));
    /// ```
    ///
    /// # Errors
    /// As `call_columns`.
    pub fn call_columns_with_fuel(
        &self,
        columns: In::Slices<'_>,
        fuel: u64,
    ) -> Result<Out::Vectors, ColumnsError> {
        run(&self.body, &In::to_columns(columns), &Out::types(), fuel).map(Out::from_columns)
    }
}

impl DynCode {
    /// Runs the code on every row of a table, as [`Code::call_columns`] does.
    ///
    /// ```
    /// use typed_stack::{DynCode, code::Column};
    ///
    /// let even: DynCode = "( i64 -- bool ) 2 % 0 ==".parse()?;
    /// assert_eq!(even.run_columns(&[vec![1, 2].into()])?, [Column::from(vec![false, true])]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As `call_columns`, and if the columns do not fit the signature.
    pub fn run_columns(
        &self,
        columns: &[Column<'_>],
    ) -> Result<Vec<Column<'static>>, ColumnsError> {
        self.run_columns_with_fuel(columns, ENDLESS_FUEL)
    }

    /// Like [`run_columns`](Self::run_columns), and sure to end: each row has this much `fuel`.
    ///
    /// ```
    /// let wait: typed_stack::DynCode = "( i64 -- ) times { }".parse()?;
    /// let error = wait.run_columns_with_fuel(&[vec![5, 6].into()], 5).unwrap_err();
    /// assert!(matches!(error.fault(), Some(typed_stack::Fault::OutOfFuel { .. })));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As `run_columns`.
    pub fn run_columns_with_fuel(
        &self,
        columns: &[Column<'_>],
        fuel: u64,
    ) -> Result<Vec<Column<'static>>, ColumnsError> {
        let actual: Vec<_> = columns.iter().map(Column::ty).collect();
        if actual != self.inputs() {
            return Err(ColumnsError::Code(Fault::WrongArguments {
                expected: self.inputs().to_vec(),
                actual,
            }));
        }
        run(&self.body, columns, self.outputs(), fuel)
    }
}

fn run(
    body: &Body,
    inputs: &[Column<'_>],
    outputs: &[Type],
    fuel: u64,
) -> Result<Vec<Column<'static>>, ColumnsError> {
    let rows = inputs.first().ok_or(ColumnsError::NoInputs)?.len();
    if let Some(column) = inputs.iter().position(|column| column.len() != rows) {
        return Err(ColumnsError::UnequalLengths {
            column,
            length: inputs[column].len(),
            expected: rows,
        });
    }
    let types = || inputs.iter().map(Column::ty).collect();
    let machine = body.machine(types, false).map_err(ColumnsError::Code)?;
    let blocks = if rows < FEWEST_ROWS { None } else { body.blocks(types) };
    Table { machine, inputs, rows, fuel }.run(blocks, outputs)
}
