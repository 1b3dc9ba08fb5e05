//! An arena is a store that only grows, so a key that it has given out is good for ever. This one
//! compiles, but a key of one arena fits another. Mend it so that such a program does not compile,
//! and write the methods. Leave the first field of each struct as it is.

use std::marker::PhantomData;

pub struct Arena<'id, T>(Vec<T>, PhantomData<&'id ()>);

#[derive(Clone, Copy)]
pub struct Key<'id>(usize, PhantomData<&'id ()>);

pub fn with_arena<'id, T, R>(body: impl FnOnce(Arena<'id, T>) -> R) -> R {
    body(Arena(Vec::new(), PhantomData))
}

impl<'id, T> Arena<'id, T> {
    pub fn insert(&mut self, value: T) -> Key<'id> {
        todo!()
    }

    /// Stores a value under the key, and returns the one that was there.
    pub fn replace(&mut self, key: Key<'id>, value: T) -> T {
        todo!()
    }
}
