use answer::{Family, Types};
use typed_stack::shape::{HCons, HList, HNil, hlist};

/// `Append` keeps its first clause.
fn first<S: Types>(list: <HNil as Types>::Append<S>) -> S {
    list
}

/// `Append` keeps its second clause.
fn second<A, R: Types, S: Types>(
    list: <HCons<A, R> as Types>::Append<S>,
) -> HCons<A, R::Append<S>> {
    list
}

/// The two proofs keep the signatures of the stub.
fn there_and_back<F: Family, R: Types>(x: F::Of<R>) -> F::Of<R> {
    let appended: F::Of<R::Append<HNil>> = R::with_nil::<F>(x);
    R::without_nil::<F>(appended)
}

struct Values;

/// `Family` is as in the stub.
impl Family for Values {
    type Of<R: Types> = R;
}

fn main() {
    // A proof counts only if it returns.
    given::checking::run(|| {
        let list = hlist![1, true, 'c'];
        assert_eq!(there_and_back::<Values, HList![u8, bool, char]>(list), list);
    });
}
