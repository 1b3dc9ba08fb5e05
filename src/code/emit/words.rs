//! The bytecode of each word.

use super::Emit;
use super::refusal::{Bytecode, HasRemainder, Ordered};
use crate::code::op::{Binary, Shuffle, Unary};
use crate::code::{Builder, Code, Op, Scalar, Value};
use crate::shape::{Pop, Takes};
use crate::word::rules::{Choice, Counted, Cut, Int, Named, for_each_sequence};
use crate::word::{self, Out, Word};
use crate::{Program, Stack};

/// Each row is `[generics] Word [bounds] |word, code| body`.
macro_rules! emit {
    ($(
        $(#[$attr:meta])*
        [$($generics:tt)*] $Word:ty [$($bounds:tt)*] |$word:pat_param, $code:pat_param| $body:expr;
    )*) => {$(
        $(#[$attr])*
        impl<S, $($generics)*> Emit<S> for $Word
        where
            Self: Word<S>,
            $($bounds)*
        {
            fn emit(&self, $code: &mut Builder) {
                let $word = self;
                $body
            }
        }
    )*};
}

macro_rules! emit_family {
    ($Family:ident $bounds:tt: $($Word:ident)*) => {
        emit!($([] word::$Word $bounds |_, code| code.push(Op::$Family($Family::$Word));)*);
    };
}

emit_family!(Shuffle []: Dup Drop Swap Over Rot Nip Tuck TwoDup TwoDrop TwoSwap TwoOver);
emit_family!(Unary []: Neg Abs Sqrt Floor Ceil ToF64 ToI64 Not);
emit_family!(Binary []: Add Sub Mul Div Eq Ne And Or Xor Shl Shr);
emit_family!(Binary [S: Pop<Self, Top: HasRemainder>]: Rem);
emit_family!(Binary [S: Pop<Self, Top: Ordered<Self>>]: Lt Le Gt Ge);

/// The text has one `nan`, so the code has too.
fn literal(value: impl Into<Value>) -> Op {
    match value.into() {
        Value::F64(x) if x.is_nan() => Op::Push(Value::F64(f64::NAN)),
        value => Op::Push(value),
    }
}

emit! {
    [T: Scalar] word::Lit<T> [] |word, code| code.push(literal(word.0));
    [T: Scalar] word::Push<T> [] |word, code| code.push(literal(word.0));
    [const VALUE: i128, T: Scalar] Int<VALUE, T> [] |_, code| code.push(literal(VALUE as i64));
    [const N: usize] word::Pick<N> [] |_, code| code.push(Op::Pick(N));
    [const N: usize] word::Roll<N> [] |_, code| code.push(Op::Roll(N));
    [const N: usize] word::Bury<N> [] |_, code| code.push(Op::Bury(N));
    [How] word::Min<How> [S: Pop<word::Min, Top: Ordered<word::Min>>] |_, code| {
        code.push(Op::Binary(Binary::Min));
    };
    [How] word::Max<How> [S: Pop<word::Max, Top: Ordered<word::Max>>] |_, code| {
        code.push(Op::Binary(Binary::Max));
    };
    [Asserted] word::AssertShape<Asserted> [] |_, _| {};

    [W: Emit<S>] word::Splice<W> [] |word, code| word.0.emit(code);
    [W: Emit<S>] Named<W> [] |word, code| word.0.emit(code);
    [W: Emit<S> + ?Sized] &W [] |word, code| W::emit(word, code);
    [In, Out, Body: Emit<In>] Program<In, Out, Body> [] |word, code| word.body.emit(code);
    [In, Out] Code<In, Out> [] |word, code| code.splice(&word.body);

    [Then, Else] word::If<Then, Else> [
        S: Choice<word::If>, Then: Emit<S::First>, Else: Emit<S::Second>
    ] |word, code| {
        code.push(Op::If);
        word.0.emit(code);
        code.push(Op::Else);
        word.1.emit(code);
        code.push(Op::End);
    };
    [Condition, Body] word::While<Condition, Body> [
        Condition: Emit<S, Out: Takes<Stack![bool], word::While>>,
        Body: Emit<<Out<Condition, S> as Takes<Stack![bool], word::While>>::Rest>
    ] |word, code| {
        code.push(Op::While);
        word.0.emit(code);
        code.push(Op::Do);
        word.1.emit(code);
        code.push(Op::End);
    };
    [Body] word::Times<Body> [S: Counted, Body: Emit<S::Rest>] |word, code| {
        code.push(Op::Times);
        word.0.emit(code);
        code.push(Op::End);
    };
    [const N: usize, Block] word::Dip<N, Block> [
        S: Cut<N, word::Dip<N>>, Block: Emit<S::Below>
    ] |word, code| {
        code.push(Op::Dip(N));
        word.0.emit(code);
        code.push(Op::End);
    };
}

macro_rules! no_bytecode {
    ($($generics:tt $Word:ty => $Name:ty;)*) => {
        emit!($(#[doc(hidden)] $generics $Word [$Name: Bytecode<S>] |_, _| {};)*);
    };
}

no_bytecode! {
    [F, Args] word::Apply<F, Args> => word::Apply;
    [F] word::Inspect<F> => word::Inspect;
    [] word::Call => word::Call;
    [const N: usize] word::Pack<N> => word::Pack<N>;
    [] word::Unpack => word::Unpack;
    [Body] word::Each<Body> => word::Each;
    [Then, Else] word::IfSome<Then, Else> => word::IfSome;
    [Then, Else] word::IfOk<Then, Else> => word::IfOk;
}

macro_rules! emit_sequence {
    ($Out:ty; $(($W:ident $field:tt $In:ty))*) => {
        #[allow(unused_variables)]
        impl<S, $($W),*> Emit<S> for ($($W,)*)
        where
            $($W: Emit<$In>,)*
        {
            fn emit(&self, code: &mut Builder) {
                $(self.$field.emit(code);)*
            }
        }
    };
}
for_each_sequence!(emit_sequence, S);
