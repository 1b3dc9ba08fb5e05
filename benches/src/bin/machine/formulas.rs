//! Many calls of a short formula, each engine having compiled it beforehand.

use std::hint::black_box;
use std::sync::LazyLock;

use evalexpr::{ContextWithMutableVariables, DefaultNumericTypes, HashMapContext};
use fasteval::{Compiler, Evaler, Parser, Slab};
use typed_stack::{Code, Stack};
use typed_stack_benches::stopwatch::{geometric_mean, race};

use crate::vec_machine::VecMachine;
use crate::{ROUNDS, in_wasmi};

const CALLS: u32 = 100_000;

pub type Variables = Stack![f64, f64, f64];

pub struct Formula {
    pub name: &'static str,
    pub infix: &'static str,
    pub postfix: &'static str,
    pub native: fn(f64, f64, f64) -> f64,
}

pub const FORMULAS: [Formula; 4] = [
    Formula {
        name: "2 operators",
        infix: "x * y + z",
        postfix: "dip { * } +",
        native: |x, y, z| x * y + z,
    },
    Formula {
        name: "6 operators",
        infix: "(x + y) * (x - z) / 4.0 + z * 3.0",
        postfix: "bury(2) over + swap pick(2) - * 4.0 / swap 3.0 * +",
        native: |x, y, z| (x + y) * (x - z) / 4.0 + z * 3.0,
    },
    Formula {
        name: "6, with a division",
        infix: "(y + z) * (x - 2.0) / (y * y + 1.0)",
        postfix: "over + roll(2) 2.0 - * swap dup * 1.0 + /",
        native: |x, y, z| (y + z) * (x - 2.0) / (y * y + 1.0),
    },
    Formula {
        name: "11 operators",
        infix: "((x * 2.0 + y) * x - 5.0) * z + min(x, y) * max(y, z) - 7.0",
        postfix: "pick(2) 2.0 * pick(2) + pick(3) * 5.0 - over * \
                  bury(3) over max bury(2) min * + 7.0 -",
        native: |x, y, z| ((x * 2.0 + y) * x - 5.0) * z + x.min(y) * y.max(z) - 7.0,
    },
];

pub fn race_all() {
    println!(
        "| Formula | native | `Code` | fasteval | wasmi | `Vec` machine | evalexpr | `Code` ÷ fasteval |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|");
    println!("| geometric mean | | | | | | | **{:.2}** |", geometric_mean(&FORMULAS.map(race_one)));
}

/// It is rounded, since an engine may rearrange a formula.
fn total(mut formula: impl FnMut(f64, f64, f64) -> f64) -> f64 {
    static ARGUMENTS: LazyLock<Vec<[f64; 3]>> =
        LazyLock::new(|| (0..CALLS).map(|i| [i % 1000, i % 7, i % 13].map(f64::from)).collect());
    ARGUMENTS.iter().map(|&[x, y, z]| formula(x, y, z)).sum::<f64>().round()
}

fn race_one(Formula { name, infix, postfix, native }: Formula) -> f64 {
    let code: Code<Variables, Stack![f64]> = postfix.parse().unwrap();
    let mut wasm = in_wasmi(&code.to_wasm("main").unwrap());
    let mut plain = VecMachine::new(&code.to_string());
    let (mut fasteval, mut evalexpr) = (in_fasteval(infix), in_evalexpr(infix));
    let times = race(
        ROUNDS,
        [
            &mut || total(black_box(native)),
            &mut || total(|x, y, z| code.call((x, y, z)).unwrap()),
            &mut || total(&mut fasteval),
            &mut || total(|x, y, z| wasm((x, y, z))),
            &mut || total(|x, y, z| plain.call_for_float(&[x.into(), y.into(), z.into()])),
            &mut || total(&mut evalexpr),
        ],
    );
    let [native, ours, fast, others @ ..] = times.map(|seconds| seconds * 1e9 / f64::from(CALLS));
    let others = others.map(|time| format!("{time:.0}")).join(" | ");
    println!("| {name} | {native:.1} ns | {ours:.1} | {fast:.1} | {others} | {:.2} |", ours / fast);
    ours / fast
}

/// A callback for the variables is fasteval's quickest way without `unsafe`.
fn in_fasteval(infix: &str) -> impl FnMut(f64, f64, f64) -> f64 {
    let mut slab = Slab::new();
    let parsed = Parser::new().parse(infix, &mut slab.ps).unwrap();
    let compiled = parsed.from(&slab.ps).compile(&slab.ps, &mut slab.cs);
    move |x, y, z| {
        let mut variables = |name: &str, _: Vec<f64>| match name {
            "x" => Some(x),
            "y" => Some(y),
            "z" => Some(z),
            _ => None,
        };
        compiled.eval(&slab, &mut variables).unwrap()
    }
}

fn in_evalexpr(infix: &str) -> impl FnMut(f64, f64, f64) -> f64 {
    let tree = evalexpr::build_operator_tree::<DefaultNumericTypes>(infix).unwrap();
    let mut context = HashMapContext::new();
    move |x, y, z| {
        for (name, value) in [("x", x), ("y", y), ("z", z)] {
            context.set_value(name.into(), evalexpr::Value::Float(value)).unwrap();
        }
        tree.eval_float_with_context(&context).unwrap()
    }
}
