//! The arrays that a call or a session holds.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::{Arc, Weak};

use super::{Array, Elements};

/// An array of a module, and whether the module has a `put` for it.
#[derive(Clone, Debug)]
pub struct ArrayUse {
    pub array: Arc<Array>,
    pub is_written: bool,
}

/// The arrays of a call, as a function of the host sees them. See [`Session`](crate::code::Session).
#[derive(Clone, Debug, Default)]
pub struct Arrays {
    /// The arrays of the code that ran last, by their [`ArrayIndex`](super::ArrayIndex). Here `is_written`
    /// says whether anything may have changed them since they were fresh.
    pub(crate) current: Vec<ArrayUse>,
    /// The elements of each current array.
    pub(crate) elements: Vec<Elements>,
    /// The arrays that are not current and may have changed, by address. A `Weak` keeps that address from
    /// being reused, and tells when nothing can name the array any more.
    parked: BTreeMap<usize, (Weak<Array>, Elements)>,
    /// The arrays and elements that have been made since `parked` was last swept.
    growth: usize,
}

fn address(array: &Arc<Array>) -> usize {
    Arc::as_ptr(array).addr()
}

impl Arrays {
    /// Makes these the current arrays. It takes time for them and for those that they replace, however
    /// many others there are.
    pub(crate) fn arrange(&mut self, wanted: &[ArrayUse]) {
        let is_same = |(a, b): (&ArrayUse, &ArrayUse)| Arc::ptr_eq(&a.array, &b.array);
        if wanted.len() <= self.current.len() && wanted.iter().zip(&self.current).all(is_same) {
            for (held, wanted) in self.current.iter_mut().zip(wanted) {
                held.is_written |= wanted.is_written;
            }
            return;
        }
        for (held, elements) in self.current.drain(..).zip(self.elements.drain(..)) {
            if held.is_written {
                self.parked.insert(address(&held.array), (Arc::downgrade(&held.array), elements));
            } else {
                held.array.take_back(elements);
            }
        }
        for ArrayUse { array, is_written } in wanted {
            let parked = self.parked.remove(&address(array)).map(|(_, elements)| elements);
            let is_written = *is_written || parked.is_some();
            let elements = parked.unwrap_or_else(|| self.fresh(array));
            self.current.push(ArrayUse { array: array.clone(), is_written });
            self.elements.push(elements);
        }
    }

    /// Makes the elements of an array. Now and then it first frees the parked arrays that nothing can name.
    /// It does that only once more has been allocated than there are arrays to search.
    fn fresh(&mut self, array: &Array) -> Elements {
        self.growth = self.growth.saturating_add(array.length).saturating_add(1);
        if self.growth > self.parked.len() {
            self.parked.retain(|_, (array, _)| array.strong_count() > 0);
            self.growth = 0;
        }
        array.fresh()
    }

    fn position(&self, array: &Arc<Array>) -> Option<usize> {
        self.current.iter().position(|held| Arc::ptr_eq(array, &held.array))
    }

    /// The elements of an array as they are now. One that nothing has written to is still as it started.
    pub(crate) fn read(&self, array: &Arc<Array>) -> Cow<'_, Elements> {
        let parked = self.parked.get(&address(array)).map(|(_, elements)| elements);
        let held = parked.or_else(|| Some(&self.elements[self.position(array)?]));
        held.map_or_else(|| Cow::Owned(array.fresh()), Cow::Borrowed)
    }

    /// The elements of an array, to change. The current arrays stay in their places, so a run may be under
    /// way.
    pub(crate) fn write(&mut self, array: &Arc<Array>) -> &mut Elements {
        if let Some(at) = self.position(array) {
            self.current[at].is_written = true;
            return &mut self.elements[at];
        }
        let parked = self.parked.remove(&address(array));
        let parked = parked.unwrap_or_else(|| (Arc::downgrade(array), self.fresh(array)));
        &mut self.parked.entry(address(array)).or_insert(parked).1
    }
}

/// Spares the next call the rebuilding of a table that this one has only read.
impl Drop for Arrays {
    fn drop(&mut self) {
        for (held, elements) in self.current.drain(..).zip(self.elements.drain(..)) {
            if !held.is_written {
                held.array.take_back(elements);
            }
        }
    }
}
