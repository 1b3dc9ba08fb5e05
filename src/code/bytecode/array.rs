//! Arrays: what code declares, and their elements.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::{MAX_ELEMENTS, Type, Value};

/// The declaration of an array. Its identity is its address.
#[derive(Debug)]
pub struct Array {
    pub name: String,
    pub ty: Type,
    pub length: usize,
    pub contents: Contents,
    /// Whether Rust holds a handle on it, with which other code could reach it.
    has_handle: AtomicBool,
    /// Copies of its elements that runs have only read, for later runs to take. There are at most as
    /// many as have been in use at once.
    unchanged: Mutex<Vec<Elements>>,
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
    pub fn new(name: String, ty: Type, length: usize, contents: Contents) -> Self {
        let (has_handle, unchanged) = Default::default();
        Self { name, ty, length, contents, has_handle, unchanged }
    }

    pub fn note_handle(&self) {
        self.has_handle.store(true, Ordering::Relaxed);
    }

    pub fn has_handle(&self) -> bool {
        self.has_handle.load(Ordering::Relaxed)
    }

    /// Its elements as they start.
    pub fn fresh(&self) -> Elements {
        let unchanged = self.unchanged().pop();
        unchanged.unwrap_or_else(|| Elements::build(self))
    }

    /// Takes back what [`fresh`](Self::fresh) gave, if nothing has written to it.
    pub fn take_back(&self, elements: Elements) {
        self.unchanged().push(elements);
    }

    fn unchanged(&self) -> MutexGuard<'_, Vec<Elements>> {
        self.unchanged.lock().unwrap_or_else(PoisonError::into_inner)
    }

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
    fn build(array: &Array) -> Self {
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

    /// Writes an element, unless the index is out of bounds.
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
