//! What is the same for every call of a routine: where its blocks end, and which names are in scope.

use std::iter;

use crate::code::bytecode::{Fault, Op, Routine, Trap, TypedOp};
use crate::flow::Flow;

/// The indices of the first step of a word, of its `Else` or `Do`, and of its last step.
#[derive(Clone, Copy)]
pub struct Extent {
    pub start: usize,
    pub middle: usize,
    pub end: usize,
}

/// What is known at one step.
#[derive(Clone, Copy)]
pub struct Point {
    /// The word that it belongs to.
    pub word: Extent,
    /// For an exit, the first step of the block that it leaves.
    pub target: Option<usize>,
    /// How many values `dip` and `times` hold outside the word.
    pub aside: usize,
    /// The innermost name after it, as an index into `names`.
    innermost: Option<usize>,
}

pub struct Outline<'a> {
    pub routine: &'a Routine,
    pub points: Vec<Point>,
    /// Each name that is bound, with the one that was innermost before.
    names: Vec<(&'a str, Option<usize>)>,
}

impl<'a> Outline<'a> {
    pub fn new(routine: &'a Routine) -> Self {
        let (mut points, mut names) =
            (Vec::<Point>::with_capacity(routine.steps.len()), Vec::new());
        let (mut open, mut aside, mut innermost) = (Vec::<usize>::new(), 0, None);
        for (at, step) in routine.steps.iter().enumerate() {
            let mut point = Point {
                word: Extent { start: at, middle: at, end: at },
                target: None,
                aside,
                innermost,
            };
            match (step.op.flow(), &step.op, open.last().copied()) {
                (Flow::Open { .. }, op, _) => {
                    open.push(at);
                    aside += if let Op::Dip(count) = op {
                        *count
                    } else {
                        matches!(op, Op::Times(_)).into()
                    };
                }
                (Flow::Middle, _, Some(start)) => {
                    (points[start].word.middle, innermost) = (at, points[start].innermost)
                }
                (Flow::End, _, Some(start)) => {
                    points[start].word.end = at;
                    point = points[start];
                    points[point.word.middle].word = point.word;
                    (aside, innermost) = (point.aside, point.innermost);
                    open.pop();
                }
                (Flow::Exit(..), ..) => point.target = step.target().map(|level| open[level]),
                (_, Op::Let(bound), _) => {
                    for name in bound.iter() {
                        names.push((name.as_str(), innermost.replace(names.len())));
                    }
                }
                _ => {}
            }
            points.push(Point { innermost, ..point });
        }
        Self { routine, points, names }
    }

    /// The names in scope after a step, outermost first.
    pub fn names_after(&self, step: usize) -> Vec<&'a str> {
        let indices = iter::successors(self.points[step].innermost, |&index| self.names[index].1);
        let mut names: Vec<_> = indices.map(|index| self.names[index].0).collect();
        names.reverse();
        names
    }

    pub fn fault(&self, step: &TypedOp, trap: Trap<'_>) -> Fault {
        self.routine.blame(step).expect("what can fault has a site").fault(trap)
    }

    pub fn burn(&self, fuel: &mut u64, step: &TypedOp) -> Result<(), Fault> {
        *fuel = fuel.checked_sub(1).ok_or_else(|| self.fault(step, Trap::OutOfFuel))?;
        Ok(())
    }
}
