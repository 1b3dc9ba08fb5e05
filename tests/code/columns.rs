//! Running by columns against running by rows.

use proptest::prelude::*;
use typed_stack::code::{Column, ColumnsError};
use typed_stack::{Code, DynCode, Fault, Stack, Value, program};

use crate::{random, seeded};

/// As bits, in which NaNs differ too.
fn bits(value: Value) -> u64 {
    match value {
        Value::I64(n) => n.cast_unsigned(),
        Value::F64(x) => x.to_bits(),
        other => (other == Value::Bool(true)).into(),
    }
}

fn varied(value: Value, row: i64) -> Value {
    match value {
        Value::I64(n) => n.wrapping_add(row * 3).into(),
        Value::F64(x) => (x - row as f64 / 2.0).into(),
        other => ((other == Value::Bool(true)) ^ (row % 3 == 1)).into(),
    }
}

fn agree(case: &random::Case, rows: i64) -> Result<(), TestCaseError> {
    let code = case.code();
    let table: Vec<Vec<_>> =
        (0..rows).map(|row| case.args.iter().map(|&arg| varied(arg, row)).collect()).collect();
    let mut columns: Vec<_> = code.inputs().iter().copied().map(Column::new).collect();
    table.iter().for_each(|row| {
        columns.iter_mut().zip(row).for_each(|(column, &value)| column.push(value).unwrap())
    });

    random::LOG.take();
    let one = |(row, args): (usize, &Vec<Value>)| {
        let results =
            code.run_with_fuel(args, 20).map_err(|fault| (Some(row), Some(Box::new(fault))))?;
        Ok(results.into_iter().map(bits).collect::<Vec<_>>())
    };
    let expected =
        (table.iter().enumerate().map(one).collect::<Result<Vec<_>, _>>(), random::LOG.take());
    let by_rows = |results: Vec<Column>| {
        (0..table.len())
            .map(|row| results.iter().map(|column| bits(column.get(row).unwrap())).collect())
            .collect()
    };
    let actual = code
        .run_columns_with_fuel(&columns, 20)
        .map(by_rows)
        .map_err(|error| (error.row(), error.fault().cloned().map(Box::new)));
    prop_assert!(columns.is_empty() || (actual, random::LOG.take()) == expected);
    Ok(())
}

proptest! {
    #![proptest_config(seeded::cases(1500))]

    #[test]
    fn any_code_gives_what_its_rows_give(case in random::programs()) {
        agree(&case, 4)?;
    }

    #[test]
    fn so_does_code_that_runs_by_blocks(case in random::forward_programs(), rows in 0..6_i64) {
        agree(&case, rows)?;
    }
}

#[test]
fn the_first_fault_is_found_in_any_block() {
    let code = program! { ( a: i64, b: i64 -- i64, bool ) 100 a / 100 b / 0 > }.compile();
    for (bad, rows) in [(0, 1), (255, 256), (256, 257), (700, 1000)] {
        let column = |zero: i64| (0..rows).map(|row| row - zero).collect::<Vec<_>>();
        let error = code.call_columns((&column(bad + 1), &column(bad))).unwrap_err();
        assert_eq!(
            error.to_string(),
            format!("row {bad}: division by zero in `/`, word 6 of the code")
        );
        let (quotients, signs) = code.call_columns((&column(-1), &column(-1))).unwrap();
        assert!(
            (0..rows).all(|row| (quotients[row as usize], signs[row as usize])
                == (100 / (row + 1), row < 100))
        );
    }
}

#[test]
fn a_fault_in_an_arm_that_is_not_taken_is_none() {
    let code: Code<Stack![i64], Stack![i64]> =
        "dup 0 != if { dup 0 != assert 6 swap / }".parse().unwrap();
    assert_eq!(code.call_columns(&[2, 0, 3]), Ok(vec![3, 0, 2]));
}

#[test]
fn columns_must_fit() {
    let code: DynCode = "( i64 f64 -- ) 2drop".parse().unwrap();
    let error = code.run_columns(&[vec![1].into(), vec![1.0, 2.0].into()]).unwrap_err();
    assert_eq!(
        error.to_string(),
        "the columns differ in length: column 0 has 1 rows, and column 1 has 2"
    );
    assert!(matches!(
        code.run_columns(&[vec![1].into()]),
        Err(ColumnsError::Code(Fault::WrongArguments { .. }))
    ));
    assert_eq!(program! { 1 }.compile().call_columns(()), Err(ColumnsError::NoInputs));
}
