use answer::Swap;
use given::checking::{for_all, run};
use given::linear::Linear;
use typed_stack::compose::Arrow;
use typed_stack::paper::compiler::structural::Types;
use typed_stack::shape::HList;

/// `Swap` is linear code before any code that needs two values or more, and has the right index.
fn swap<A: 'static, B: 'static, R: Types>(
    k: impl Linear<R = HList![A, B, ...R]>,
) -> impl Linear<R = HList![B, A, ...R]> {
    Swap(k)
}

struct Meaning<R: Types>(Arrow<R, i64>);

impl<R: Types + 'static> Linear for Meaning<R> {
    type R = R;

    fn abs7(self) -> Arrow<R, i64> {
        self.0
    }
}

#[cfg(rejected = "`Swap` before code that needs one value")]
fn too_short(k: Meaning<HList![i64]>) -> impl Linear {
    Swap(k)
}

fn main() {
    run(|| {
        for_all(|rng| {
            let (m, n) = (rng.i64(0..999), rng.i64(0..999));
            let minus = Meaning::<HList![i64, i64]>(Box::new(|n| Box::new(move |m| m - n)));
            assert_eq!(swap(minus).abs7()(m)(n), m - n);
        })
    });
}
