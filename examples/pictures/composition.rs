//! The two sides of pseudo-associativity, with the values that really flow through them.

use std::cell::RefCell;

use typed_stack::compose::{apply_all, b, curry};
use typed_stack::shape::hlist;
use typed_stack::typenum::{U2, U3};

use crate::svg::{BLUE, Point, Svg};

/// The arguments and the result of one call.
type Call = (Vec<i32>, i32);

pub fn draw() -> String {
    let calls = RefCell::new(Vec::new());
    let record = |arguments: Vec<i32>, result: i32| {
        calls.borrow_mut().push((arguments, result));
        result
    };
    let f = curry(|x: i32, y: i32| record(vec![x, y], x - y));
    let g = curry(|x: i32, y: i32| record(vec![x, y], x * y));
    let h = |x: i32| record(vec![x], -x);
    let mut svg = Svg::default();

    apply_all(b(U2::new(), b(U2::new(), h, g), f), hlist![9, 2, 3]);
    wiring(&mut svg, 0, "b² (b² h g) f", &calls.take());
    svg.outline((156, 58), (152, 100));

    svg.label((375, 108), "=");

    apply_all(b(U3::new(), h, b(U2::new(), g, f)), hlist![9, 2, 3]);
    wiring(&mut svg, 390, "b³ h (b² g f)", &calls.take());
    svg.outline((446, 42), (172, 116));
    svg.finish("Both bracketings of h, g and f are the same wiring", (760, 170))
}

fn wiring(svg: &mut Svg, left: usize, title: &str, calls: &[Call]) {
    let [(f_in, _), (g_in, _), (h_in, result)] = calls else { unreachable!("f, g and h run once") };
    let mut wire = |(from, y): Point, to: usize, at: usize, value: i32| {
        svg.line((left + from, y), (left + to, y));
        svg.label((left + at, y - 12), &value.to_string());
    };
    wire((20, 66), 70, 34, f_in[0]);
    wire((20, 98), 70, 34, f_in[1]);
    wire((110, 82), 170, 134, g_in[0]);
    wire((20, 134), 170, 34, g_in[1]);
    wire((200, 108), 260, 242, h_in[0]);
    wire((290, 108), 350, 332, *result);
    svg.chip((left + 90, 82), (40, 56), BLUE, "f");
    svg.chip((left + 192, 108), (44, 76), BLUE, "g");
    svg.chip((left + 278, 108), (40, 40), BLUE, "h");
    svg.label((left + 185, 18), title);
}
