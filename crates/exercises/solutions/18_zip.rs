//! Write two public functions, with lengths in their types so that neither can fail.
//!
//! - `uncons(xs)` returns the first element and the others. It refuses an empty vector.
//! - `zip(xs, ys)` pairs the elements. It refuses vectors of different lengths.
//!
//! Leave `Vect` as it is, and keep it so that no other crate can give a vector a wrong length.

use std::marker::PhantomData;
use std::ops::{Add, Sub};

use typed_stack::typenum::{Add1, B1, Sub1, U0};

pub struct Vect<N, T>(Vec<T>, PhantomData<N>);

pub fn nil<T>() -> Vect<U0, T> {
    Vect(Vec::new(), PhantomData)
}

pub fn cons<N: Add<B1>, T>(x: T, mut xs: Vect<N, T>) -> Vect<Add1<N>, T> {
    xs.0.insert(0, x);
    Vect(xs.0, PhantomData)
}

pub fn uncons<N: Sub<B1>, T>(mut xs: Vect<N, T>) -> (T, Vect<Sub1<N>, T>) {
    (xs.0.remove(0), Vect(xs.0, PhantomData))
}

pub fn zip<N, A, B>(xs: Vect<N, A>, ys: Vect<N, B>) -> Vect<N, (A, B)> {
    Vect(xs.0.into_iter().zip(ys.0).collect(), PhantomData)
}
