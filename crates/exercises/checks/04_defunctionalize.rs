use answer::{Frame, resume, start};
use given::checking::{Rng, for_all, run};
use given::frames::{Expr, Next};

/// A `Frame` is plain data, so it is `Copy`.
fn copy<'e>(frame: &Frame<'e>) -> Frame<'e> {
    *frame
}

/// `start` and `resume` keep the signatures of the stub.
fn machine(e: &Expr, visited: &mut Vec<*const Expr>) -> i64 {
    let (mut next, mut k) = (Next::Evaluate(e), Vec::<Frame>::new());
    loop {
        next = match next {
            Next::Evaluate(e) => {
                visited.push(e);
                start(e, &mut k)
            }
            Next::Return(value) => match k.pop() {
                Some(frame) => resume(frame, value, &mut k),
                None => return value,
            },
        }
    }
}

fn eval(e: &Expr, visited: &mut Vec<*const Expr>) -> i64 {
    visited.push(e);
    match e {
        Expr::Lit(n) => *n,
        Expr::Diff(left, right) => eval(left, visited) - eval(right, visited),
        Expr::Neg(operand) => -eval(operand, visited),
        Expr::IfZero(test, yes, no) => {
            eval(if eval(test, visited) == 0 { yes } else { no }, visited)
        }
    }
}

fn expression(rng: &mut Rng, depth: u8) -> Box<Expr> {
    let (kind, n) = (if depth == 0 { 0 } else { rng.u8(..4) }, rng.i64(-2..3));
    let mut child = || expression(rng, depth - 1);
    Box::new(match kind {
        0 => Expr::Lit(n),
        1 => Expr::Diff(child(), child()),
        2 => Expr::Neg(child()),
        _ => Expr::IfZero(child(), child(), child()),
    })
}

fn main() {
    run(|| {
        for_all(|rng| {
            let (e, mut yours, mut ours) = (expression(rng, 4), Vec::new(), Vec::new());
            assert_eq!(machine(&e, &mut yours), eval(&e, &mut ours), "for {e:?}");
            assert!(
                yours == ours,
                "the loop must be given each part that is evaluated, in order: {e:?}"
            );
        })
    });
}
