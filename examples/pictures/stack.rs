//! A stack after each word of a traced run.

use typed_stack::program;

use crate::svg::{BLUE, GREEN, Svg};

const COLUMN: usize = 64;
const FLOOR: usize = 104;

pub fn draw() -> String {
    let hypotenuse = program! { 3.0 4.0 dup * swap dup * + sqrt };
    let (mut svg, mut x) = (Svg::default(), COLUMN / 2 + 4);
    let _: f64 = hypotenuse.trace((), |step| {
        let stack = step.stack().to_string();
        let values: Vec<_> = stack.trim_matches(['[', ']']).split(", ").collect();
        for (height, value) in values.iter().enumerate() {
            let fill = if height + 1 == values.len() { GREEN } else { BLUE };
            svg.chip((x, FLOOR - 18 - 30 * height), (52, 26), fill, value);
        }
        svg.line((x - 28, FLOOR), (x + 28, FLOOR));
        svg.label((x, FLOOR + 16), &step.word().to_string());
        x += COLUMN;
    });
    svg.finish("The stack after each word", (x - COLUMN / 2 + 4, FLOOR + 32))
}
