//! Words that call Rust code.

use core::fmt;
use core::marker::PhantomData;

use super::{Out, Word, leaf, name, text};
use crate::Stack;
use crate::compose::Function;
use crate::gate::gate;
use crate::shape::{HCons, HNil, Pop, Takes};

/// `apply(f)`: pops the arguments of a function, the last one from the top, and pushes its result.
///
/// `f` is any `Fn` of up to 16 arguments, and `Args` is inferred from it.
pub struct Apply<F = (), Args = HNil>(F, PhantomData<fn() -> Args>);

impl<F: Function<Args>, Args> Apply<F, Args> {
    /// The word that applies `f`.
    pub const fn new(f: F) -> Self {
        Self(f, PhantomData)
    }
}

/// `Function` with the arguments as `Self`, so that it stays quiet if `new` has found none.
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
pub struct Applied<F, Count>(F, PhantomData<Count>);

/// Forgets the types of the arguments.
#[inline]
pub fn untied<F, Args: Blanks>(word: Apply<F, Args>) -> Applied<F, Args::Count> {
    Applied(word.0, PhantomData)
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

/// A list that is no longer than the stack `S`, and cuts as many values off it.
pub trait Measures<S> {
    type Above;
    type Below;
    fn cut(stack: S) -> (Self::Above, Self::Below);
}

impl<S> Measures<S> for HNil {
    type Above = HNil;
    type Below = S;

    #[inline]
    fn cut(stack: S) -> (HNil, S) {
        (HNil, stack)
    }
}

impl<T, More: Measures<Rest>, Top, Rest> Measures<HCons<Top, Rest>> for HCons<T, More> {
    type Above = HCons<Top, More::Above>;
    type Below = More::Below;

    #[inline]
    fn cut(HCons { head, tail }: HCons<Top, Rest>) -> (Self::Above, Self::Below) {
        let (tail, below) = More::cut(tail);
        (HCons { head, tail }, below)
    }
}

impl<S, F: Function<Count::Above>, Count: Measures<S>> Word<S> for Applied<F, Count> {
    type Out = HCons<F::Output, Count::Below>;

    #[inline]
    fn run(&self, stack: S) -> Self::Out {
        let (args, tail) = Count::cut(stack);
        HCons { head: self.0.call_on(args), tail }
    }
}

/// `assert("message")`, `( bool -- )`: panics with the message if it finds `false`.
#[derive(Clone, Copy, Debug)]
pub struct Assert(pub &'static str);

impl<S: Takes<Stack![bool], Self>> Word<S> for Assert {
    type Out = S::Rest;

    #[inline]
    fn run(&self, stack: S) -> S::Rest {
        let (holds, rest) = stack.take();
        assert!(
            holds.head,
            "assertion failed{}{}",
            if self.0.is_empty() { "" } else { ": " },
            self.0
        );
        rest
    }

    fn write_text(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(name!(Assert))?;
        if self.0.is_empty() { Ok(()) } else { write!(f, "({})", super::spelling::quoted(self.0)) }
    }
}

leaf!([F, Args] Apply<F, Args>, [F, Count] Applied<F, Count>, [F] Inspect<F>, [] Call, [] Assert);

/// `call`: pops a program, or any other word, and runs it on the rest of the stack.
#[derive(Clone, Copy, Debug)]
pub struct Call;

impl<S: Pop<Self, Top: Word<S::Rest>>> Word<S> for Call {
    type Out = Out<S::Top, S::Rest>;

    #[inline]
    fn run(&self, stack: S) -> Self::Out {
        let (program, rest) = stack.pop_top();
        program.run(rest)
    }

    #[inline]
    fn run_checked(&self, stack: S) -> Self::Out {
        let (program, rest) = stack.pop_top();
        program.run_checked(rest)
    }

    text!("{}", name!(Call));
}

/// `inspect(f)`: lends the whole stack to `f`. [`show`](crate::shape::show) prints one.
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
