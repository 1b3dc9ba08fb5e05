//! Every operator on edge values, through every engine, inside and outside `checked`.

use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};

use typed_stack::code::Column;
use typed_stack::{DynCode, Value, program};
use typed_stack_vocabulary::WORDS;

use crate::operators::{loses_a_value, operate};
use crate::{argument, instantiate};

/// Enough for a run by columns to take blocks of rows.
const ROWS: usize = 32;

trait Edges: Copy + Into<Value> + 'static {
    const ALL: &[Self];
}

#[rustfmt::skip]
impl Edges for i64 {
    const ALL: &[Self] = &[
        0, 1, -1, 2, -7, 63, 64, 68, u32::MAX as i64, 1 << 32, 3_037_000_500, (1 << 53) + 1, 1 << 62,
        i64::MAX, i64::MIN, i64::MIN + 1,
    ];
}

#[rustfmt::skip]
impl Edges for f64 {
    const ALL: &[Self] = &[
        0.0, -0.0, 1.0, -1.5, 0.5, 0.5_f64.next_down(), 2.5, 4_503_599_627_370_497.0, 5e-324, f64::MAX,
        i64::MAX as f64, (i64::MAX as f64).next_down(), i64::MIN as f64, (i64::MIN as f64).next_down(),
        f64::INFINITY, f64::NEG_INFINITY, f64::NAN,
    ];
}

impl Edges for bool {
    const ALL: &[Self] = &[false, true];
}

/// As text, in which NaN equals NaN and 0.0 differs from -0.0. `None` is a failure.
fn shown(result: Option<Value>) -> Option<String> {
    result.map(|value| value.to_string())
}

/// Operands, and what a `Program` makes of them.
type Row = (Vec<Value>, Option<Value>);

fn row<T: Into<Value>>(operands: &[Value], call: impl FnOnce() -> T) -> Row {
    (operands.to_vec(), catch_unwind(AssertUnwindSafe(call)).ok().map(Into::into))
}

fn compare(word: &str, is_checked: bool, code: &DynCode, rows: Vec<Row>) {
    let mut wasm = instantiate(&code.to_wasm("f").unwrap(), "f");
    for (operands, in_rust) in rows {
        let (mut stack, overflows) = (operands.clone(), loses_a_value(word, &operands));
        let expected = operate(word, &mut stack).ok().filter(|()| !(is_checked && overflows));
        let expected = shown(expected.map(|()| stack[0]));

        let columns: Vec<_> = operands
            .iter()
            .map(|&value| {
                let mut column = Column::new(value.ty());
                (0..ROWS).for_each(|_| column.push(value).unwrap());
                column
            })
            .collect();
        let constants =
            operands.iter().try_fold(DynCode::builder(&[]), |it, &value| it.then(value));
        let folded = constants.unwrap().then(code).unwrap().finish();
        let first = |results: Vec<Value>| results[0];
        let mut engines = vec![
            ("Code", code.run(&operands).ok().map(first)),
            ("Code on constants", folded.run(&[]).ok().map(first)),
            ("the tracer", code.trace(&operands, |_| ()).ok().map(first)),
            ("columns", code.run_columns(&columns).ok().and_then(|it| it[0].get(ROWS - 1))),
            (
                "WebAssembly",
                wasm(&operands.iter().map(argument).collect::<Vec<_>>()).ok().map(first),
            ),
        ];
        // Outside `checked` a `Program` overflows as Rust does, which may be a panic. So is `MIN % -1`.
        let is_rusts_own =
            overflows && !is_checked || word == "%" && operands == [i64::MIN, -1].map(Value::I64);
        if !(is_rusts_own && in_rust.is_none()) {
            engines.push(("Program", in_rust));
        }
        for (engine, result) in engines {
            assert_eq!(shown(result), expected, "{engine}: {code} on {operands:?}");
        }
    }
}

#[test]
fn every_engine_gives_every_operator_the_meaning_of_the_reference() {
    let mut tested = BTreeSet::new();
    macro_rules! test {
        ($arity:ident $T:ident: $($word:tt)*) => {$(
            test!(@$arity $T $word false $word);
            test!(@$arity $T $word true checked { $word });
            tested.insert(stringify!($word));
        )*};
        (@$arity:ident $T:ident $word:tt $is_checked:literal $($words:tt)*) => {{
            let (code, rows) = test!(@@$arity $T $word $($words)*);
            compare(stringify!($word), $is_checked, &code.into(), rows);
        }};
        (@@unary $T:ident $word:tt $($words:tt)*) => {{
            let program = program! { ( $T -- _ ) $($words)* };
            (program.compile(), <$T>::ALL.iter().map(|&a| row(&[a.into()], || program.call(a))).collect())
        }};
        (@@binary $T:ident $word:tt $($words:tt)*) => {{
            let program = program! { ( $T, $T -- _ ) $($words)* };
            let pairs = <$T>::ALL.iter().flat_map(|&a| <$T>::ALL.iter().map(move |&b| (a, b)));
            (program.compile(), pairs.map(|(a, b)| row(&[a.into(), b.into()], || program.call((a, b)))).collect())
        }};
    }
    test!(unary i64: neg abs not to_f64);
    test!(unary f64: neg abs to_i64 sqrt floor ceil round trunc sin cos tan exp ln log10);
    test!(unary bool: not);
    test!(binary i64: + - * / % min max and or xor shl shr == != < <= > >=);
    test!(binary i64: rotl rotr wrapping_add wrapping_sub wrapping_mul);
    test!(binary f64: + - * / % min max pow == != < <= > >=);
    test!(binary bool: and or xor == !=);

    let operators = WORDS.iter().filter(|word| word.is_operator());
    assert_eq!(
        tested,
        operators.map(|word| word.text).collect(),
        "list each operator in this test"
    );
}
