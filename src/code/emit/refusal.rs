//! The bounds that fail for what has no bytecode, each with its message.

// Only scalars ever get on the stack, and on those Rust's operators exist just where bytecode does,
// except as these two traits say.

#[diagnostic::on_unimplemented(
    message = "`%` has no bytecode for `{Self}`",
    note = "in `Code`, `%` works on `i64` only"
)]
pub trait HasRemainder {}

#[diagnostic::do_not_recommend]
impl HasRemainder for i64 {}

#[diagnostic::on_unimplemented(
    message = "`{W}` has no bytecode for `{Self}`",
    note = "in `Code`, a `bool` has `==` and `!=` but no order"
)]
pub trait Ordered<W> {}

#[diagnostic::do_not_recommend]
impl<W> Ordered<W> for i64 {}
#[diagnostic::do_not_recommend]
impl<W> Ordered<W> for f64 {}

/// Implemented by nothing. Failing here names the word alone, without its blocks or closures.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no bytecode, so this program cannot be compiled to `Code`",
    label = "has a word that runs only in a `Program`",
    note = "`Code` has no `apply`, `inspect`, `call`, `pack`, `unpack`, `each`, `if_some` or `if_ok`"
)]
pub trait Bytecode<S> {}
