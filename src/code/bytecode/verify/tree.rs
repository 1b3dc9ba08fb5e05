//! A sequence of types as an immutable weight-balanced tree, in which a cut or a join shares all but
//! a logarithmic number of nodes.

use std::sync::Arc;

use super::fingerprint::Fingerprint;
use crate::code::bytecode::Type;

#[derive(Clone, Default)]
pub struct Tree(Option<Arc<Node>>);

struct Node {
    left: Tree,
    ty: Type,
    right: Tree,
    len: u32,
    fingerprint: Fingerprint,
}

impl Tree {
    fn node(left: Self, ty: Type, right: Self) -> Self {
        let len = (left.len() + 1 + right.len()) as u32;
        let fingerprint = left.fingerprint().then(Fingerprint::of(ty)).then(right.fingerprint());
        Self(Some(Arc::new(Node { left, ty, right, len, fingerprint })))
    }

    pub fn of(types: &[Type]) -> Self {
        match types.split_at(types.len() / 2) {
            (left, [ty, right @ ..]) => Self::node(Self::of(left), *ty, Self::of(right)),
            _ => Self(None),
        }
    }

    pub fn len(&self) -> usize {
        self.0.as_ref().map_or(0, |node| node.len as usize)
    }

    pub fn fingerprint(&self) -> Fingerprint {
        self.0.as_ref().map_or(Fingerprint::EMPTY, |node| node.fingerprint)
    }

    pub fn get(&self, index: usize) -> Option<Type> {
        let node = self.0.as_ref()?;
        match index.checked_sub(node.left.len()) {
            None => node.left.get(index),
            Some(0) => Some(node.ty),
            Some(beyond) => node.right.get(beyond - 1),
        }
    }

    pub fn list(&self, types: &mut Vec<Type>) {
        if let Some(node) = &self.0 {
            node.left.list(types);
            types.push(node.ty);
            node.right.list(types);
        }
    }

    /// The first `count` types, and the others.
    pub fn split(&self, count: usize) -> (Self, Self) {
        match &self.0 {
            Some(node) if count > 0 && count < self.len() => {
                if count <= node.left.len() {
                    let (first, others) = node.left.split(count);
                    (first, Self::join(others, node.ty, node.right.clone()))
                } else {
                    let (first, others) = node.right.split(count - node.left.len() - 1);
                    (Self::join(node.left.clone(), node.ty, first), others)
                }
            }
            _ if count == 0 => (Self(None), self.clone()),
            _ => (self.clone(), Self(None)),
        }
    }

    pub fn concat(self, next: &Self) -> Self {
        match next.get(0) {
            Some(ty) => Self::join(self, ty, next.split(1).1),
            None => self,
        }
    }

    pub fn join(left: Self, ty: Type, right: Self) -> Self {
        if let Some(heavy) = left.outweighing(&right) {
            Self::balanced(heavy.left.clone(), heavy.ty, Self::join(heavy.right.clone(), ty, right))
        } else if let Some(heavy) = right.outweighing(&left) {
            Self::balanced(Self::join(left, ty, heavy.left.clone()), heavy.ty, heavy.right.clone())
        } else {
            Self::node(left, ty, right)
        }
    }

    #[cfg(test)]
    pub fn is_balanced(&self) -> bool {
        self.0.as_ref().is_none_or(|node| {
            let [left, right] = [&node.left, &node.right].map(|side| side.len() + 1);
            left <= 3 * right
                && right <= 3 * left
                && node.left.is_balanced()
                && node.right.is_balanced()
        })
    }

    fn outweighing(&self, other: &Self) -> Option<&Node> {
        self.0.as_deref().filter(|_| self.len() + 1 > 3 * (other.len() + 1))
    }

    /// A node, after the one or two rotations that a join can make necessary.
    fn balanced(left: Self, ty: Type, right: Self) -> Self {
        let is_bulging = |inner: &Self, outer: &Self| inner.len() + 1 >= 2 * (outer.len() + 1);
        if let Some(Node { left: outer, ty: pivot, right: inner, .. }) = left.outweighing(&right) {
            match inner.0.as_deref().filter(|_| is_bulging(inner, outer)) {
                Some(mid) => Self::node(
                    Self::node(outer.clone(), *pivot, mid.left.clone()),
                    mid.ty,
                    Self::node(mid.right.clone(), ty, right),
                ),
                None => Self::node(outer.clone(), *pivot, Self::node(inner.clone(), ty, right)),
            }
        } else if let Some(Node { left: inner, ty: pivot, right: outer, .. }) =
            right.outweighing(&left)
        {
            match inner.0.as_deref().filter(|_| is_bulging(inner, outer)) {
                Some(mid) => Self::node(
                    Self::node(left, ty, mid.left.clone()),
                    mid.ty,
                    Self::node(mid.right.clone(), *pivot, outer.clone()),
                ),
                None => Self::node(Self::node(left, ty, inner.clone()), *pivot, outer.clone()),
            }
        } else {
            Self::node(left, ty, right)
        }
    }
}
