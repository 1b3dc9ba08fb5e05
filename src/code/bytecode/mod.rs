//! The middle of the way: what front ends produce and back ends consume.
//!
//! A front end collects [`Op`]s in a [`Rope`]. [`link`] flattens that, with the functions that it
//! calls, and has the [`Verifier`] give each operation its types. The result is a [`Module`].

mod alu;
mod array;
mod arrays;
mod callee;
mod column;
mod exits;
mod fault;
mod identity;
mod limits;
mod link;
mod op;
mod operator;
mod referent;
mod rope;
mod scalar;
mod scopes;
mod scratch;
mod short_branch;
mod value;
mod verify;

pub use crate::flow::shuffle::Shuffle;
pub use alu::{Alu, Bits};
pub use array::{Array, ArrayIndex, Contents, Elements};
pub use arrays::{ArrayUse, Arrays};
pub use callee::{Function, Host, HostFn, Loan, Surroundings, Variable};
pub use column::{Column, ColumnsError};
pub use exits::without_exits;
pub use fault::{Blame, Fault, Site, Trap};
pub use identity::Identity;
pub use limits::{Limit, Limits, MAX_CALLS, MAX_ELEMENTS, MAX_MOVES, MAX_WORDS, MOST_CALL_VALUES};
pub use link::{Module, Routine, TypedOp, link, link_with};
pub use op::{Label, LabelUse, Name, Op};
pub use operator::{Binary, Operation, Unary};
pub use referent::{Local, Referent, RoutineIndex};
pub use rope::{HidingNames, Rope};
pub use scalar::{Numeric, Scalar, Scalars};
pub use scopes::Scopes;
pub use scratch::{NOT_SCRATCH, ScratchChecks};
pub use short_branch::{ShortBranch, is_power_of_two};
pub use value::{Signature, Type, Value};
pub use verify::{ErrorKind, Rejection, Tally, Verifier};
