//! Tracing: the same program, with an observer after each word.

use core::cell::RefCell;
use core::fmt::{self, Display};

use super::Program;
use crate::shape::{DebugStack, Values, show};
use crate::word::rules::{Int, Named, for_each_sequence};
use crate::word::{self, Word};

/// A word that has just run, and the stack that it left. It displays as one line.
#[derive(Clone, Copy)]
pub struct TraceStep<'a> {
    pub(crate) word: &'a dyn Display,
    pub(crate) stack: &'a dyn Display,
}

impl<'a> TraceStep<'a> {
    /// The text of the word.
    #[must_use]
    pub fn word(&self) -> impl Display + use<'a> {
        self.word
    }

    /// The stack, bottom to top. Inside `dip`, it lacks the values that were set aside.
    #[must_use]
    pub fn stack(&self) -> impl Display + use<'a> {
        self.stack
    }
}

impl Display for TraceStep<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} → {}", self.word, self.stack)
    }
}

impl fmt::Debug for TraceStep<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "TraceStep({self})")
    }
}

impl<In, Out, Body> Program<In, Out, Body> {
    /// Like [`call`](Self::call), and shows `observer` the stack after every word.
    ///
    /// A word with blocks is shown after the words in them, and a spliced program is one word.
    /// Every value on the stack must be `Debug`.
    ///
    /// ```
    /// let mut lines = Vec::new();
    /// typed_stack::program! { 3 4 - }.trace((), |step| lines.push(step.to_string()));
    /// assert_eq!(lines, ["3 → [3]", "4 → [3, 4]", "- → [-1]"]);
    /// ```
    pub fn trace(&self, args: In::Plain, observer: impl FnMut(TraceStep<'_>)) -> Out::Plain
    where
        In: Values,
        Out: Values,
        Body: Trace<In, Out = Out>,
    {
        let observer = RefCell::new(observer);
        self.body.run_traced(In::from_plain(args), &|step| observer.borrow_mut()(step)).into_plain()
    }
}

type Observer<'a> = &'a dyn Fn(TraceStep<'_>);

/// A word that can be traced from a stack of shape `S`: one from the vocabulary, or any other in a
/// [`Splice`](word::Splice), that puts only `Debug` values on the stack. Sealed.
pub trait Trace<S>: Word<S> {
    #[doc(hidden)]
    fn run_traced(&self, stack: S, observer: Observer<'_>) -> Self::Out;
}

impl<S, W> Trace<S> for W
where
    W: Word<S> + for<'a> Watch<'a, Watched: Word<S, Out = <W as Word<S>>::Out>>,
{
    fn run_traced(&self, stack: S, observer: Observer<'_>) -> Self::Out {
        self.watch(observer).run(stack)
    }
}

/// Rebuilds a word with [`Watched`] around each of its parts. `Lives` gives the impls `Self: 'a`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be traced",
    note = "wrap a word of your own in `Splice`, and add `; Trace` to a `Program!(…)` type"
)]
pub trait Watch<'a, Lives = &'a Self> {
    type Watched;
    fn watch(&'a self, observer: Observer<'a>) -> Self::Watched;
}

pub struct Watched<'a, W>(W, Observer<'a>);

impl<S, W: Word<S, Out: DebugStack>> Word<S> for Watched<'_, W> {
    type Out = W::Out;

    fn run(&self, stack: S) -> W::Out {
        let stack = self.0.run(stack);
        self.1(TraceStep { word: &fmt::from_fn(|f| self.0.write_text(f)), stack: &show(&stack) });
        stack
    }

    fn write_text(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.write_text(f)
    }
}

macro_rules! watch_whole {
    ($([$($generics:tt)*] $Word:ty),* $(,)?) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, $($generics)*> Watch<'a> for $Word {
            type Watched = Watched<'a, &'a Self>;

            fn watch(&'a self, observer: Observer<'a>) -> Self::Watched {
                Watched(self, observer)
            }
        }
    )*};
    ($($Word:ident)*) => { watch_whole!($([] word::$Word),*); };
}

watch_whole!(Dup Drop Swap Over Rot Nip Tuck TwoDup TwoDrop TwoSwap TwoOver Call Unpack);
watch_whole!(Add Sub Mul Div Rem Neg Abs Sqrt Floor Ceil ToF64 ToI64);
watch_whole!(Eq Ne Lt Le Gt Ge And Or Xor Not Shl Shr);
watch_whole! {
    [T] word::Lit<T>, [T] word::Push<T>, [const VALUE: i128, T] Int<VALUE, T>,
    [How] word::Min<How>, [How] word::Max<How>, [S] word::AssertShape<S>,
    [const N: usize] word::Pick<N>, [const N: usize] word::Roll<N>,
    [const N: usize] word::Bury<N>, [const N: usize] word::Pack<N>,
    [F, Args] word::Apply<F, Args>, [F] word::Inspect<F>,
    [W] word::Splice<W>, [W] Named<W>, [In, Out, Body] Program<In, Out, Body>,
}

macro_rules! watch_blocks {
    ($($Word:ident $([$N:ident])? ($($Block:ident $field:tt),+);)*) => {$(
        impl<'a, $(const $N: usize,)? $($Block: Watch<'a>),+> Watch<'a>
            for word::$Word<$($N,)? $($Block),+>
        {
            type Watched = Watched<'a, word::$Word<$($N,)? $($Block::Watched),+>>;

            fn watch(&'a self, observer: Observer<'a>) -> Self::Watched {
                Watched(word::$Word($(self.$field.watch(observer)),+), observer)
            }
        }
    )*};
}

watch_blocks! {
    If(Then 0, Else 1);
    IfSome(Then 0, Else 1);
    IfOk(Then 0, Else 1);
    While(Condition 0, Body 1);
    Times(Body 0);
    Each(Body 0);
    Dip[N](Block 0);
}

macro_rules! watch_sequence {
    ($Out:ty; $(($W:ident $field:tt $In:ty))*) => {
        #[allow(unused_variables, clippy::unused_unit)]
        impl<'a, $($W: Watch<'a>),*> Watch<'a> for ($($W,)*) {
            type Watched = ($($W::Watched,)*);

            fn watch(&'a self, observer: Observer<'a>) -> Self::Watched {
                ($(self.$field.watch(observer),)*)
            }
        }
    };
}
for_each_sequence!(watch_sequence, S);
