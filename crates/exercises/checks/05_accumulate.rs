use std::hint::black_box;

use answer::{Cont, apply, extend, identity};
use given::checking::{for_all, run};

/// `Cont` is `Copy`, and the three functions keep the signatures of the stub.
fn side_by_side(xs: &[i64], m: i64) -> [i64; 2] {
    let both: [Cont; 2] =
        xs.iter().fold([identity(); 2], |[j, k], &x| [extend(j, x), extend(k, x + 1)]);
    both.map(|k| apply(k, m))
}

fn main() {
    run(|| {
        assert!(size_of::<Cont>() <= 16, "a `Cont` takes more than 16 bytes");
        for_all(|rng| {
            // Each element doubles the result, so a longer list needs smaller numbers to stay in an `i64`.
            let length = rng.u32(..56);
            let most = 1 << rng.u32(2..58 - length);
            let xs: Vec<i64> = (0..length).map(|_| rng.i64(-most..most)).collect();
            let m = rng.i64(-most..most);
            let before = given::checking::allocated();
            let yours = black_box(side_by_side(&xs, m));
            assert!(given::checking::allocated() == before, "the frames are hidden on the heap");
            let ours = [0, 1].map(|more| xs.iter().rfold(m, |m, x| x + more - 2 * m));
            assert_eq!(yours, ours, "at {m}, for {xs:?} and for each of those plus one");
        });
    });
}
