//! The terms on which a host reads text.

use std::fmt;
use std::sync::Arc;

use typed_stack_vocabulary::is_built_in;

use super::block::enclose;
use super::body::Body;
use super::function::define;
use super::{Code, DynCode};
use crate::code::bytecode::{Function, Limits, Loan, Name, Op, Scalars, Signature, Type};
use crate::code::front::text::{LentWord, Lexicon, ParseError};

/// The words and the inputs that a host lends to text, and the limits that it sets.
///
/// ```
/// use typed_stack::code::{Dictionary, Type};
/// use typed_stack::{Code, Fault, Value};
///
/// let shop = Dictionary::new()
///     .with_input("price", Type::I64)
///     .with_input("qty", Type::I64)
///     .with("tax", Code::host("tax", |cents: i64| cents / 5))
///     .checked();
///
/// let rule = shop.parse("price qty * dup tax +")?;
/// assert_eq!(rule.run(&[Value::I64(250), Value::I64(4)])?, [Value::I64(1200)]);
/// assert!(matches!(rule.run(&[Value::I64(i64::MAX), Value::I64(2)]), Err(Fault::Overflow { .. })));
/// assert!(shop.parse("prize").unwrap_err().to_string().contains("did you mean `price`?"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// Names are read in the case in which they are given. Text can use a name that is not an
/// identifier by putting it in double quotes.
#[derive(Clone, Default)]
#[must_use]
pub struct Dictionary(Lexicon);

impl Dictionary {
    /// A dictionary that adds nothing, and so reads text as [`str::parse`] does.
    pub fn new() -> Self {
        Self::default()
    }

    /// Lends a word, which hides any built-in or earlier one of that name.
    ///
    /// The text gets the words of `code` in its place, and so shares their arrays and variables with
    /// the other words and with the host. That also holds for the text that its code prints as, when
    /// this dictionary reads it. Code that calls the host and has no variable becomes a function.
    pub fn with(mut self, name: &str, code: impl Into<DynCode>) -> Self {
        let DynCode { signature, body } = code.into();
        let (rope, notes) = (&body.rope, &body.rope.notes);
        let code = if rope.only_host().is_some_and(|host| host.name == name) {
            rope.clone()
        } else if notes.calls_host && !notes.has_variables {
            // As a function it prints as this name, so the text needs no other names of the host's.
            let function =
                Function { is_lent: true, ..Function::declare(name, Signature::clone(&signature)) };
            define(function.into(), rope).into()
        } else if notes.has_state() {
            // A function would have variables of its own.
            let loan = Loan { name: name.into(), calls_host: notes.calls_host };
            enclose(Op::Lent(loan.into()), rope).into()
        } else {
            rope.clone()
        };
        // A word that calls the host is printed as one word, and counts as a call does.
        let (words, moves) =
            if notes.calls_host { (1, signature.width()) } else { (rope.words, notes.moves) };
        if is_built_in(name) {
            self.0.hiding.add(name);
        }
        let word = LentWord { signature, code, words, moves, has_state: notes.has_state() };
        self.0.words.insert(name.into(), word);
        self
    }

    /// Adds a named input, on top of the earlier ones, or changes the type of the one of that name.
    ///
    /// Every text then takes all the inputs, in that order. It needs no signature, and one that it
    /// has must say the same.
    pub fn with_input(mut self, name: &str, ty: Type) -> Self {
        match self.0.inputs.iter_mut().find(|input| *input.0 == name) {
            Some(input) => input.1 = ty,
            None => self.0.inputs.push((Name::new(name.into()), ty)),
        }
        self
    }

    /// Puts every text in a `checked` block, so that no arithmetic wraps.
    pub fn checked(mut self) -> Self {
        self.0.is_checked = true;
        self
    }

    /// Refuses text that is larger than this.
    ///
    /// ```
    /// use typed_stack::code::{Dictionary, ErrorKind, Limits};
    ///
    /// let short = Dictionary::new().with_limits(Limits::new().words(2));
    /// assert_eq!(short.parse("1 2 +").unwrap_err().kind(), ErrorKind::TooLarge);
    /// ```
    pub fn with_limits(mut self, limits: Limits) -> Self {
        self.0.limits = limits;
        self
    }

    /// Reads and verifies a text.
    ///
    /// # Errors
    /// At the first mistake in it.
    pub fn parse(&self, text: &str) -> Result<DynCode, ParseError> {
        Body::parse(text, None, &self.0)
            .map(|(signature, body)| DynCode { signature: Arc::new(signature), body })
    }

    /// Reads a text, and verifies it against a Rust type.
    ///
    /// ```
    /// use typed_stack::{Stack, code::Dictionary};
    ///
    /// let square = Dictionary::new().parse_as::<Stack![f64], Stack![f64]>("dup *")?;
    /// assert_eq!(square.call(1.5), Ok(2.25));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// At the first mistake in it, which may be that it has another signature.
    pub fn parse_as<In: Scalars, Out: Scalars>(
        &self,
        text: &str,
    ) -> Result<Code<In, Out>, ParseError> {
        Body::parse(text, Some(Code::<In, Out>::signature()), &self.0)
            .map(|(_, body)| Code::sharing(body))
    }
}

impl fmt::Debug for Dictionary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Lexicon { words, inputs, is_checked, limits, .. } = &self.0;
        f.debug_struct("Dictionary")
            .field("words", &words.keys())
            .field("inputs", inputs)
            .field("is_checked", is_checked)
            .field("limits", limits)
            .finish()
    }
}
