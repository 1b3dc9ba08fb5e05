//! Programs over arrays, beside modules that are tuned by hand.

use typed_stack::{Code, Stack};
use typed_stack_benches::stopwatch::{geometric_mean, race};

use crate::{ROUNDS, in_stitch, in_wasmi};

macro_rules! workloads {
    ($($name:literal $size:literal,)*) => {
        [$((
            $name,
            include_str!(concat!("../../../workloads/", $name, ".stack")),
            include_str!(concat!("../../../workloads/", $name, ".wat")),
            $size,
        )),*]
    };
}

pub fn race_all() {
    println!(
        "| Arrays | `Code` | wasmi, tuned | stitch, tuned | ÷ wasmi | ÷ stitch |\n|---|--:|--:|--:|--:|--:|"
    );
    let ratios = workloads!["sieve" 1_000_000, "sort" 3000, "matrix" 120, "bodies" 20_000, "knapsack" 10_000,].map(|(name, text, wat, size)| {
        let code = text.parse::<Code<Stack![i64], Stack![i64]>>().unwrap();
        let (mut wasmi, mut stitch) = (in_wasmi(wat.as_bytes()), in_stitch(wat));
        let times = race(ROUNDS, [&mut || code.call(size).unwrap(), &mut || wasmi(size), &mut || stitch(size)]);
        let [ours, wasmi, stitch] = times.map(|seconds| seconds * 1e3);
        let ratios @ [to_wasmi, to_stitch] = [ours / wasmi, ours / stitch];
        println!("| {name} | {ours:.2} ms | {wasmi:.2} | {stitch:.2} | {to_wasmi:.2} | {to_stitch:.2} |");
        ratios
    });
    let [wasmi, stitch] = [0, 1].map(|peer| geometric_mean(&ratios.map(|pair| pair[peer])));
    println!("| geometric mean | | | | **{wasmi:.2}** | **{stitch:.2}** |");
}
