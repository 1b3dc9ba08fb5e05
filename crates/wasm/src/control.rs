//! Control flow that a generator builds at run time.

use std::borrow::Borrow;
use std::convert::Infallible;

use typed_stack::assembly::Assembly;
use typed_stack::assembly::wasm::{Pieces, Step, of_step, unique};
use typed_stack::shape::{Gone, HCons};

use crate::{Values, Wasm};

/// The way out of a [`block`], which any code inside that can splice.
///
/// It takes the block's results `Out` from the top, drops the rest of the block's stack, and goes to
/// the end of the block. It does not return, so its branch fits any stack.
pub type Exit<Out> = Assembly<Wasm, Out, Gone>;

/// A block that its body can leave early, from any depth of splices.
///
/// Around a loop its exit is `break`, and around the body of a loop `continue`. A block that
/// nothing leaves takes no bytes. Code that has the exit outside the block is an error from
/// `to_bytes` or `to_function`.
pub fn block<In: Values, Out: Values>(
    body: impl FnOnce(Exit<Out>) -> Assembly<Wasm, In, Out>,
) -> Assembly<Wasm, In, Out> {
    let Ok(block) = try_block(|exit| Ok::<_, Infallible>(body(exit)));
    block
}

/// A [`block`] for a generator that can fail.
///
/// # Errors
/// If `body` does.
pub fn try_block<In: Values, Out: Values, E>(
    body: impl FnOnce(Exit<Out>) -> Result<Assembly<Wasm, In, Out>, E>,
) -> Result<Assembly<Wasm, In, Out>, E> {
    let number = unique();
    let body = body(of_step(Step::Leave(number, Out::LEN)))?;
    Ok(Pieces::default().step(Step::Block(number, In::LEN)).code(&body).step(Step::End).finish())
}

/// `br_table`: pops an index, and runs the arm with that number, or `otherwise` if there is none.
pub fn switch<In: Values, Out>(
    arms: impl IntoIterator<Item = impl Borrow<Assembly<Wasm, In, Out>>>,
    otherwise: &Assembly<Wasm, In, Out>,
) -> Assembly<Wasm, HCons<u32, In>, Out> {
    let arms: Vec<_> = arms.into_iter().collect();
    let start = Pieces::default().step(Step::Switch(arms.len() + 1));
    let arms = arms.iter().fold(start, |code, arm| code.code(arm.borrow()).step(Step::NextArm));
    arms.code(otherwise).step(Step::End).finish()
}
