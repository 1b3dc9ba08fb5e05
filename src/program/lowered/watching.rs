//! Tracing a program whose tree cannot be traced: one with an `eval`, or a definition that may recurse.
//!
//! After each word the closure has a *hook* that shows the stack and the names. Their values have to be
//! `Debug` only if the program is traced, and a closure cannot be generic over that. So the program's type
//! has a parameter, `Choice`, which is the open type of an integer literal. `trace` makes it [`Traced`], and
//! otherwise Rust falls back to `i32`, which is [`Untraced`].

use core::fmt::{self, Debug, Display};
use core::marker::PhantomData;
use core::ops::Range;

use super::source::Describes;
use super::{ByClosure, ChecksHold, Context, Lowered};
use crate::newer_std::written_by;
use crate::seal::Seal;
use crate::shape::{DebugStack, Gone};
use crate::word::control::Eval;
use crate::word::engine::tracer::Tracer;
use crate::word::engine::walk::{Allows, Blind, Walk, Walker};
use crate::word::engine::watch::{NamedValues, TraceStep, Watch};

type Traced = u8;
type Untraced = i32;

/// The function that a hook calls with the pieces of a word's text, and with the stack and the names after
/// it.
pub(super) type Observer<'a> = &'a dyn Fn(Range<usize>, &dyn Display, NamedValues<'_>);

/// Says that a closure has hooks, and whether the tree still has all of the meaning for other engines.
pub struct Watched<Choice, const HAS_WHOLE_TREE: bool>(PhantomData<Choice>);

pub trait Hooks {
    /// What a hook obtains first. In an untraced program this type has no values, so the rest of the hook is
    /// dead code. rustc neither compiles that nor checks its borrows, and an `eval` is free to move a name.
    type Permit;
    fn permit() -> Self::Permit;
}

impl Hooks for Traced {
    type Permit = ();
    fn permit() {}
}

impl Hooks for Untraced {
    type Permit = Gone;

    fn permit() -> Gone {
        unreachable!("only `trace` has an observer")
    }
}

/// A list of borrows of `Debug` values. It is a tree of 4-tuples, which keeps its type shallow, and `()` fills the
/// places that are left over.
pub trait DebugBorrows {
    fn each(&self, show: &mut dyn FnMut(&dyn Debug) -> fmt::Result) -> fmt::Result;
}

impl DebugBorrows for () {
    fn each(&self, _: &mut dyn FnMut(&dyn Debug) -> fmt::Result) -> fmt::Result {
        Ok(())
    }
}

impl<T: Debug> DebugBorrows for &T {
    fn each(&self, show: &mut dyn FnMut(&dyn Debug) -> fmt::Result) -> fmt::Result {
        show(self)
    }
}

impl<A: DebugBorrows, B: DebugBorrows, C: DebugBorrows, D: DebugBorrows> DebugBorrows
    for (A, B, C, D)
{
    fn each(&self, show: &mut dyn FnMut(&dyn Debug) -> fmt::Result) -> fmt::Result {
        [&self.0 as &dyn DebugBorrows, &self.1, &self.2, &self.3]
            .iter()
            .try_for_each(|part| part.each(show))
    }
}

/// The names that hold a value, outermost first, and those values.
pub struct ShownNames<T>(&'static [&'static str], T);

/// A choice under which a hook can be given this stack and the values of these names.
pub trait Observable<Rest, Top, Names> {
    fn show(_: Observer<'_>, _word: Range<usize>, _stack: (&Rest, Top), _: &ShownNames<Names>) {}
}

impl<Rest, Top, Names> Observable<Rest, Top, Names> for Untraced {}

impl<Rest: DebugStack, Top: DebugBorrows, Names: DebugBorrows> Observable<Rest, Top, Names>
    for Traced
{
    fn show(
        observer: Observer<'_>,
        word: Range<usize>,
        (rest, top): (&Rest, Top),
        names: &ShownNames<Names>,
    ) {
        let stack = written_by(|f| {
            let mut list = f.debug_list();
            rest.list(&mut list, Seal);
            top.each(&mut |value| {
                list.entry(value);
                Ok(())
            })?;
            list.finish()
        });
        observer(word, &stack, &|show| {
            let mut spellings = names.0.iter();
            names.1.each(&mut |value| {
                show(spellings.next().ok_or(fmt::Error)?, &format_args!("{value:?}"))
            })
        });
    }
}

impl<Gate, Choice, const ANY: bool> Context<'_, Gate, ByClosure<Watched<Choice, ANY>>> {
    /// During a trace, the function that each hook starts by calling.
    #[inline]
    pub fn permit(&self) -> Option<fn() -> Choice::Permit>
    where
        Choice: Hooks,
    {
        if self.observer.is_some() { Some(Choice::permit) } else { None }
    }

    pub const fn name<T>(&self, spellings: &'static [&'static str], values: T) -> ShownNames<T> {
        ShownNames(spellings, values)
    }

    /// The borrow of a name that was taken before a namesake hid it.
    pub const fn recall<'a, T>(&self, remembered: Option<&'a T>) -> &'a T {
        remembered.expect("a trace runs every hook")
    }

    /// Shows the word that is the pieces from `start` to `end`.
    pub fn show<Rest, Top, Names>(
        &self,
        start: usize,
        end: usize,
        stack: (&Rest, Top),
        names: &Option<ShownNames<Names>>,
    ) where
        Choice: Observable<Rest, Top, Names>,
    {
        if let Some((observer, names)) = self.observer.zip(names.as_ref()) {
            Choice::show(observer, start..end, stack, names);
        }
    }
}

#[diagnostic::on_unimplemented(
    message = "this program cannot be traced: a value on its stack, or one with a name, is not `Debug`",
    label = "`trace` shows every value"
)]
pub trait IsTraced {}

#[diagnostic::do_not_recommend]
impl IsTraced for Traced {}

/// What an engine needs of a program that has hooks, and what it does with the tree.
pub trait Uses<Tree, S, Choice, const HAS_WHOLE_TREE: bool>: Walker {
    fn walk(_tree: &Tree, _is_body: bool, _sink: &mut Self::Sink<'_>) {
        unreachable!("only the tracer allows `eval`, and it shows a spliced program as one word")
    }
}

impl<Tree, S, Choice: IsTraced, const ANY: bool> Uses<Tree, S, Choice, ANY> for Tracer {}
impl<E: Blind + Walker + Allows<Eval, S>, Tree, S, Choice> Uses<Tree, S, Choice, false> for E {}

impl<E: Blind + Walker, Tree: Walk<E, S>, S, Choice> Uses<Tree, S, Choice, true> for E {
    fn walk(tree: &Tree, is_body: bool, sink: &mut E::Sink<'_>) {
        if is_body { tree.walk_body(sink) } else { tree.walk(sink) }
    }
}

impl<E, S, Out, Tree, Run, Choice, Describe, const IS_WHOLE: bool> Walk<E, S>
    for Lowered<Tree, ByClosure<Watched<Choice, IS_WHOLE>>, Run, Describe>
where
    E: Uses<Tree, S, Choice, IS_WHOLE>,
    Run: Fn(&Tree, &Context<'_, ChecksHold, ByClosure<Watched<Choice, IS_WHOLE>>>, S) -> Out,
    Describe: Describes<Tree>,
{
    fn walk(&self, sink: &mut E::Sink<'_>) {
        E::walk(&self.tree, false, sink);
    }

    fn walk_body(&self, sink: &mut E::Sink<'_>) {
        E::walk(&self.tree, true, sink);
    }

    fn run_watched(&self, stack: S, watch: Watch<'_>) -> Out {
        let observer = |pieces: Range<usize>, stack: &dyn Display, names: NamedValues<'_>| {
            let word = written_by(|f| {
                self.describe.read(&self.tree, |source| source.write_part(pieces.clone(), f))
            });
            (watch.observer)(TraceStep { word: &word, stack, names });
        };
        let mut context = Context::new(watch.is_checked);
        context.observer = Some(&observer);
        (self.run)(&self.tree, &context, stack)
    }
}
