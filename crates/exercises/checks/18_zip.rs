use std::ops::{Add, Sub};

use answer::{Vect, cons, nil, uncons, zip};
use given::checking::{for_all, run};
use typed_stack::typenum::{Add1, B1, Sub1, U0, U1, U2};

/// `cons` keeps the signature of the stub.
fn any_cons<N: Add<B1>, T>(x: T, xs: Vect<N, T>) -> Vect<Add1<N>, T> {
    cons(x, xs)
}

/// `uncons` makes a vector one shorter, whenever typenum can subtract the bit `B1` from its length.
fn any_uncons<N: Sub<B1>, T>(xs: Vect<N, T>) -> (T, Vect<Sub1<N>, T>) {
    uncons(xs)
}

/// `zip` keeps the length, and takes elements of any types.
fn any_zip<N, A, B>(xs: Vect<N, A>, ys: Vect<N, B>) -> Vect<N, (A, B)> {
    zip(xs, ys)
}

#[cfg(rejected = "`uncons` of an empty vector")]
fn empty(xs: Vect<U0, u8>) {
    uncons(xs);
}

#[cfg(rejected = "`zip` of two lengths")]
fn unequal(xs: Vect<U1, u8>, ys: Vect<U2, u8>) {
    zip(xs, ys);
}

#[cfg(rejected = "changing the contents from outside")]
fn forged(mut xs: Vect<U1, u8>) {
    xs.0.clear();
}

#[cfg(rejected = "an empty vector of any length by `Default`")]
fn by_default() -> Vect<U1, u8> {
    Default::default()
}

/// `nil` keeps the signature of the stub.
fn pair<T>(first: T, second: T) -> Vect<U2, T> {
    any_cons(first, any_cons::<U0, T>(second, nil()))
}

// Each length is a type of its own, so these two cannot be loops.
macro_rules! vect {
    ($array:ident:) => { nil() };
    ($array:ident: $first:tt $($others:tt)*) => { any_cons($array[$first], vect!($array: $($others)*)) };
}
macro_rules! assert_elements {
    ($vect:expr, $wanted:expr, $($at:tt)*) => {
        let _rest = $vect;
        $(let (element, _rest) = any_uncons(_rest); assert_eq!(element, $wanted($at));)*
    };
}

fn main() {
    run(|| {
        for_all(|rng| {
            let [a, b, c, d] = [(); 4].map(|()| rng.u8(..));
            let (first, rest) = any_uncons(any_zip(pair(a, b), pair(c, d)));
            assert_eq!([first, any_uncons(rest).0], [(a, c), (b, d)]);
            let (first, rest) = any_uncons(any_cons(a, pair(b, c)));
            assert_eq!([first, any_uncons(rest).0], [a, b]);

            let (xs, ys) = ([(); 9].map(|()| rng.u64(..)), [(); 9].map(|()| rng.alphabetic()));
            let pairs = any_zip(vect!(xs: 0 1 2 3 4 5 6 7 8), vect!(ys: 0 1 2 3 4 5 6 7 8));
            assert_elements!(pairs, |at: usize| (xs[at], ys[at]), 0 1 2 3 4 5 6 7 8);
        })
    });
}
