//! §6: where else the same steps lead.
//!
//! | Start from | The continuations are |
//! |---|---|
//! | an accumulating parameter, as in [`flatten`] | lists as functions, [`HughesList`], and then as data, [`DiffList`] |
//! | [`tree_id`] | the contexts of a [`Zipper`] |
//! | [`tree_map`] | those of a [`Dissection`] |
//!
//! The section's operads are [`plug`](crate::compose::plug), and its stacks that carry their values
//! are in [`verified`](super::verified).

mod difference;
mod dissection;
mod zipper;

pub use difference::{DiffList, HughesList, flatten, flatten_prime};
pub use dissection::{Dissection, tree_map};
pub use zipper::{Zipper, tree_id};
