//! Building code whose signature is known only at run time.

mod error;
mod part;

use std::collections::HashMap;
use std::fmt;
use std::sync::Arc;

pub use error::BuildError;
pub use part::Part;

use super::block::enclose;
use super::{Array, DynCode, Exit};
use crate::code::back::printer::Printer;
use crate::code::bytecode::{
    self, ErrorKind, Limits, MAX_WORDS, Op, Rejection, Rope, Scopes, Signature, Tally, Type,
    Verifier,
};
use crate::newer_std::written_by;
use crate::seal::Seal;

/// Makes a [`DynCode`] word by word, with the verifier checking each.
///
/// ```
/// use typed_stack::code::Type;
/// use typed_stack::word::{Dup, Lt, Neg, Sqrt};
/// use typed_stack::{DynCode, Value};
///
/// let abs = DynCode::builder(&[Type::I64]).then(Dup)?.then(0)?.then(Lt)?;
/// let abs = abs.branch(|yes| yes.then(Neg), Ok)?.finish();
/// assert_eq!(abs.run(&[Value::I64(-3)])?, [Value::I64(3)]);
///
/// let error = DynCode::builder(&[Type::I64]).then(&abs)?.then(Sqrt).unwrap_err();
/// assert_eq!(error.to_string(), "type mismatch: `sqrt` expects [f64] but finds [i64]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// A block is a closure that is given the builder, and returns it. For names that are made at run
/// time, splice the words of a [`Var`](super::Var).
#[must_use]
pub struct Builder(Box<Progress>);

struct Progress {
    inputs: Vec<Type>,
    verifier: Verifier,
    rope: Rope,
    scopes: Scopes,
    /// The arrays that words can name. The builders of its blocks share them.
    arrays: Arc<HashMap<String, Arc<bytecode::Array>>>,
    /// What stands for the innermost open block, so that a closure cannot return the builder of another.
    block: Option<Arc<()>>,
}

type Built = Result<Builder, BuildError>;

impl DynCode {
    /// Starts code that takes these inputs, bottom to top.
    pub fn builder(inputs: &[Type]) -> Builder {
        let verifier = Verifier::new(inputs, Limits::new(), Tally::default());
        let (rope, scopes, arrays, block) = Default::default();
        Builder(Progress { inputs: inputs.into(), verifier, rope, scopes, arrays, block }.into())
    }
}

#[allow(clippy::missing_errors_doc, reason = "each fails if the verifier refuses the word")]
impl Builder {
    /// Appends a literal, a word or other code.
    pub fn then(self, part: impl Part) -> Built {
        part.append_to(self, Seal)
    }

    /// Lets the words `At`, `Put` and `Len` find this array by its name, in place of any earlier one.
    ///
    /// ```
    /// use typed_stack::{DynCode, Value, code::Array, names, word::At};
    ///
    /// names!(primes);
    /// let code = DynCode::builder(&[]).with_array(&Array::of("primes", &[2, 3, 5]));
    /// assert_eq!(code.then((2, At::<primes, _>::new()))?.finish().run(&[])?, [Value::I64(5)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_array<T>(mut self, array: &Array<T>) -> Self {
        Arc::make_mut(&mut self.0.arrays).insert(array.0.name.clone(), array.0.clone());
        self
    }

    /// Appends `pick(place)`.
    ///
    /// ```
    /// use typed_stack::{DynCode, code::Type::{Bool, F64, I64}};
    ///
    /// assert_eq!(DynCode::builder(&[I64, F64, Bool]).pick(2)?.stack(), [I64, F64, Bool, I64]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn pick(self, place: usize) -> Built {
        self.reaching(Op::Pick, place)
    }

    /// Appends `roll(place)`.
    ///
    /// ```
    /// use typed_stack::{DynCode, code::Type::{Bool, F64, I64}};
    ///
    /// assert_eq!(DynCode::builder(&[I64, F64, Bool]).roll(2)?.stack(), [F64, Bool, I64]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn roll(self, place: usize) -> Built {
        self.reaching(Op::Roll, place)
    }

    /// Appends `bury(place)`.
    ///
    /// ```
    /// use typed_stack::{DynCode, code::Type::{Bool, F64, I64}};
    ///
    /// assert_eq!(DynCode::builder(&[I64, F64, Bool]).bury(2)?.stack(), [Bool, I64, F64]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn bury(self, place: usize) -> Built {
        self.reaching(Op::Bury, place)
    }

    /// Appends `if { … } else { … }`. For an empty block, pass `Ok`.
    pub fn branch(
        self,
        then: impl FnOnce(Self) -> Built,
        otherwise: impl FnOnce(Self) -> Built,
    ) -> Built {
        self.op(Op::If)?.enclosed(then, Op::Else, "if")?.enclosed(otherwise, Op::End, "if")
    }

    /// Appends `while { … } do { … }`.
    ///
    /// ```
    /// use typed_stack::word::{Add, Dup, Lt};
    /// use typed_stack::{DynCode, Value, code::Type};
    ///
    /// let doubling = DynCode::builder(&[Type::I64])
    ///     .repeat_while(|test| test.then(Dup)?.then(100)?.then(Lt), |body| body.pick(0)?.then(Add))?;
    /// assert_eq!(doubling.finish().run(&[Value::I64(3)])?, [Value::I64(192)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn repeat_while(
        self,
        condition: impl FnOnce(Self) -> Built,
        body: impl FnOnce(Self) -> Built,
    ) -> Built {
        self.op(Op::While(None))?.enclosed(condition, Op::Do, "while")?.enclosed(
            body,
            Op::End,
            "while",
        )
    }

    /// Appends `times { … }`.
    ///
    /// ```
    /// use typed_stack::{DynCode, Value, code::Type, word};
    ///
    /// let power = DynCode::builder(&[Type::I64, Type::I64]).times(|body| body.then(2)?.then(word::Mul))?;
    /// assert_eq!(power.finish().run(&[1.into(), 10.into()])?, [Value::I64(1024)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn times(self, body: impl FnOnce(Self) -> Built) -> Built {
        self.op(Op::Times(None))?.enclosed(body, Op::End, "times")
    }

    /// Appends `loop { … }`.
    ///
    /// ```
    /// use typed_stack::{DynCode, code::Type, word};
    ///
    /// let once = DynCode::builder(&[Type::I64]).repeat(|body| body.then(word::Break))?;
    /// assert_eq!(once.finish().to_string(), "( i64 -- i64 ) loop { break }");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn repeat(self, body: impl FnOnce(Self) -> Built) -> Built {
        self.op(Op::Loop(None))?.enclosed(body, Op::End, "loop")
    }

    /// Appends `dip(count) { … }`.
    ///
    /// ```
    /// use typed_stack::{DynCode, Value, code::Type, word};
    ///
    /// let code = DynCode::builder(&[Type::I64, Type::I64]).dip(1, |under| under.then(word::Neg))?;
    /// assert_eq!(code.finish().run(&[1.into(), 2.into()])?, [Value::I64(-1), Value::I64(2)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn dip(self, count: usize, body: impl FnOnce(Self) -> Built) -> Built {
        self.reaching(Op::Dip, count)?.enclosed(body, Op::End, "dip")
    }

    /// Appends `checked { … }`.
    ///
    /// ```
    /// use typed_stack::{DynCode, code::Type, word};
    ///
    /// let negate = DynCode::builder(&[Type::I64]).checked(|body| body.then(word::Neg))?;
    /// assert!(negate.finish().run(&[i64::MIN.into()]).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn checked(self, body: impl FnOnce(Self) -> Built) -> Built {
        self.op(Op::Checked)?.enclosed(body, Op::End, "checked")
    }

    /// Appends a [`Code::block`](super::Code::block) that takes the top `inputs` values and leaves `outputs`. Its body is
    /// given a builder of its own, and the exit.
    ///
    /// ```
    /// use typed_stack::{DynCode, Value, code::Type};
    ///
    /// let code = DynCode::builder(&[Type::Bool]).block(1, &[Type::I64], |body, exit| {
    ///     body.branch(|yes| yes.then(0.5)?.then(1)?.then(exit), Ok)?.then(2)
    /// })?;
    /// assert_eq!(code.finish().run(&[Value::Bool(true)])?, [Value::I64(1)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn block(
        self,
        inputs: usize,
        outputs: &[Type],
        body: impl FnOnce(Self, &Exit) -> Built,
    ) -> Built {
        let taken: Option<Vec<_>> =
            (0..inputs).rev().map(|place| self.0.verifier.at(place)).collect();
        let inputs = taken
            .ok_or_else(|| BuildError::new(Rejection::too_few(inputs, self.stack()), "block"))?;
        let mut inner = DynCode::builder(&inputs);
        inner.0.arrays = self.0.arrays.clone();
        inner.0.verifier.declare(outputs);
        let signature = Signature { inputs, outputs: outputs.into() };
        let exit = Exit::of(signature.clone());
        let body = body(inner, &exit)?.try_finish()?;
        body.require(&signature)
            .map_err(|error| BuildError::saying(ErrorKind::SignatureMismatch, error.to_string()))?;
        self.then(DynCode::vouched_for(signature, enclose(Op::Block(exit.0), &body.body.rope)))
    }

    /// The types on the stack so far, bottom to top.
    #[must_use]
    pub fn stack(&self) -> Vec<Type> {
        self.0.verifier.types()
    }

    /// Whether a word that is appended now could run. It could not after `fail`, an exit or a loop that
    /// nothing leaves, after a branch whose arms all end so, or after other code that does.
    ///
    /// A generator can skip the statements that follow a `return` by asking this. The end of a
    /// [`block`](Self::block) and that of a call always count as reached.
    ///
    /// ```
    /// use typed_stack::{DynCode, code::Type, word::{Fail, Return}};
    ///
    /// let test = DynCode::builder(&[Type::Bool]);
    /// assert!(test.is_reached());
    /// assert!(!test.branch(|yes| yes.then(Return), |no| no.then(Fail("no")))?.is_reached());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn is_reached(&self) -> bool {
        self.0.verifier.can_run()
    }

    /// The code, whose results are what is on the stack, or what its `return`s leave.
    ///
    /// # Panics
    /// Where [`try_finish`](Self::try_finish) has an error.
    pub fn finish(self) -> DynCode {
        self.try_finish().unwrap_or_else(|error| panic!("{error}"))
    }

    /// Finishes the code as [`finish`](Self::finish) does, but returns an error where that would panic.
    /// That is inside the closure for a block, or if the end leaves another stack than a `return` does.
    ///
    /// ```
    /// use typed_stack::{DynCode, code::Type, word};
    ///
    /// let early = DynCode::builder(&[Type::Bool]).branch(|yes| yes.then(word::Return), Ok)?;
    /// assert!(early.then(1)?.try_finish().is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn try_finish(self) -> Result<DynCode, BuildError> {
        let Progress { inputs, mut verifier, rope, block, .. } = *self.0;
        if block.is_some() {
            return Err(BuildError::saying(
                ErrorKind::Syntax,
                "`finish` was called inside a block".into(),
            ));
        }
        let outputs = verifier.finish().map_err(|why| BuildError::new(why, "finish"))?;
        Ok(DynCode::vouched_for(Signature { inputs, outputs }, rope))
    }

    fn reaching(self, op: fn(usize) -> Op, place: usize) -> Built {
        if place > MAX_WORDS {
            return Err(BuildError::saying(
                ErrorKind::TooLarge,
                format!("a word may reach at most {MAX_WORDS} places down"),
            ));
        }
        self.op(op(place))
    }

    fn op(self, op: Op) -> Built {
        let word = op.clone();
        self.named_op(op, move || {
            let text =
                written_by(|f| Printer::default().write_ops("", [&word].into_iter(), false, f));
            text.to_string().trim_end_matches(" {").into()
        })
    }

    fn named_op(mut self, op: Op, word: impl FnOnce() -> String) -> Built {
        self.0.verifier.step(&op).map_err(|why| BuildError::new(why, &word()))?;
        self.0.scopes.follow(&op);
        self.0.rope.push(op);
        Ok(self)
    }

    fn enclosed(mut self, words: impl FnOnce(Self) -> Built, closer: Op, word: &str) -> Built {
        let block = Arc::new(());
        let outer = self.0.block.replace(block.clone());
        let mut builder = words(self)?;
        if !std::mem::replace(&mut builder.0.block, outer)
            .is_some_and(|found| Arc::ptr_eq(&block, &found))
        {
            return Err(BuildError::saying(
                ErrorKind::Syntax,
                format!(
                    "the block of `{word}` returns another builder, or one with a block still open"
                ),
            ));
        }
        builder.named_op(closer, || word.into())
    }
}

impl fmt::Debug for Builder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder").field("stack", &self.stack()).finish_non_exhaustive()
    }
}
