//! `checked` for integers that are not primitive.
//!
//! A bare operator is generic over every type that has it, and safe Rust can ask of such a type only
//! whether it is a primitive one. So here the test for an overflow is a bound of the word.

use core::marker::PhantomData;

use num_traits::{
    CheckedAdd, CheckedMul, CheckedNeg, CheckedShl, CheckedShr, CheckedSub, ToPrimitive,
};
use typed_stack_vocabulary::{Failure, WORDS, row_of};

use super::arithmetic::{Abs, Add, Mul, Neg, Sub};
use super::extremum::ByFloat;
use super::logic::Shl;
use super::splice::prints_as;
use crate::Stack;
use crate::word::engine::walk::{Walk, Walker};
use crate::word::engine::watch::Watch;
use crate::word::rules::kinds::Ieee;
use crate::word::rules::overflow::refuse;
use crate::word::{Word, name};

/// An operator that can overflow, such as `+`, and that inside `checked` asks its operands' type whether it overflows.
///
/// The type has to implement the trait of num-traits for that operator, such as `CheckedAdd`. `shl`
/// takes `CheckedShl` and `CheckedShr`, and `abs` takes `CheckedNeg`. The macro does the same
/// wherever the type has the trait; in the builder, write this word. `How` is inferred.
///
/// ```
/// use num_bigint::BigUint;
/// use typed_stack::word::{Checkable, Checked, Sub};
/// use typed_stack::{Program, Stack};
///
/// let less = Program::<Stack![BigUint, BigUint]>::new().then(Checked(Checkable::new(Sub)));
/// assert_eq!(less.call((3_u8.into(), 2_u8.into())), 1_u8.into());
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Checkable<W, How = ByTrait>(W, PhantomData<How>);

#[derive(Clone, Copy, Debug)]
pub struct ByTrait;

impl<W, How> Checkable<W, How> {
    /// Wraps an operator, such as `Add`.
    pub const fn new(operator: W) -> Self {
        Self(operator, PhantomData)
    }
}

/// A stack that can tell whether the operator `W` would lose a value.
#[diagnostic::on_unimplemented(
    message = "`checked` cannot tell whether `{W}` overflows on these operands",
    note = "implement the operator's trait from num-traits, such as `CheckedAdd`"
)]
pub trait Foresees<W, How> {
    /// Panics if the operator would lose a value on this stack.
    #[inline]
    fn refuse_overflow(&self) {}
}

macro_rules! foresee {
    ($($Word:ident [$($bounds:tt)*] [$($Operand:ident)*] |$stack:ident| $loses:expr;)*) => {
        const _: () = assert!(
            overflowing_operators() == [$(stringify!($Word)),*].len()
                $(&& matches!(row_of(stringify!($Word)).failure, Failure::Overflow))*,
            "list in `foresee!` just the operators whose row in the vocabulary says `fails on Overflow`"
        );
        $(
        #[diagnostic::do_not_recommend]
        impl<Rest, $($bounds)*> Foresees<$Word, ByTrait> for Stack![...Rest $(, $Operand)*] {
            #[inline]
            #[track_caller]
            fn refuse_overflow(&self) {
                let $stack = self;
                refuse($loses, name!($Word));
            }
        }

        // A float does not wrap, so there is nothing to refuse.
        #[diagnostic::do_not_recommend]
        impl<Rest, T: Ieee> Foresees<$Word, ByFloat> for Stack![...Rest, T] {}
    )*};
}

#[allow(dead_code, reason = "Rust 1.88 overlooks its use in `const _`")]
const fn overflowing_operators() -> usize {
    let (mut words, mut count) = (WORDS, 0);
    while let [word, others @ ..] = words {
        count += matches!(word.failure, Failure::Overflow) as usize;
        words = others;
    }
    count
}

foresee! {
    Add [T: CheckedAdd] [T T] |stack| stack.tail.head.checked_add(&stack.head).is_none();
    Sub [T: CheckedSub] [T T] |stack| stack.tail.head.checked_sub(&stack.head).is_none();
    Mul [T: CheckedMul] [T T] |stack| stack.tail.head.checked_mul(&stack.head).is_none();
    Neg [T: CheckedNeg] [T] |stack| stack.head.checked_neg().is_none();
    Abs [T: CheckedNeg] [T] |stack| stack.head.checked_neg().is_none();
    Shl [T: CheckedShl + CheckedShr + PartialEq, Count: ToPrimitive] [T Count]
        |stack| !shifts_back(&stack.tail.head, stack.head.to_u32());
}

#[inline]
fn shifts_back<T: CheckedShl + CheckedShr + PartialEq>(value: &T, count: Option<u32>) -> bool {
    count.and_then(|count| value.checked_shl(count)?.checked_shr(count)).as_ref() == Some(value)
}

impl<S: Foresees<W, How>, W: Word<S>, How> Word<S> for Checkable<W, How> {
    type Out = W::Out;

    #[inline]
    #[track_caller]
    fn run(&self, stack: S) -> W::Out {
        self.0.run(stack)
    }

    #[inline]
    #[track_caller]
    fn run_checked(&self, stack: S) -> W::Out {
        stack.refuse_overflow();
        self.0.run(stack)
    }

    prints_as!(|self| &self.0);
}

impl<E: Walker, S: Foresees<W, How>, W: Walk<E, S>, How> Walk<E, S> for Checkable<W, How> {
    fn walk(&self, sink: &mut E::Sink<'_>) {
        self.0.walk(sink);
    }

    #[track_caller]
    fn run_watched(&self, stack: S, watch: Watch<'_>) -> W::Out {
        if watch.is_checked {
            stack.refuse_overflow();
        }
        self.0.run_watched(stack, watch)
    }
}

/// What the macro writes for an operator that can overflow. It acts as [`Checkable`] if the operands have
/// the trait from num-traits, and otherwise as the bare operator.
///
/// `Choice` is an integer whose type is left open, so that rustc chooses once it knows the operands.
/// If they lack the trait, only one impl of [`Chooses`] is left. Otherwise it falls back to `i32`.
#[derive(Clone, Copy)]
pub struct Foreseeing<W, Choice>(W, PhantomData<Choice>);

/// Wraps an operator. The second argument is an integer literal, whose type becomes `Choice`.
#[inline]
pub const fn foreseeing<W, Choice: Copy>(operator: W, _open: Choice) -> Foreseeing<W, Choice> {
    Foreseeing(operator, PhantomData)
}

pub trait Chooses<W, S> {
    /// Panics if the type of the operands says that `W` would lose a value.
    #[inline]
    fn refuse_overflow(_stack: &S) {}
}

impl<W, S> Chooses<W, S> for u8 {}

impl<W, S: Foresees<W, ByTrait>> Chooses<W, S> for i32 {
    #[inline]
    #[track_caller]
    fn refuse_overflow(stack: &S) {
        stack.refuse_overflow();
    }
}

impl<S, W: Word<S>, Choice: Chooses<W, S>> Word<S> for Foreseeing<W, Choice> {
    type Out = W::Out;

    #[inline]
    #[track_caller]
    fn run(&self, stack: S) -> W::Out {
        self.0.run(stack)
    }

    #[inline]
    #[track_caller]
    fn run_checked(&self, stack: S) -> W::Out {
        Choice::refuse_overflow(&stack);
        self.0.run_checked(stack)
    }

    prints_as!(|self| &self.0);
}

impl<E: Walker, S, W: Walk<E, S>, Choice: Chooses<W, S>> Walk<E, S> for Foreseeing<W, Choice> {
    fn walk(&self, sink: &mut E::Sink<'_>) {
        self.0.walk(sink);
    }

    #[track_caller]
    fn run_watched(&self, stack: S, watch: Watch<'_>) -> W::Out {
        if watch.is_checked {
            Choice::refuse_overflow(&stack);
        }
        self.0.run_watched(stack, watch)
    }
}
