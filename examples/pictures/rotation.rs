//! Tree-shaped code, rotated until it is linear.

use std::ptr;

use typed_stack::paper::compiler::{Expr, Term, rep6};

use crate::svg::{BLUE, GREEN, ORANGE, Point, Svg};

const PANEL: Point = (270, 270);
const STEP: Point = (22, 40);

pub fn draw() -> String {
    let expr: Expr = "(3 - 4) - 5".parse().expect("it is well-formed");
    let mut terms = vec![Term::b(0, Term::from(&rep6(&expr)), Term::Halt)];
    while let mut term = terms[terms.len() - 1].clone()
        && term.rotate()
    {
        terms.push(term);
    }
    let mut svg = Svg::default();
    for (turn, term) in terms.iter().enumerate() {
        let (left, top) = (turn % 3 * PANEL.0, turn / 3 * PANEL.1);
        let title = if turn == 0 {
            format!("b0 (rep6 of {expr}) halt")
        } else {
            format!("rotation {turn}")
        };
        svg.label((left + PANEL.0 / 2, top + 16), &title);
        let (mut x, mut nodes) = (left + 28, Vec::new());
        lay_out(term, &mut x, top + 48, &mut nodes, &mut svg);
        for (centre, node) in nodes {
            if next_to_rotate(term).is_some_and(|next| ptr::eq(next, node)) {
                svg.outline((centre.0 - 20, centre.1 - 17), (40, 34));
            }
            match node {
                Term::B(r, ..) => svg.chip(centre, (28, 22), BLUE, &format!("b{r}")),
                Term::Halt => svg.chip(centre, (42, 22), ORANGE, "halt"),
                leaf => svg.chip(centre, (42, 22), GREEN, &leaf.to_string().replace(' ', "")),
            }
        }
    }
    let size = (3 * PANEL.0, terms.len().div_ceil(3) * PANEL.1);
    svg.finish("Tree-shaped code rotating into linear code", size)
}

/// The first `b` on the right spine that has another on its left.
fn next_to_rotate(term: &Term) -> Option<&Term> {
    let Term::B(_, g, f) = term else { return None };
    if matches!(**g, Term::B(..)) { Some(term) } else { next_to_rotate(f) }
}

/// Gives each node a column, in order, draws the edges, and returns the place of the root.
fn lay_out<'t>(
    term: &'t Term,
    x: &mut usize,
    y: usize,
    nodes: &mut Vec<(Point, &'t Term)>,
    svg: &mut Svg,
) -> Point {
    let children = if let Term::B(_, g, f) = term { Some((g, f)) } else { None };
    let left = children.map(|(g, _)| lay_out(g, x, y + STEP.1, nodes, svg));
    let centre = (*x, y);
    *x += STEP.0;
    let right = children.map(|(_, f)| lay_out(f, x, y + STEP.1, nodes, svg));
    left.into_iter().chain(right).for_each(|child| svg.line(centre, child));
    nodes.push((centre, term));
    centre
}
