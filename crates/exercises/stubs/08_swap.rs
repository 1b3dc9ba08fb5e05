//! `Swap(k)` exchanges the top two values, of any types, and goes on with the code `k`. Give it its
//! index and its meaning, as an impl of `Linear`.

use given::linear::Linear;
use typed_stack::compose::Arrow;
use typed_stack::paper::compiler::structural::Types;
use typed_stack::shape::HList;

pub struct Swap<K>(pub K);
