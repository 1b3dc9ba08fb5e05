//! Words that call Rust code.

use core::fmt;
use core::marker::PhantomData;

use crate::compose::Function;
use crate::gate::gate;
use crate::shape::{HCons, HNil, Pop, Takes};
use crate::word::rules::cut::Measures;
use crate::word::{Out, Word, leaf, name, text};

#[doc = crate::word::page!(Apply)]
/// The last argument comes from the top of the stack.
///
/// `f` is any `Fn` of up to 16 arguments, and `Args` is inferred from it.
pub struct Apply<F = (), Args = HNil>(F, PhantomData<fn() -> Args>);

impl<F: Function<Args>, Args> Apply<F, Args> {
    /// The word that applies `f`.
    pub const fn new(f: F) -> Self {
        Self(f, PhantomData)
    }
}

/// The bound `F: Function<Self>`, with the arguments as `Self`. If `Apply::new` could not infer the
/// arguments, this adds no second error.
pub trait ArgumentsOf<F> {
    type Known;
    type Result;
    fn pass_to(args: Self::Known, f: &F) -> Self::Result;
}

impl<F: Function<Args>, Args> ArgumentsOf<F> for Args {
    type Known = Args;
    type Result = F::Output;

    #[inline]
    fn pass_to(args: Args, f: &F) -> F::Output {
        f.call_on(args)
    }
}

impl<S: Takes<Args::Known, Apply>, F, Args: ArgumentsOf<F>> Word<S> for Apply<F, Args> {
    type Out = HCons<Args::Result, S::Rest>;

    #[inline]
    fn run(&self, stack: S) -> Self::Out {
        let (args, tail) = stack.take();
        HCons { head: Args::pass_to(args, &self.0), tail }
    }

    text!("apply(…)");
}

impl<F: Clone, Args> Clone for Apply<F, Args> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), PhantomData)
    }
}

impl<F: Copy, Args> Copy for Apply<F, Args> {}

impl<F, Args> fmt::Debug for Apply<F, Args> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Apply").finish_non_exhaustive()
    }
}

/// [`Apply`] as the macro stores it. Its type has the number of arguments and not their lifetimes,
/// so that a program can be generic over those.
#[derive(Clone, Copy)]
pub struct Applied<F, Count>(pub F, PhantomData<Count>);

impl<F, Count> Applied<F, Count> {
    pub const fn new(f: F) -> Self {
        Self(f, PhantomData)
    }
}

/// A list of types, with each replaced by `()`.
pub trait Blanks {
    type Count;
}

impl Blanks for HNil {
    type Count = HNil;
}

impl<Top, Rest: Blanks> Blanks for HCons<Top, Rest> {
    type Count = HCons<(), Rest::Count>;
}

impl<S, F: Function<Count::Above>, Count: Measures<S>> Word<S> for Applied<F, Count> {
    type Out = HCons<F::Output, Count::Below>;

    #[inline]
    fn run(&self, stack: S) -> Self::Out {
        let (args, tail) = Count::cut(stack);
        HCons { head: self.0.call_on(args), tail }
    }
}

leaf!([F, Args] Apply<F, Args>, [F, Count] Applied<F, Count>, [F] Inspect<F>, [] Call);

#[doc = crate::word::page!(Call)]
/// It also runs any other word, on the rest of the stack.
#[derive(Clone, Copy, Debug)]
pub struct Call;

impl<S: Pop<Self, Top: Word<S::Rest>>> Word<S> for Call {
    type Out = Out<S::Top, S::Rest>;

    #[inline]
    #[track_caller]
    fn run(&self, stack: S) -> Self::Out {
        let (program, rest) = stack.pop_top();
        program.run(rest)
    }

    #[inline]
    #[track_caller]
    fn run_checked(&self, stack: S) -> Self::Out {
        let (program, rest) = stack.pop_top();
        program.run_checked(rest)
    }

    text!("{}", name!(Call));
}

#[doc = crate::word::page!(Inspect)]
/// [`show`](crate::shape::show) prints a stack.
#[derive(Clone, Copy, Debug)]
pub struct Inspect<F = ()>(pub F);

gate! {
    #[diagnostic::on_unimplemented(
        message = "type mismatch: `inspect` expects a function of `&{S}` but finds `{Self}`",
        label = "needs a function that borrows the whole stack"
    )]
    Observes<S> for F: Fn(&S)
}

impl<S, F: Observes<S>> Word<S> for Inspect<F> {
    type Out = F::Pass<S>;

    #[inline]
    fn run(&self, stack: S) -> Self::Out {
        self.0(&stack);
        F::pass(stack)
    }

    text!("inspect(…)");
}
