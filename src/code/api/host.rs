//! Rust functions as words of bytecode.

use std::fmt::Display;
use std::panic::AssertUnwindSafe;

use super::Code;
use crate::code::bytecode::{Host, HostFn, Op, Rope, Scalar, Scalars};
use crate::compose::Function;
use crate::seal::Seal;
use crate::shape::arity::for_each_arity;
use crate::{Stack, stack};

/// What a function of the host may return: a [`Scalar`], a tuple of up to 16 of them, or either of
/// those in a `Result` whose error is [`Display`]. Sealed.
#[diagnostic::on_unimplemented(
    message = "a host function cannot return `{Self}`",
    note = "it returns `i64`, `f64`, `bool`, a tuple of those, or any of these in a `Result`"
)]
pub trait HostResult {
    /// The values that it leaves.
    type Out: Scalars;

    #[doc(hidden)]
    fn into_stack(self, _: Seal) -> Result<Self::Out, String>;
}

#[diagnostic::do_not_recommend]
impl<T: Scalar> HostResult for T {
    type Out = Stack![T];

    fn into_stack(self, _: Seal) -> Result<Self::Out, String> {
        Ok(stack![self])
    }
}

#[diagnostic::do_not_recommend]
impl<T: HostResult, E: Display> HostResult for Result<T, E> {
    type Out = T::Out;

    fn into_stack(self, _: Seal) -> Result<T::Out, String> {
        self.map_err(|error| error.to_string())?.into_stack(Seal)
    }
}

macro_rules! tuples {
    ($($T:ident $x:ident),*) => {
        #[diagnostic::do_not_recommend]
        impl<$($T: Scalar),*> HostResult for ($($T,)*) {
            type Out = Stack![$($T),*];

            fn into_stack(self, _: Seal) -> Result<Self::Out, String> {
                let ($($x,)*) = self;
                Ok(stack![$($x),*])
            }
        }
    };
}
for_each_arity!(tuples);

impl<In: Scalars, Out: Scalars> Code<In, Out> {
    /// A word that calls a Rust function, whose last argument comes from the top of the stack.
    ///
    /// Calls happen in the order of the program, and none is folded or dropped. An `Err` becomes
    /// [`Fault::Host`](crate::Fault::Host). The function may call other code, or panic.
    ///
    /// ```
    /// use typed_stack::{Code, program};
    ///
    /// let divide = Code::host("divide", |a: i64, b: i64| match b {
    ///     0 => Err("nothing to divide by"),
    ///     _ => Ok((a / b, a % b)),
    /// });
    /// assert_eq!(program! { 7 2 #divide }.compile().call(()), Ok((3, 1)));
    /// assert!(divide.call((7, 0)).unwrap_err().to_string().contains("nothing to divide by"));
    /// ```
    ///
    /// It prints as `name`, which only a [`Dictionary`](super::Dictionary) can read back: in quotes,
    /// if a built-in word has that name too. In WebAssembly it is
    /// the import `name` of the module `host`. So give different functions different names.
    pub fn host<F>(name: &str, function: F) -> Self
    where
        F: Function<In, Output: HostResult<Out = Out>> + Send + Sync + 'static,
    {
        let call = move |registers: &mut [u64]| {
            function
                .call_on(In::load(registers))
                .into_stack(Seal)
                .map(|results| results.store(registers))
        };
        Self::calling(name, Some(AssertUnwindSafe(Box::new(call))))
    }

    /// A word of the host whose function is given later, by each [`Session`](super::Session) that runs it.
    ///
    /// That function can use the caller's state and the arrays. Outside a session that defines
    /// it, the word is a [`Fault::Host`](crate::Fault::Host). It prints, and is imported by
    /// WebAssembly, as any word of the host.
    ///
    /// ```
    /// use typed_stack::{Code, Stack, code::Session};
    ///
    /// let ticket = Code::<Stack![], Stack![i64]>::import("ticket");
    /// let mut session = Session::new().with(&ticket, |next: &mut i64, _arrays, ()| *next);
    /// assert_eq!(session.call(&ticket, &mut 7, ()), Ok(7));
    /// assert!(ticket.call(()).is_err());
    /// ```
    pub fn import(name: &str) -> Self {
        Self::calling(name, None)
    }

    fn calling(name: &str, call: Option<AssertUnwindSafe<Box<HostFn>>>) -> Self {
        let host = Host { name: name.into(), signature: Self::signature().into(), call };
        Self::vouched_for(Rope::of(Op::Host(host.into())))
    }
}
