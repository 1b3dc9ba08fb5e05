//! Arrays: what code declares, and what a call holds.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::Arc;

use super::{Identity, MAX_ELEMENTS, Type, Value};

/// The declaration of an array. Its identity is its address.
#[derive(Debug)]
pub struct Array {
    pub name: String,
    pub ty: Type,
    pub length: usize,
    pub contents: Contents,
}

/// What an array starts as.
#[derive(Debug)]
pub enum Contents {
    Zeros,
    Values(Vec<Value>),
    /// Its bytes, one in each `i64`.
    Text(String),
}

impl Array {
    /// The bits of the elements that it is given. With none, they are all zero.
    pub fn given(&self) -> impl Iterator<Item = u64> {
        let (values, text) = match &self.contents {
            Contents::Zeros => (&[][..], ""),
            Contents::Values(values) => (&values[..], ""),
            Contents::Text(text) => (&[][..], &text[..]),
        };
        values.iter().map(|value| value.to_bits()).chain(text.bytes().map(u64::from))
    }
}

/// The index of an array in its module.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ArrayIndex(pub u32);

/// The elements of one array. Those of the other two types are empty, so the check of an index is
/// a check of the type too, which saves a load in each access.
#[derive(Clone, Debug, Default)]
pub struct Elements {
    pub(super) integers: Box<[i64]>,
    pub(super) floats: Box<[f64]>,
    pub(super) truths: Box<[bool]>,
}

impl Elements {
    /// Zeros come straight from the allocator, which does not touch pages until they are used.
    pub fn fresh(array: &Array) -> Self {
        assert!(array.length <= MAX_ELEMENTS, "an array has at most {MAX_ELEMENTS} elements");
        let mut elements = Self::default();
        match array.ty {
            Type::I64 => elements.integers = vec![0; array.length].into(),
            Type::F64 => elements.floats = vec![0.0; array.length].into(),
            Type::Bool => elements.truths = vec![false; array.length].into(),
        }
        (0..).zip(array.given()).for_each(|(index, bits)| _ = elements.put(array.ty, index, bits));
        elements
    }

    /// The bits of an element, unless the index is out of bounds. The caller says which type the
    /// array has, so that where that is a constant, only one case is compiled.
    #[inline(always)]
    pub fn at(&self, ty: Type, index: u64) -> Option<u64> {
        let index = usize::try_from(index).ok()?;
        match ty {
            Type::I64 => self.integers.get(index).map(|n| n.cast_unsigned()),
            Type::F64 => self.floats.get(index).map(|x| x.to_bits()),
            Type::Bool => self.truths.get(index).map(|&truth| truth.into()),
        }
    }

    /// The same for writing.
    #[inline(always)]
    pub fn put(&mut self, ty: Type, index: u64, bits: u64) -> Option<()> {
        let index = usize::try_from(index).ok()?;
        match ty {
            Type::I64 => *self.integers.get_mut(index)? = bits.cast_signed(),
            Type::F64 => *self.floats.get_mut(index)? = f64::from_bits(bits),
            Type::Bool => *self.truths.get_mut(index)? = bits != 0,
        }
        Some(())
    }
}

/// The arrays of a call, as a function of the host sees them. See [`Session`](crate::code::Session).
#[derive(Clone, Debug, Default)]
pub struct Arrays {
    pub(crate) declared: Vec<Arc<Array>>,
    /// For each of those.
    pub(crate) elements: Vec<Elements>,
}

impl Arrays {
    /// Puts these arrays first and in this order, so that an [`ArrayIndex`] finds its own. Those that
    /// are new start afresh, and any others are kept behind them.
    pub(crate) fn arrange(&mut self, wanted: &[Arc<Array>]) {
        if wanted.len() <= self.declared.len()
            && wanted.iter().zip(&self.declared).all(|(a, b)| Arc::ptr_eq(a, b))
        {
            return;
        }
        let mut kept: HashMap<_, _> =
            self.declared.drain(..).map(Identity).zip(self.elements.drain(..)).collect();
        for array in wanted {
            let elements =
                kept.remove(&Identity::of(array)).unwrap_or_else(|| Elements::fresh(array));
            self.add(array.clone(), elements);
        }
        kept.into_iter().for_each(|(array, elements)| self.add(array.0, elements));
    }

    fn add(&mut self, array: Arc<Array>, elements: Elements) {
        self.declared.push(array);
        self.elements.push(elements);
    }

    fn position(&self, array: &Arc<Array>) -> Option<usize> {
        self.declared.iter().position(|other| Arc::ptr_eq(array, other))
    }

    /// An array that no code has used is still as it started.
    pub(crate) fn read(&self, array: &Arc<Array>) -> Cow<'_, Elements> {
        self.position(array).map_or_else(
            || Cow::Owned(Elements::fresh(array)),
            |at| Cow::Borrowed(&self.elements[at]),
        )
    }

    pub(crate) fn write(&mut self, array: &Arc<Array>) -> &mut Elements {
        let at = self.position(array).unwrap_or_else(|| {
            self.add(array.clone(), Elements::fresh(array));
            self.elements.len() - 1
        });
        &mut self.elements[at]
    }
}
