use answer::rotate_back;
use given::checking::{Rng, for_all, run};
use given::rotation::{Term, b};

/// `rotate_back` keeps the signature of the stub.
const ROTATE_BACK: fn(Term) -> Option<Term> = rotate_back;

fn term(rng: &mut Rng) -> Term {
    if rng.u8(..4) == 0 { b(rng.usize(..4), term(rng), term(rng)) } else { leaf(rng) }
}

fn leaf(rng: &mut Rng) -> Term {
    match rng.u8(..4) {
        0 => Term::Halt,
        1 => Term::Sub,
        _ => Term::Ret(rng.i64(0..99)),
    }
}

fn main() {
    run(|| {
        for_all(|rng| {
            let (r, s) = (rng.usize(..9), rng.usize(..9));
            let [h, g, f] = [(); 3].map(|()| term(rng));
            let left = b(r, b(s + 1, h.clone(), g.clone()), f.clone());
            let right = b(r + s, h.clone(), b(r, g.clone(), f.clone()));
            assert_eq!(ROTATE_BACK(right.clone()), Some(left), "for {right:?}");
            for other in [leaf(rng), b(r, h.clone(), leaf(rng)), b(r, h, b(r + s + 1, g, f))] {
                assert_eq!(ROTATE_BACK(other.clone()), None, "for {other:?}");
            }
        })
    });
}
