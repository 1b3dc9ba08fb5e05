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
    let mut child = || number(rng, depth - 1, input);
    match kind {
        0 => input.clone(),
        1 => Expr::Lit(n),
        2 => Expr::Diff(TypeEq::NEW, Box::new([child(), child()])),
        _ => Expr::If(Box::new((
            Expr::Below(TypeEq::NEW, Box::new([child(), child()])),
            child(),
            child(),
        ))),
    }
}

fn main() {
    run(|| {
        for_all(|rng| {
            let input = Expr::Input(TypeEq::NEW);
            let by = number(rng, 1, &input);
            let (e, wanted) = (number(&mut rng.clone(), 3, &input), number(rng, 3, &by));
            assert!(any(&e, &by) == wanted, "for {by:?} in {e:?}");
        })
    });
}
