//! Chapter 4. Move the brackets of `left` to the right. rustc checks the two arities.

use typed_stack::compose::{apply_all, b, curry};
use typed_stack::shape::hlist;
use typed_stack::typenum::*;

fn main() {
    let f = curry(|x: i32, y: i32| x - y);
    let g = curry(|d: i32, unit: char, times: usize| format!("{d}{unit}").repeat(times));
    let h = |text: String| text.len();

    let left = b(U2::new(), b(U3::new(), h, g), f);
    let right = b(U4::new(), h, b(U2::new(), g, f));
    assert_eq!(apply_all(left, hlist![9, 2, 'm', 3]), apply_all(right, hlist![9, 2, 'm', 3]));
}
