//! Running code that writes to arrays as one word of a `Program` that has not been compiled.
//!
//! In such a program each splice is a call of its own, with fresh arrays, whereas compiled code would keep
//! them. The two agree if the arrays are *scratch*: no other code can name them, and no run reads an
//! element before it has written it. The second condition is checked as the code runs, with an array of
//! flags for each array.

use std::collections::HashMap;
use std::sync::Arc;

use super::{Array, ArrayUse, Contents, Identity, Op, Shuffle, Type};

pub const NOT_SCRATCH: &str = "a program that splices this code has to be compiled, so that what a \
                               `put` writes is still there for the next splice";

/// For each array that is written, the flags that say which elements this run has written.
#[derive(Default)]
pub struct ScratchChecks(HashMap<Identity<Array>, Arc<Array>>);

impl ScratchChecks {
    pub fn for_arrays(arrays: &[ArrayUse]) -> Self {
        // With the same name and length, the flags report a bad index as their array would.
        let flags = |array: &Array| {
            Array::new(array.name.clone(), Type::Bool, array.length, Contents::Zeros)
        };
        let written = arrays.iter().filter(|it| it.is_written);
        Self(written.map(|it| (Identity::of(&it.array), flags(&it.array).into())).collect())
    }

    /// The words to run before this one. They leave the stack as it is.
    pub fn before(&self, op: &Op) -> Vec<Op> {
        match (op, op.array().and_then(|array| self.0.get(&Identity::of(array))).cloned()) {
            (Op::At(_), Some(flags)) => {
                vec![
                    Op::Shuffle(Shuffle::Dup),
                    Op::At(flags),
                    Op::Assert(Arc::new(NOT_SCRATCH.into())),
                ]
            }
            (Op::Put(_), Some(flags)) => {
                vec![Op::Push(true.into()), Op::Shuffle(Shuffle::Over), Op::Put(flags)]
            }
            _ => Vec::new(),
        }
    }
}
