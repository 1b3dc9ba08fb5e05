use answer::Follow;
use typed_stack::shape::{HCons, HNil};

/// The first clause holds for every `x`.
fn first<X>(list: <HNil as Follow>::With<X>) -> HNil {
    list
}

/// The second clause holds for every `a`, `r` and `x`.
fn second<A, R: Follow, X>(
    list: <HCons<A, R> as Follow>::With<X>,
) -> HCons<A, HCons<X, R::With<X>>> {
    list
}

fn main() {
    given::checking::run(|| ());
}
