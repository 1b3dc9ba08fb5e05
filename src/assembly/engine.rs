//! From the words of a `Program` to items, and the errors for words that a machine lacks.

use std::marker::PhantomData;

use castaway::cast;
use frunk::Generic;
use num_traits::{NumCast, PrimInt};

use super::item::{Access, ArrayKind, Item, Rope};
use super::value::Kind;
use super::{Assembly, Has, Held, HeldValues, Instruction, Literal};
use crate::flow::shuffle::Shuffle;
use crate::seal::Seal;
use crate::shape::{HCons, HNil, Pop, ReverseOnto};
use crate::word::control::eval::Eval;
use crate::word::engine::walk::{Allows, Blind, Engine, Mark, Visit, Walk, Walker};
use crate::word::plain::function::Applied;
use crate::word::plain::literal::Int;
use crate::word::plain::splice::Named;
use crate::{Program, Word, word};

/// The engine that assembles for the machine `M`.
pub struct Assembler<M>(PhantomData<M>);

/// A word that the machine `M` has when it runs on a stack of shape `S`, which `; Emit<M>` promises.
pub trait Assemble<M, S>: Walk<Assembler<M>, S> {}

impl<M, S, W: Walk<Assembler<M>, S> + ?Sized> Assemble<M, S> for W {}

impl<M> Walker for Assembler<M> {}
impl<M> Blind for Assembler<M> {}

impl<M> Engine for Assembler<M> {
    type Sink<'a> = Rope;

    fn mark(rope: &mut Rope, mark: Mark<'_>) {
        rope.push(match mark {
            Mark::Let(_, count) => Item::Let(count as usize),
            Mark::Get(name) => Item::Get(name.distance as usize),
            Mark::Set(name) => Item::Set(name.distance as usize),
            Mark::Move(name) => Item::Move(name.distance as usize),
            Mark::Elements(..) | Mark::Other(_) => unreachable!("the other words are not allowed"),
            control => Item::Control(control.flow()),
        });
    }

    fn scope<'a>(rope: &mut Self::Sink<'a>, words: impl FnOnce(&mut Self::Sink<'a>)) {
        rope.confine(words);
    }
}

type Top<S> = <S as Pop<()>>::Top;
type Lower<S> = Top<<S as Pop<()>>::Rest>;
type Left<W, S> = Top<<W as Word<S>>::Out>;
type Fields<T> = <<T as Generic>::Repr as ReverseOnto<HNil>>::Output;

/// Each row is `[generics] Word [bounds] |word, rope| body`.
macro_rules! visit {
    ($([$($generics:tt)*] $Word:ty [$($bounds:tt)*] |$word:pat_param, $rope:pat_param| $body:expr;)*) => {$(
        impl<M, S, $($generics)*> Visit<$Word, S> for Assembler<M>
        where
            $($bounds)*
        {
            fn visit($word: &$Word, $rope: &mut Rope) {
                $body
            }
        }
    )*};
}

/// Gives a word a trait of its own, whose message names it. `Y` is the type that the word leaves.
macro_rules! offer {
    (shuffle $($ignored:tt)*) => {};
    ($kind:ident $Word:ident $message:literal $($How:ident)?) => {
        #[diagnostic::on_unimplemented(
            message = $message,
            label = "this program cannot be assembled",
            note = "write it with the words that the machine has, or splice one of its instructions"
        )]
        pub trait $Word<A = (), B = (), Y = ()> {
            fn item(takes: usize) -> Item;
        }
    };
}

#[allow(dead_code, reason = "every machine has some of these words")]
mod offers {
    use super::Item;

    typed_stack_macros::for_each_word!(offer);
}

/// A machine offers the word if it [`Has`] it.
macro_rules! by_machine {
    ($($Word:ident)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<M: Has<word::$Word, A, B>, A, B, Y: Held<M>> offers::$Word<A, B, Y> for M {
            fn item(takes: usize) -> Item {
                #[cfg(feature = "wasm-machine")]
                if let Some(step) = M::STEP {
                    return Item::Step(step);
                }
                let can_wrap = const { typed_stack_vocabulary::row_of(stringify!($Word)).failure.can_lose_a_value() };
                let instruction = M::instruction().with(|it| it.can_wrap = can_wrap);
                Item::Instruction { instruction, takes, leaves: vec![Kind::of::<M, Y>()] }
            }
        }
    )*};
}

macro_rules! plain_word {
    (shuffle $Word:ident $message:literal) => {
        visit!([] word::$Word [] |_, rope| rope.push(Item::Shuffle(Shuffle::$Word)););
    };
    (unary $Word:ident $message:literal) => {
        by_machine!($Word);
        visit!([] word::$Word [
            S: Pop<()>,
            word::$Word: Word<S, Out: Pop<()>>,
            M: offers::$Word<Top<S>, (), Left<word::$Word, S>>,
        ] |_, rope| rope.push(M::item(1)););
    };
    (binary $Word:ident $message:literal $($How:ident)?) => {
        by_machine!($Word);
        visit!([$($How)?] word::$Word$(<$How>)? [
            S: Pop<(), Rest: Pop<()>>,
            word::$Word$(<$How>)?: Word<S, Out: Pop<()>>,
            M: offers::$Word<Lower<S>, Top<S>, Left<word::$Word$(<$How>)?, S>>,
        ] |_, rope| rope.push(M::item(2)););
    };
    (other $($ignored:tt)*) => {};
}
typed_stack_macros::for_each_word!(plain_word);

fn literal<M, T: Literal<M>>(value: &T) -> Item {
    #[cfg(feature = "wasm-machine")]
    if let Some(step) = value.step() {
        return Item::Step(step);
    }
    macro_rules! number {
        ($($Integer:ty)*) => {
            None$(.or_else(|| cast!(value, &$Integer).ok().map(|&n| n.try_into().unwrap_or(if n > 0 { i64::MAX } else { i64::MIN }))))*
        };
    }
    #[allow(clippy::useless_conversion, clippy::unnecessary_fallible_conversions)]
    let number = number!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
    Item::Literal { kind: Kind::of::<M, T>(), pushes: value.pushes(), number }
}

by_machine!(If While Times Break Continue Return Checked);

#[diagnostic::do_not_recommend]
impl<M: Has<word::Assert, bool>> offers::Assert for M {
    fn item(_: usize) -> Item {
        #[cfg(feature = "wasm-machine")]
        if let Some(step) = M::STEP {
            return Item::Step(step);
        }
        Item::Assert(M::instruction())
    }
}

// A machine that can repeat can repeat for ever.
#[diagnostic::do_not_recommend]
impl<M: Has<word::While>> offers::Loop for M {
    fn item(_: usize) -> Item {
        unreachable!("a loop is shown as marks")
    }
}

#[diagnostic::do_not_recommend]
impl<M: Has<word::Fail>> offers::Fail for M {
    fn item(_: usize) -> Item {
        Item::Instruction { instruction: M::instruction().halting(), takes: 0, leaves: Vec::new() }
    }
}

visit! {
    [] word::Fail [M: offers::Fail] |_, rope| rope.push(M::item(0));
    [const N: usize] word::Pick<N> [] |_, rope| rope.push(Item::Pick(N));
    [const N: usize] word::Roll<N> [] |_, rope| rope.push(Item::Roll(N));
    [const N: usize] word::Bury<N> [] |_, rope| rope.push(Item::Bury(N));
    [T: Literal<M>] word::Lit<T> [] |word, rope| rope.push(literal(&word.0));
    [T: Literal<M>] word::Push<T> [] |word, rope| rope.push(literal(&word.0));
    [const VALUE: i128, T: Literal<M>] Int<VALUE, T> [Int<VALUE, T>: Word<HNil, Out = crate::Stack![T]>]
        |word, rope| rope.push(literal(&word.run(HNil).head));
    [] word::Assert [M: offers::Assert] |_, rope| rope.push(M::item(1));
    [Asserted] word::AssertShape<Asserted> [] |_, _| {};
    [const N: usize] word::Pack<N> [word::Pack<N>: Word<S, Out: Pop<(), Top: Held<M>>>]
        |_, rope| rope.push(Item::Regroup { takes: N, leaves: vec![Kind::of::<M, Left<word::Pack<N>, S>>()] });
    [T: Held<M> + Generic<Repr: crate::shape::Shape>] word::PackInto<T> []
        |_, rope| rope.push(Item::Regroup { takes: <T::Repr as frunk::hlist::HList>::LEN, leaves: vec![Kind::of::<M, T>()] });
    [] word::Unpack [S: Pop<(), Top: Generic<Repr: ReverseOnto<HNil, Output: HeldValues<M>>>>]
        |_, rope| rope.push(Item::Regroup { takes: 1, leaves: Fields::<Top<S>>::kinds(Seal) });
    [T: Held<M>, const N: usize] word::PackArray<T, N> []
        |_, rope| rope.push(Item::Regroup { takes: N, leaves: vec![Kind::of::<M, [T; N]>()] });
    [] word::UnpackArray [S: Pop<(), Top: HeldArray<M>>] |_, rope| {
        let ArrayKind { element, length } = Top::<S>::kind();
        rope.push(Item::Regroup { takes: 1, leaves: vec![element; length] });
    };
    [W: Walk<Self, S>] word::Splice<W> [] |word, rope| word.0.walk(rope);
    [W: Walk<Self, S>] Named<W> [] |word, rope| word.0.walk(rope);
    [In, Out, Body: Walk<Self, In>] Program<In, Out, Body> [] |word, rope| word.body.walk(rope);
    [Other, In, Out] Assembly<Other, In, Out> [Other: SameMachine<M>]
        |code, rope| code.splice_into(rope);

    [F, Args] word::Apply<F, Args> [M: offers::Apply] |_, _| {};
    [F, Count] Applied<F, Count> [M: offers::Apply] |_, _| {};
    [F] word::Inspect<F> [M: offers::Inspect] |_, _| {};
    [] word::Call [M: offers::Call] |_, _| {};
}

#[diagnostic::on_unimplemented(
    message = "code for the machine `{Self}` cannot be spliced into code for `{M}`",
    label = "this program cannot be assembled",
    note = "splice the program that it was assembled from"
)]
pub trait SameMachine<M> {}

#[diagnostic::do_not_recommend]
impl<M> SameMachine<M> for M {}

macro_rules! allow {
    ($($Word:ident)*; if offered $($Optional:ident)*) => {
        $(impl<M, S> Allows<word::$Word, S> for Assembler<M> {})*
        $(impl<M: offers::$Optional, S> Allows<word::$Optional, S> for Assembler<M> {})*
    };
}
allow!(Let Get Set Move; if offered If While Loop Break Continue Return Checked Apply IfSome IfOk Match Try);
impl<M, S, const N: usize> Allows<word::Dip<N>, S> for Assembler<M> {}
impl<M: offers::Times<Top<S>>, S: Pop<()>> Allows<word::Times, S> for Assembler<M> {}
impl<M: offers::Eval, S> Allows<Eval, S> for Assembler<M> {}

#[diagnostic::on_unimplemented(
    message = "the machine `{M}` has no elements in a `{Self}`",
    label = "this program cannot be assembled",
    note = "on another machine, `each`, `at`, `put` and `len` take an array `[T; N]` of the machine's values"
)]
pub trait HeldArray<M> {
    fn kind() -> ArrayKind;
}

#[diagnostic::do_not_recommend]
impl<M, T: Held<M>, const N: usize> HeldArray<M> for [T; N] {
    fn kind() -> ArrayKind {
        ArrayKind { element: Kind::of::<M, T>(), length: N }
    }
}

impl<M, Array: HeldArray<M>, Rest> Allows<word::Each, HCons<Array, Rest>> for Assembler<M> {
    fn mark_with_types(rope: &mut Rope, opener: Mark<'_>) {
        rope.push(Item::Spread(Array::kind()));
        Self::mark(rope, opener);
    }
}

macro_rules! accesses {
    ($($Word:ident)*) => {$(
        impl<M, Array: HeldArray<M>, S> Allows<word::$Word, (Array, S)> for Assembler<M> {
            fn mark_with_types(rope: &mut Rope, mark: Mark<'_>) {
                let Mark::Elements(_, name) = mark else { unreachable!("these words are on a name") };
                rope.push(Item::Element { name: name.distance as usize, access: Access::$Word, array: Array::kind() });
            }
        }
    )*};
}
accesses!(At AtUnchecked Put);

impl<M, Array: HeldArray<M>, S, T: PrimInt + Literal<M>> Allows<word::Len<(), (), T>, (Array, S)>
    for Assembler<M>
{
    fn mark_with_types(rope: &mut Rope, _: Mark<'_>) {
        let too_long = || {
            let instruction = Instruction::refused("len", "the length does not fit its type");
            Item::Instruction { instruction, takes: 0, leaves: vec![Kind::of::<M, T>()] }
        };
        rope.push(
            <T as NumCast>::from(Array::kind().length)
                .map_or_else(too_long, |length| literal(&length)),
        );
    }
}
