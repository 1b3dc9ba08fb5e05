use answer::substitute;
use given::checking::{Rng, for_all, run};
use given::gadt::Expr;
use typewit::TypeEq;

/// `substitute` works at every index.
fn any<T: Copy>(e: &Expr<T>, by: &Expr<i64>) -> Expr<T> {
    substitute(e, by)
}

// The same seed gives the same expression, whatever stands for the input.
fn number(rng: &mut Rng, depth: u8, input: &Expr<i64>) -> Expr<i64> {
    let (kind, n) = (rng.u8(..if depth == 0 { 2 } else { 4 }), rng.i64(0..9));
    let child = |rng: &mut Rng| number(rng, depth - 1, input);
    match kind {
        0 => input.clone(),
        1 => Expr::Lit(n),
        2 => Expr::Diff(TypeEq::NEW, Box::new([child(rng), child(rng)])),
        _ => Expr::If(Box::new((truth(rng, depth - 1, input), child(rng), child(rng)))),
    }
}

fn truth(rng: &mut Rng, depth: u8, input: &Expr<i64>) -> Expr<bool> {
    let child = |rng: &mut Rng| truth(rng, depth - 1, input);
    match rng.u8(..if depth == 0 { 3 } else { 4 }) {
        0 => Expr::Lit(rng.bool()),
        1 | 2 => Expr::Below(TypeEq::NEW, Box::new([(); 2].map(|()| number(rng, depth, input)))),
        _ => Expr::If(Box::new((child(rng), child(rng), child(rng)))),
    }
}

fn main() {
    run(|| {
        for_all(|rng| {
            let input = Expr::Input(TypeEq::NEW);
            let by = number(rng, 1, &input);
            let (e, wanted) = (number(&mut rng.clone(), 3, &input), number(rng, 3, &by));
            assert!(any(&e, &by) == wanted, "for {by:?} in {e:?}");
            let (e, wanted) = (truth(&mut rng.clone(), 2, &input), truth(rng, 2, &by));
            assert!(any(&e, &by) == wanted, "for {by:?} in {e:?}");
        })
    });
}
