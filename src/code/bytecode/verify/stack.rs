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

    /// The types, bottom to top.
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

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::{Type, TypeStack};

    #[derive(Clone, Debug)]
    enum Change {
        Push(Vec<Type>),
        /// Takes so many off, and then so many more, and puts back the first and perhaps the second.
        Cut(usize, usize, bool),
    }

    fn change() -> impl Strategy<Value = Change> {
        let types = prop::collection::vec(prop::sample::select(&Type::ALL[..]), 0..90);
        let cut =
            (0..200_usize, 0..30_usize, any::<bool>()).prop_map(|(a, b, c)| Change::Cut(a, b, c));
        prop_oneof![types.prop_map(Change::Push), cut]
    }

    /// The seed is chosen as in the other property tests, which this one cannot share a file with.
    fn seed() -> u64 {
        std::env::var("TYPED_STACK_SEED").map_or(7, |seed| seed.parse().unwrap())
    }

    proptest! {
        #![proptest_config(Config { cases: 150, rng_seed: RngSeed::Fixed(seed()), failure_persistence: None, ..Config::default() })]

        #[test]
        fn it_is_a_vec_of_types(changes in prop::collection::vec(change(), 1..30), place in any::<prop::sample::Index>()) {
            let (mut stack, mut model) = (TypeStack::of(&[]), Vec::new());
            for change in changes {
                match change {
                    Change::Push(types) => {
                        types.iter().for_each(|&ty| stack.push(ty));
                        model.extend(types);
                    }
                    Change::Cut(first, second, keeps_both) => {
                        let parts = [first, second].map(|count| {
                            let count = count.min(model.len());
                            (stack.split_off(count), model.split_off(model.len() - count))
                        });
                        for (part, types) in &parts[..1 + usize::from(keeps_both)] {
                            prop_assert_eq!(&part.types(), types);
                            stack.append(part);
                            model.extend(types);
                        }
                    }
                }
                prop_assert_eq!((stack.depth(), &stack.types()), (model.len(), &model));
                prop_assert!((0..=model.len()).all(|place| stack.at(place) == model.iter().rev().nth(place).copied()));
                prop_assert!(stack.deep.is_balanced());

                // Two stacks of the same types are equal however each is divided. One different type makes
                // them unequal.
                let twins = |types: &[Type]| {
                    let mut alike = TypeStack::from(super::Tree::of(&types[..stack.deep.len().min(types.len())]));
                    types[alike.depth()..].iter().for_each(|&ty| alike.push(ty));
                    [TypeStack::of(types), super::Tree::of(types).into(), alike]
                };
                prop_assert!(twins(&model).iter().all(|twin| *twin == stack));
                if let Some(shorter) = model.get(1..) {
                    let (mut other, at) = (model.clone(), place.index(model.len()));
                    other[at] = if other[at] == Type::I64 { Type::Bool } else { Type::I64 };
                    prop_assert!(twins(&other).iter().chain(&twins(shorter)).all(|twin| *twin != stack));
                }
            }
        }
    }
}
