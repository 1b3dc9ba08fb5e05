//! Prints how many list cells each stage of §3 and §4 builds, on its worst input of growing size.
//!
//! `cargo run --example costs`

mod steps;

const SIZES: [usize; 5] = [50, 100, 200, 400, 800];

fn main() {
    let row = |cells: [usize; 5]| cells.map(|cell| format!("{cell:>8}")).concat();
    println!("{:<14}{}   the last doubling", "elements", row(SIZES));
    for (name, stage) in &steps::STAGES {
        let steps @ [.., half, full] = SIZES.map(|size| stage.steps(size));
        let growth = full as f64 / half as f64;
        let class = if growth > 3.0 { "quadratic" } else { "linear" };
        println!("{name:<14}{}   × {growth:.1}, {class}", row(steps));
    }
}
