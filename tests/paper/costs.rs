//! The complexity claims of §3, §4 and §6, by counting.

use crate::steps::STAGES;

#[test]
fn each_stage_builds_as_many_cells_as_the_paper_implies() {
    for (name, stage) in &STAGES {
        for n in [1, 10, 100, 200] {
            let expected = match *name {
                "reverse3" | "flatten9" | "flatten of §6" => n,
                "flatten7" | "flatten8" => 2 * n,
                _ => n * (n + 1) / 2,
            };
            assert_eq!(stage.steps(n), expected, "{name} on {n} elements");
        }
    }
}

/// Cells of elements are not all the work: this counts the frames of continuations too.
#[test]
fn allocations_grow_as_the_cells_do() {
    for (name, stage) in &STAGES {
        let [(few_cells, few), (many_cells, many)] = [200, 400].map(|n| {
            let mut cells = 0;
            let allocations = allocation_counter::measure(|| cells = stage.steps(n)).count_total;
            (cells as f64, allocations as f64)
        });
        assert_eq!((many / few).round(), (many_cells / few_cells).round(), "{name}");
    }
}
