//! Labels, and the exits that name one.

use core::fmt;
use core::marker::PhantomData;

use frunk::indices::{Here, There};

use super::exit::{Break, Continue};
use super::step::{Exit, Step, finish};
use crate::flow::{Block, Jump};
use crate::shape::Gone;
use crate::word::engine::frame::{Frame, Names};
use crate::word::engine::spelling::{Declared, InScope, Mention};
use crate::word::engine::walk::{Allows, Engine, Mark, Observes};
use crate::word::rules::agree::{Branches, Exiting, Join, Joined, Matches};
use crate::word::rules::liveness::Pins;
use crate::word::{Name, phantom_word};

/// A stack that an exit is carrying to `Label`, or to one of the labels `Outer` around it. `B` is the stack
/// of a `break`, and `K` that of a `continue`.
pub enum Target<Label, B, K, Outer> {
    Break(B, PhantomData<Label>),
    Continue(K),
    Outer(Outer),
}

/// The labels in sight, innermost first. [`Gone`] is none.
pub trait Labels {
    const IN_SCOPE: InScope;
}

impl Labels for Gone {
    const IN_SCOPE: InScope = InScope::NONE;
}

impl<Label: Name, B, K, Outer: Labels> Labels for Target<Label, B, K, Outer> {
    const IN_SCOPE: InScope =
        InScope::new(&Declared { text: Label::TEXT, hides: Label::HIDES, outer: Outer::IN_SCOPE });
}

/// Labels among which `Label` stands at `Index`, and the stacks that exits to it must leave.
#[diagnostic::on_unimplemented(message = "unknown label `{Label}`")]
pub trait HasLabel<Label, Index>: Labels {
    type Break;
    type Continue;
    const DISTANCE: u32;

    fn leave(exit: Target<Label, Self::Break, Self::Continue, Gone>) -> Self;
}

#[diagnostic::do_not_recommend]
impl<Label: Name, B, K, Outer: Labels> HasLabel<Label, Here> for Target<Label, B, K, Outer> {
    type Break = B;
    type Continue = K;
    const DISTANCE: u32 = 0;

    #[inline]
    fn leave(exit: Target<Label, B, K, Gone>) -> Self {
        match exit {
            Target::Break(stack, label) => Self::Break(stack, label),
            Target::Continue(stack) => Self::Continue(stack),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<Label, Index, Other: Name, B, K, Outer: HasLabel<Label, Index>> HasLabel<Label, There<Index>>
    for Target<Other, B, K, Outer>
{
    type Break = Outer::Break;
    type Continue = Outer::Continue;
    const DISTANCE: u32 = Outer::DISTANCE + 1;

    #[inline]
    fn leave(exit: Target<Label, Outer::Break, Outer::Continue, Gone>) -> Self {
        Self::Outer(Outer::leave(exit))
    }
}

macro_rules! exits {
    ($($(#[$doc:meta])* $Word:ident $Jump:ident $($label:ident)?;)*) => {$(
        $(#[$doc])*
        ///
        /// `Index` says where the label is among those in sight, and is inferred.
        pub struct $Word<Label, Index>(PhantomData<fn() -> (Label, Index)>);

        impl<Label, Index> $Word<Label, Index> {
            /// Makes the word, which holds no data.
            #[must_use]
            pub const fn new() -> Self {
                Self(PhantomData)
            }
        }

        phantom_word!([Label, Index] $Word<Label, Index>);

        impl<E, N: Names, B, K, R, O, L, S, Label, Index> Step<E, N, Exit<B, K, R, O>, L, S> for $Word<Label, Index>
        where
            E: Allows<$Jump, S> + Observes<S, N>,
            O: HasLabel<Label, Index>,
            S: Matches<O::$Jump, Exiting>,
        {
            type Out = S::Pass<Gone>;
            type Live = L;

            #[inline]
            fn step<const CHECKED: bool>(&self, stack: S, frame: &mut impl Frame<Names = N>) -> Result<Self::Out, Exit<B, K, R, O>> {
                E::after(frame, &stack, |sink| Step::<E, N, Exit<B, K, R, O>, L, S>::walk(self, sink));
                Err(Exit::ToLabel(O::leave(Target::$Jump(stack.cast() $(, $label)?))))
            }

            fn walk(&self, sink: &mut E::Sink<'_>) {
                E::mark(sink, Mark::Exit(Jump::$Jump, Some(O::IN_SCOPE.at(O::DISTANCE))));
            }
        }
    )*};
}

exits! {
    /// `break 'label`: ends that loop, or that [`Labelled`] block.
    ///
    /// ```
    /// use typed_stack::word::{Add, BreakTo, Lit, Loop, Plain, Scope, Times};
    /// use typed_stack::{Program, Stack, names};
    ///
    /// names!(outer);
    /// let inner = Loop((Plain((Lit(1), Add)), BreakTo::<outer, _>::new()));
    /// let once = Program::<Stack![i64]>::new().then(Lit(9)).then(Scope::new(Times(inner).labelled::<outer>()));
    /// assert_eq!(once.call(0), 1);
    /// assert_eq!(once.to_string(), "( i64 -- i64 ) 9 #{ 'outer: times { loop { 1 + break 'outer } } }");
    /// ```
    BreakTo Break PhantomData;
    /// `continue 'label`: starts the next turn of that loop.
    ///
    /// ```
    /// assert_eq!(typed_stack::program! { 0 3 'rows: times { 1 + 5 times { continue 'rows } } }.call(()), 3);
    /// ```
    ContinueTo Continue;
}

/// Handles an exit that comes from the words inside a label. `$own` deals with one that names this label,
/// and any other is passed outwards.
macro_rules! pass_on {
    ($exit:expr, $($own:tt)*) => {
        match $exit {
            Exit::Break(stack) => Err(Exit::Break(stack)),
            Exit::Continue(stack) => Err(Exit::Continue(stack)),
            Exit::Return(stack) => Err(Exit::Return(stack)),
            Exit::ToLabel(Target::Outer(outer)) => Err(Exit::ToLabel(outer)),
            $($own)*
        }
    };
}

/// The body of a loop that has a label. It turns an exit that names the label into a plain `break` or
/// `continue`, which the loop understands.
pub struct Turn<Label, Body>(pub Body, PhantomData<fn() -> Label>);

impl<Label, Body> Turn<Label, Body> {
    pub(super) const fn new(body: Body) -> Self {
        Self(body, PhantomData)
    }
}

impl<E: Engine, N: Names, B, K, R, O: Labels, L, S, Label: Name, Body>
    Step<E, N, Exit<B, K, R, O>, L, S> for Turn<Label, Body>
where
    Body: Step<E, N, Exit<B, K, R, Target<Label, B, K, O>>, L, S>,
{
    type Out = Body::Out;
    type Live = Body::Live;

    fn label() -> Option<Mention> {
        Some(Target::<Label, B, K, O>::IN_SCOPE.at(0))
    }

    #[inline]
    fn step<const CHECKED: bool>(
        &self,
        stack: S,
        frame: &mut impl Frame<Names = N>,
    ) -> Result<Body::Out, Exit<B, K, R, O>> {
        match self.0.step::<CHECKED>(stack, frame) {
            Ok(stack) => Ok(stack),
            Err(exit) => pass_on!(exit,
                Exit::ToLabel(Target::Break(stack, _)) => Err(Exit::Break(stack)),
                Exit::ToLabel(Target::Continue(stack)) => Err(Exit::Continue(stack)),
            ),
        }
    }

    fn walk(&self, sink: &mut E::Sink<'_>) {
        self.0.walk(sink);
    }
}

/// `'label: { body }`: a block that [`BreakTo`] can leave early, with the stack `Left`.
///
/// Its end must leave that stack too. In the builder, it cannot move a name from outside it.
///
/// ```
/// use typed_stack::word::{BreakTo, If, Labelled, Neg, Plain, Scope};
/// use typed_stack::{Program, Stack, names};
///
/// names!(done);
/// let block = Labelled::<done, Stack![i64], _>::new((If(BreakTo::<done, _>::new(), ()), Plain(Neg)));
/// let program = Program::<Stack![i64, bool]>::new().then(Scope::new(block));
/// assert_eq!([program.call((7, true)), program.call((7, false))], [7, -7]);
/// ```
pub struct Labelled<Label, Left, Body>(Body, PhantomData<fn() -> (Label, Left)>);

impl<Label, Left, Body> Labelled<Label, Left, Body> {
    /// Labels a block. The words of `body` can name the label.
    pub const fn new(body: Body) -> Self {
        Self(body, PhantomData)
    }

    #[doc(hidden)]
    #[inline]
    pub const fn body(&self) -> &Body {
        &self.0
    }
}

impl<E, N: Names, B, K, R, O: Labels, L: Pins, S, Label: Name, Left, Body>
    Step<E, N, Exit<B, K, R, O>, L, S> for Labelled<Label, Left, Body>
where
    E: Observes<Joined<Left, L, Body::Out, L>, N>,
    Body: Step<E, N, Exit<B, K, R, Target<Label, Left, Gone, O>>, L::Pinned, S>,
    Left: Join<L, Body::Out, L, Branches>,
{
    type Out = Joined<Left, L, Body::Out, L>;
    type Live = L;

    #[inline]
    fn step<const CHECKED: bool>(
        &self,
        stack: S,
        frame: &mut impl Frame<Names = N>,
    ) -> Result<Self::Out, Exit<B, K, R, O>> {
        let outcome = match self.0.step::<CHECKED>(stack, frame) {
            Ok(stack) => Ok(Left::second(stack)),
            Err(exit) => {
                pass_on!(exit, Exit::ToLabel(Target::Break(stack, _)) => Ok(stack.first()))
            }
        };
        finish!(self, frame, outcome?, Exit<B, K, R, O>)
    }

    fn walk(&self, sink: &mut E::Sink<'_>) {
        E::mark(
            sink,
            Mark::Open(Block::Bare, Some(Target::<Label, Left, Gone, O>::IN_SCOPE.at(0))),
        );
        self.0.walk(sink);
        E::mark(sink, Mark::End);
    }
}

/// Implements `Clone`, `Copy` and `Debug` for a word whose body has them, whatever its other parameters
/// are.
macro_rules! like_its_body {
    ($($Word:ident<$($Phantom:ident),*>),*) => {$(
        impl<$($Phantom,)* Body: Clone> Clone for $Word<$($Phantom,)* Body> {
            fn clone(&self) -> Self {
                Self::new(self.0.clone())
            }
        }

        impl<$($Phantom,)* Body: Copy> Copy for $Word<$($Phantom,)* Body> {}

        impl<$($Phantom,)* Body: fmt::Debug> fmt::Debug for $Word<$($Phantom,)* Body> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($Word)).field(&self.0).finish()
            }
        }
    )*};
}
like_its_body!(Turn<Label>, Labelled<Label, Left>);
