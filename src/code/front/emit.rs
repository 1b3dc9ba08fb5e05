//! From the words of a `Program` to bytecode.

use std::cmp::Ordering;

use crate::Program;
use crate::code::bytecode::{Name, Numeric, Op, Operation, Rope, Scalar, Value};
use crate::flow::Block;
use crate::shape::Pop;
use crate::word;
use crate::word::control::eval::Eval;
use crate::word::engine::spelling::Mention;
use crate::word::engine::walk::{Allows, Blind, Engine, Mark, Visit, Walk, Walker};
use crate::word::plain::function::Applied;
use crate::word::plain::literal::Int;
use crate::word::plain::splice::Named;

/// A word that has bytecode when it runs on a stack of shape `S`. Sealed.
pub trait Emit<S>: Walk<Bytecode, S> {}

impl<S, W: Walk<Bytecode, S> + ?Sized> Emit<S> for W {}

/// The bytecode of the body of a program.
pub fn emit<S>(body: &impl Walk<Bytecode, S>) -> Rope {
    let (mut rope, names) = (Rope::default(), body.signature_names());
    rope.notes.has_named_inputs = !names.inputs.is_empty();
    rope.notes.result_names =
        names.results.iter().map(|&name| (!name.is_empty()).then(|| name.into())).collect();
    body.walk_body(&mut rope);
    rope
}

/// The engine that compiles.
pub struct Bytecode;

impl Walker for Bytecode {}
impl Blind for Bytecode {}

impl Engine for Bytecode {
    type Sink<'a> = Rope;

    fn mark(rope: &mut Rope, mark: Mark<'_>) {
        let name = |mention: Mention| Name::new(mention.to_string());
        rope.push(match mark {
            Mark::Open(Block::If, _) => Op::If,
            Mark::Open(Block::While, label) => Op::While(label.map(name)),
            Mark::Open(Block::Times, label) => Op::Times(label.map(name)),
            Mark::Open(Block::Loop, label) => Op::Loop(label.map(name)),
            Mark::Open(Block::Bare, label) => Op::Bare(label.map(name)),
            Mark::Open(Block::Dip(count), _) => Op::Dip(count),
            Mark::Open(Block::Checked, _) => Op::Checked,
            Mark::Else => Op::Else,
            Mark::Do => Op::Do,
            Mark::End => Op::End,
            Mark::Let(names, count) => {
                Op::Let(names.latest(count).map(name).collect::<Vec<_>>().into())
            }
            Mark::Get(it) => Op::Get(it.distance, name(it)),
            Mark::Set(it) => Op::Set(it.distance, name(it)),
            Mark::Move(it) => Op::Move(it.distance, name(it)),
            Mark::Exit(jump, label) => Op::Exit(jump, label.map(|it| (it.distance, name(it)))),
            Mark::Open(..) | Mark::Elements(..) | Mark::Other(_) => {
                unreachable!("the other words are not allowed")
            }
        });
    }

    fn scope<'a>(rope: &mut Rope, words: impl FnOnce(&mut Self::Sink<'a>)) {
        rope.confine(words);
    }
}

macro_rules! allow {
    ($($Word:ident)*) => {$(
        impl<S> Allows<word::$Word, S> for Bytecode {}
    )*};
}
allow!(If While Times Loop Checked Let Get Set Move Break Continue Return);
impl<S, const N: usize> Allows<word::Dip<N>, S> for Bytecode {}

/// A need of an operator that the stack `S` meets. Only scalars ever get on the stack, and on those Rust
/// has an operator just where bytecode does. The exception is that Rust orders `bool`s, so `Ordering` asks
/// for a number.
pub trait Admits<S> {}

impl<S> Admits<S> for () {}
impl<S: Pop<(), Top: Numeric>> Admits<S> for Ordering {}

/// Each row is `[generics] Word [bounds] |word, rope| body`.
macro_rules! emit {
    ($([$($generics:tt)*] $Word:ty [$($bounds:tt)*] |$word:pat_param, $rope:pat_param| $body:expr;)*) => {$(
        impl<S, $($generics)*> Visit<$Word, S> for Bytecode
        where
            $($bounds)*
        {
            fn visit($word: &$Word, $rope: &mut Rope) {
                $body
            }
        }
    )*};
}

/// Lets the engine visit a shuffle or an operator. Each word has an impl of its own: with one impl for all,
/// rustc would report that impl and not the message for a word without bytecode.
macro_rules! operation {
    (other $($ignored:tt)*) => {};
    ($kind:ident $Word:ident $message:literal $($How:ident)?) => {
        emit!([$($How)?] word::$Word$(<$How>)? [<word::$Word as Operation>::Needs: Admits<S>] |_, rope| rope.push(<word::$Word>::OP););
    };
}
typed_stack_macros::for_each_word!(operation);

emit! {
    [const N: usize] word::Pick<N> [] |_, rope| rope.push(Op::Pick(N));
    [const N: usize] word::Roll<N> [] |_, rope| rope.push(Op::Roll(N));
    [const N: usize] word::Bury<N> [] |_, rope| rope.push(Op::Bury(N));
    [T: Scalar] word::Lit<T> [] |word, rope| rope.push(Op::literal(word.0.into()));
    [T: Scalar] word::Push<T> [] |word, rope| rope.push(Op::literal(word.0.into()));
    [const VALUE: i128, T: Scalar] Int<VALUE, T> [] |_, rope| rope.push(Op::Push(Value::I64(VALUE as i64)));
    [] word::Assert [] |word, rope| rope.push(Op::Assert(String::from(word.0).into()));
    [] word::Fail [] |word, rope| rope.push(Op::Fail(String::from(word.0).into()));
    [Asserted] word::AssertShape<Asserted> [] |_, _| {};
    [W: Walk<Bytecode, S>] word::Splice<W> [] |word, rope| word.0.walk(rope);
    [W: Walk<Bytecode, S>] Named<W> [] |word, rope| word.0.walk(rope);
    [In, Out, Body: Walk<Bytecode, In>] Program<In, Out, Body> [] |word, rope| word.body.walk(rope);
}

/// Gives a word that has no bytecode a trait of its own, which nothing implements, for its message.
macro_rules! no_bytecode {
    ($($Trait:ident $message:literal: $(visit [$($generics:tt)*] $Leaf:ty,)* $(allow $Marked:ty,)?;)*) => {$(
        #[diagnostic::on_unimplemented(
            message = $message,
            label = "has a word that runs only in a `Program`",
            note = "end the signature with `; Emit` to see which word; `Code::host` makes a word of a Rust function"
        )]
        pub trait $Trait<S> {}

        emit!($([$($generics)*] $Leaf [Bytecode: $Trait<S>] |_, _| {};)*);
        $(impl<S> Allows<$Marked, S> for Bytecode where Self: $Trait<S> {})?
    )*};
}

no_bytecode! {
    HasApply "`apply` has no bytecode, so this program cannot be compiled":
        visit [F, Args] word::Apply<F, Args>, visit [F, Count] Applied<F, Count>, allow word::Apply,;
    HasInspect "`inspect` has no bytecode, so this program cannot be compiled": visit [F] word::Inspect<F>,;
    HasCall "`call` has no bytecode, so this program cannot be compiled": visit [] word::Call,;
    HasPack "`pack` has no bytecode, so this program cannot be compiled":
        visit [const N: usize] word::Pack<N>, visit [T] word::PackInto<T>,;
    HasUnpack "`unpack` has no bytecode, so this program cannot be compiled": visit [] word::Unpack,;
    HasBox "a boxed program has no bytecode: compile it before it is boxed":
        visit [In, Out] word::Boxed<'_, In, Out>, visit [In, Out] word::SyncBoxed<'_, In, Out>,;
    HasEval "`eval`, a formatted message and a block that is passed to a word have no bytecode, so this program cannot be compiled": allow Eval,;
    HasEach "`each` has no bytecode, so this program cannot be compiled": allow word::Each,;
    HasIfSome "`if_some` has no bytecode, so this program cannot be compiled": allow word::IfSome,;
    HasIfOk "`if_ok` has no bytecode, so this program cannot be compiled": allow word::IfOk,;
    HasMatch "`match` has no bytecode, so this program cannot be compiled": allow word::Match,;
    HasTry "`?` has no bytecode, so this program cannot be compiled": allow word::Try,;
}
