//! The pointer from a node to its child.

use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

/// A node that can give up its children, so that they can be dropped one by one.
pub trait Node: Sized {
    fn into_children(self) -> Option<[Child<Self>; 2]>;
}

/// A shared subtree. It dereferences to the subtree, is cloned in constant time, and is dropped by
/// a loop, so that a tree of any depth can be.
pub struct Child<T: Node>(Option<Arc<T>>);

impl<T: Node> From<T> for Child<T> {
    fn from(node: T) -> Self {
        Self(Some(Arc::new(node)))
    }
}

impl<T: Node> Deref for Child<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.as_deref().expect("only `drop` empties a child")
    }
}

impl<T: Node> Clone for Child<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T: Node + fmt::Debug> fmt::Debug for Child<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        T::fmt(self, f)
    }
}

impl<T: Node> Drop for Child<T> {
    fn drop(&mut self) {
        let release = |child: &mut Self| Arc::into_inner(child.0.take()?)?.into_children();
        let mut pending: Vec<Self> = release(self).into_iter().flatten().collect();
        while let Some(mut child) = pending.pop() {
            pending.extend(release(&mut child).into_iter().flatten());
        }
    }
}
