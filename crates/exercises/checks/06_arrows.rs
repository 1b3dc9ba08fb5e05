use answer::Arguments;
use given::checking::{for_all, run};
use typed_stack::shape::{HCons, HList, HNil, hlist};

/// `Arrow` keeps its first clause.
fn first<C: 'static>(f: <HNil as Arguments>::Arrow<C>) -> C {
    f
}

/// `Arrow` keeps its second clause.
fn second<A: 'static, As: Arguments, C: 'static>(
    f: <HCons<A, As> as Arguments>::Arrow<C>,
) -> Box<dyn FnOnce(A) -> As::Arrow<C>> {
    f
}

/// `constant` and `uncurry` work for all arguments and results.
fn both<As: Arguments, C: 'static>(c: C, arguments: As) -> C {
    As::uncurry::<C>(As::constant(c), arguments)
}

fn main() {
    run(|| {
        for_all(|rng| {
            let (m, n) = (rng.i64(0..999), rng.i64(0..999));
            assert_eq!(both(n, hlist![true, 'x', m]), n);
            assert_eq!(<HList![bool, i64] as Arguments>::constant::<i64>(n)(true)(m), n);
            let minus = Box::new(|m: i64| Box::new(move |n: i64| m - n) as Box<dyn FnOnce(_) -> _>);
            assert_eq!(<HList![i64, i64] as Arguments>::uncurry::<i64>(minus, hlist![m, n]), m - n);
        })
    });
}
