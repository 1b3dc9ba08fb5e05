//! Compiling a definition, which becomes a function of `Code` if it recurses.
#![allow(missing_docs)]

use std::cell::RefCell;
use std::collections::HashMap;
use std::marker::PhantomData;
use std::sync::Arc;

use super::Code;
use super::function::define;
use crate::Word;
use crate::code::bytecode::{Function, Op, Rope, Scalars};
use crate::code::front::emit::{Bytecode, emit};
use crate::program::checker::Checker;
use crate::word::engine::tracer::Tracer;
use crate::word::engine::walk::{Walk, Walker};
use crate::word::engine::watch::Watch;
use crate::word::plain::splice::{prints_as, runs_as};

/// The body of a definition that promises `Emit` and has no parameters.
///
/// The closure `compile` holds the proof that the words have bytecode. As a bound of the impl below, that
/// proof would go round in a circle for a definition that recurses.
#[derive(Clone, Copy)]
pub struct Defined<Body, Compile, In, Out> {
    body: Body,
    compile: Compile,
    name: &'static str,
    effect: PhantomData<fn() -> (In, Out)>,
}

/// The bytecode of the words of a definition.
pub struct Compiled(Rope);

impl<In> Checker<In> {
    #[inline]
    pub const fn defined<Out, Body, Compile: Fn(&Body, Self) -> Compiled>(
        self,
        _: Checker<Out>,
        name: &'static str,
        body: Body,
        compile: Compile,
    ) -> Defined<Body, Compile, In, Out> {
        Defined { body, compile, name, effect: PhantomData }
    }

    /// The bound has the inputs as `Self`, so that rustc says nothing if a mistake has left them unknown.
    pub fn compile<Body, Gate: Compiles<Body, In>>(
        self,
        _: Checker<Gate>,
        body: &Body,
    ) -> Compiled {
        Gate::compile(body)
    }
}

pub trait Compiles<Body, In> {
    fn compile(body: &Body) -> Compiled;
}

impl<Body: Walk<Bytecode, In>, In> Compiles<Body, In> for crate::program::lowered::ChecksHold {
    fn compile(body: &Body) -> Compiled {
        Compiled(emit(body))
    }
}

impl<S, Body: Word<S>, Compile, In, Out> Word<S> for Defined<Body, Compile, In, Out> {
    type Out = Body::Out;
    runs_as!(|self| &self.body);
    prints_as!(|self| &self.body, names: self.body.signature_names());
}

enum Progress {
    /// Its words are being compiled. Whoever needs it now calls this function.
    Started {
        function: Arc<Function>,
        is_called: bool,
    },
    Finished(Arc<Rope>),
}

thread_local! {
    /// The definitions that the outermost one has needed so far, by the address of the code that compiles each.
    static DEFINITIONS: RefCell<HashMap<usize, Progress>> = RefCell::default();
}

/// A guard that forgets the compiled definitions once the outermost one has ended, even by a panic.
struct Outermost;

impl Drop for Outermost {
    fn drop(&mut self) {
        DEFINITIONS.take();
    }
}

/// Code for the definition `key`: its words, or a call of them if they need it themselves.
fn compile_once(key: usize, function: Function, words: &dyn Fn() -> Rope) -> Arc<Rope> {
    let (known, is_outermost) = DEFINITIONS.with_borrow_mut(|all| {
        let known = all.get_mut(&key).map(|progress| match progress {
            Progress::Started { function, is_called } => {
                *is_called = true;
                Arc::new(Rope::of(Op::Call(function.clone())))
            }
            Progress::Finished(rope) => rope.clone(),
        });
        (known, all.is_empty())
    });
    known.unwrap_or_else(|| {
        let _outermost = is_outermost.then(|| Outermost);
        let started = Progress::Started { function: function.into(), is_called: false };
        DEFINITIONS.with_borrow_mut(|all| all.insert(key, started));
        let mut rope = Arc::new(words());
        DEFINITIONS.with_borrow_mut(|all| {
            if let Some(Progress::Started { function, is_called: true }) = all.remove(&key) {
                rope = define(function, &rope).into();
            }
            all.insert(key, Progress::Finished(rope.clone()));
        });
        rope
    })
}

impl<Body, Compile: Fn(&Body, Checker<In>) -> Compiled, In: Scalars, Out: Scalars>
    Defined<Body, Compile, In, Out>
{
    /// Two definitions have one address for this only if the compiler has found them to do the same.
    #[inline(never)]
    fn words(&self) -> Rope {
        (self.compile)(&self.body, Checker::NEW).0
    }

    fn rope(&self) -> Arc<Rope> {
        let key = Self::words as fn(&Self) -> Rope as usize;
        compile_once(key, Function::declare(self.name, Code::<In, Out>::signature()), &|| {
            self.words()
        })
    }
}

impl<S, Body: Word<S>, Compile, In: Scalars, Out: Scalars> Walk<Bytecode, S>
    for Defined<Body, Compile, In, Out>
where
    Compile: Fn(&Body, Checker<In>) -> Compiled,
{
    fn walk(&self, rope: &mut Rope) {
        rope.splice(&self.rope());
    }

    fn walk_body(&self, rope: &mut Rope) {
        *rope = Rope::clone(&self.rope());
    }

    fn run_watched(&self, stack: S, _: Watch<'_>) -> Self::Out {
        self.run(stack)
    }
}

/// An engine that walks a definition as it does any program.
pub trait WritesOut: Walker {}

impl WritesOut for Tracer {}
#[cfg(feature = "assembly")]
impl<M> WritesOut for crate::assembly::engine::Assembler<M> {}

impl<E: WritesOut, S, Body: Walk<E, S>, Compile, In, Out> Walk<E, S>
    for Defined<Body, Compile, In, Out>
{
    fn walk(&self, sink: &mut E::Sink<'_>) {
        self.body.walk(sink);
    }

    fn walk_body(&self, sink: &mut E::Sink<'_>) {
        self.body.walk_body(sink);
    }

    fn run_watched(&self, stack: S, watch: Watch<'_>) -> Self::Out {
        self.body.run_watched(stack, watch)
    }
}
