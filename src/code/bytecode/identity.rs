//! Telling shared things apart by where they are.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// A key that equals only its own clones. It keeps its value alive, so no other gets that address.
pub struct Identity<T>(pub Arc<T>);

impl<T> Identity<T> {
    pub fn of(value: &Arc<T>) -> Self {
        Self(value.clone())
    }
}

impl<T> PartialEq for Identity<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Eq for Identity<T> {}

impl<T> Hash for Identity<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Arc::as_ptr(&self.0).hash(state);
    }
}
