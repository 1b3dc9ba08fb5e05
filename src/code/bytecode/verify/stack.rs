//! A stack of types that is cheap to remember, to compare and to cut, however deep it is.

use super::fingerprint::Fingerprint;
use super::tree::Tree;
use crate::code::bytecode::Type;

/// The most types that are kept outside the tree, where words reach them without allocating.
const NEAR: usize = 47;

#[derive(Clone)]
pub struct TypeStack {
    deep: Tree,
    near: [Type; NEAR],
    near_count: u8,
}

impl From<Tree> for TypeStack {
    fn from(deep: Tree) -> Self {
        Self { deep, near: [Type::I64; NEAR], near_count: 0 }
    }
}

impl TypeStack {
    pub fn of(types: &[Type]) -> Self {
        let mut stack = Self::from(Tree::default());
        types.iter().for_each(|&ty| stack.push(ty));
        stack
    }

    fn near(&self) -> &[Type] {
        &self.near[..self.near_count.into()]
    }

    pub fn depth(&self) -> usize {
        self.deep.len() + self.near().len()
    }

    /// The type at a place, counted from the top.
    pub fn at(&self, place: usize) -> Option<Type> {
        let index = self.depth().checked_sub(place.checked_add(1)?)?;
        match index.checked_sub(self.deep.len()) {
            Some(index) => Some(self.near[index]),
            None => self.deep.get(index),
        }
    }

    /// Bottom to top.
    pub fn types(&self) -> Vec<Type> {
        let mut types = Vec::with_capacity(self.depth());
        self.deep.list(&mut types);
        types.extend(self.near());
        types
    }

    pub fn push(&mut self, ty: Type) {
        if self.near().len() == NEAR {
            self.sink(NEAR * 2 / 3);
        }
        self.near[usize::from(self.near_count)] = ty;
        self.near_count += 1;
    }

    /// Takes the top `count` types off a stack that has them.
    pub fn split_off(&mut self, count: usize) -> Self {
        if count > NEAR / 2 {
            self.sink(self.near().len());
            let (below, above) = self.deep.split(self.deep.len() - count);
            self.deep = below;
            return above.into();
        }
        if count > self.near().len() {
            let (below, above) = self.deep.split(self.deep.len().saturating_sub(NEAR / 2));
            let raised = Self::of(&Self { deep: above, ..self.clone() }.types());
            *self = Self { deep: below, ..raised };
        }
        let above = Self::of(&self.near()[self.near().len() - count..]);
        self.near_count -= count as u8;
        above
    }

    pub fn append(&mut self, above: &Self) {
        if above.deep.len() > 0 {
            self.sink(self.near().len());
            self.deep = self.deep.clone().concat(&above.deep);
        }
        above.near().iter().for_each(|&ty| self.push(ty));
    }

    /// Moves the lowest `count` of the near types into the tree.
    fn sink(&mut self, count: usize) {
        if let [first, others @ ..] = &self.near[..count] {
            self.deep = Tree::join(self.deep.clone(), *first, Tree::of(others));
            self.near.copy_within(count.., 0);
            self.near_count -= count as u8;
        }
    }

    fn fingerprint(&self) -> Fingerprint {
        self.near()
            .iter()
            .fold(self.deep.fingerprint(), |below, &ty| below.then(Fingerprint::of(ty)))
    }
}

impl PartialEq for TypeStack {
    fn eq(&self, other: &Self) -> bool {
        if self.deep.len() == other.deep.len() {
            self.near() == other.near() && self.deep.fingerprint() == other.deep.fingerprint()
        } else {
            self.depth() == other.depth() && self.fingerprint() == other.fingerprint()
        }
    }
}
