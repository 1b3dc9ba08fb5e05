//! One formula over a whole table: by columns, by rows, and as machine code from Cranelift.

use std::hint::black_box;

use evalexpr_jit::Equation;
use typed_stack::Code;
use typed_stack_benches::stopwatch::{geometric_mean, race};

use crate::ROUNDS;
use crate::formulas::{FORMULAS, Formula, Variables};

const ROWS: u32 = 65_536;

/// It has no `min` and no `max`, which evalexpr-jit lacks.
const POLYNOMIAL: Formula = Formula {
    name: "11 operators",
    infix: "((x * 2.0 + y) * x - 5.0) * z + (x - y) * (y + z) - 7.0",
    postfix: "let(x, y, z) x 2.0 * y + x * 5.0 - z * x y - y z + * + 7.0 -",
    native: |x, y, z| ((x * 2.0 + y) * x - 5.0) * z + (x - y) * (y + z) - 7.0,
};

pub fn race_all() {
    println!(
        "| Formula | native | `call_columns` | evalexpr-jit | `call` | ÷ evalexpr-jit | ÷ native |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|");
    let ratios = [
        race_one(&FORMULAS[0], |x, y, z| (FORMULAS[0].native)(x, y, z)),
        race_one(&FORMULAS[1], |x, y, z| (FORMULAS[1].native)(x, y, z)),
        race_one(&FORMULAS[2], |x, y, z| (FORMULAS[2].native)(x, y, z)),
        race_one(&POLYNOMIAL, |x, y, z| (POLYNOMIAL.native)(x, y, z)),
    ];
    let [jit, native] = [0, 1].map(|peer| geometric_mean(&ratios.map(|pair| pair[peer])));
    println!("| geometric mean | | | | | **{jit:.2}** | **{native:.2}** |");
}

/// `native` is the formula's own, as a closure that the optimizer can inline and vectorize.
fn race_one(
    &Formula { name, infix, postfix, .. }: &Formula,
    native: impl Fn(f64, f64, f64) -> f64,
) -> [f64; 2] {
    let [xs, ys, zs] = black_box(
        [1000, 7, 13]
            .map(|period| (0..ROWS).map(|row| f64::from(row % period)).collect::<Vec<_>>()),
    );
    let rows = || xs.iter().zip(&ys).zip(&zs).map(|((&x, &y), &z)| (x, y, z));
    let code: Code<Variables, typed_stack::Stack![f64]> = postfix.parse().unwrap();
    let equation = Equation::new(infix.into()).unwrap();
    let jit = equation.fun();
    let times = race(
        4 * ROUNDS,
        [
            &mut || rows().map(|(x, y, z)| native(x, y, z)).collect::<Vec<_>>(),
            &mut || code.call_columns((&xs, &ys, &zs)).unwrap(),
            &mut || rows().map(|(x, y, z)| jit(&[x, y, z])).collect(),
            &mut || rows().map(|row| code.call(row).unwrap()).collect(),
        ],
    );
    let [native, ours, jit, by_rows] = times.map(|seconds| seconds * 1e9 / f64::from(ROWS));
    let ratios @ [to_jit, to_native] = [ours / jit, ours / native];
    println!(
        "| {name} | {native:.2} ns | {ours:.2} | {jit:.2} | {by_rows:.1} | {to_jit:.2} | {to_native:.2} |"
    );
    ratios
}
