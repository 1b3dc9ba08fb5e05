//! The second meaning of a word: the bytecode that it stands for.

use super::op::{Binary, Shuffle, Unary};
use super::{Builder, Code, Op, Scalar, Scalars, Value};
use crate::gate::gate;
use crate::shape::{Pop, Takes};
use crate::word::rules::{Choice, Counted, Cut, Int, Named, for_each_sequence};
use crate::word::{self, Out, Word};
use crate::{Program, Stack};

/// A word that has bytecode when it runs on a stack of shape `S`. Sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no bytecode, so this program cannot be compiled to `Code`",
    label = "has a word that runs only in a `Program`",
    note = "a word of your own never has bytecode; a `Program!(…)` type has if it ends with `; Emit`"
)]
pub trait Emit<S>: Word<S> {
    /// Nobody outside can name a `Builder`, which is what seals the trait.
    #[doc(hidden)]
    fn emit(&self, code: &mut Builder);
}

impl<In, Out, Body> Program<In, Out, Body> {
    /// The program as bytecode, whose type is its signature alone.
    ///
    /// It takes time for this program's own words, and constant time for each `Code` spliced in.
    ///
    /// The bounds hold if `In` is [`Scalars`] and the words have bytecode: see [`Emit`].
    pub fn compile(&self) -> Code<In, Out>
    where
        In: ScalarInputs,
        In::Pass<In>: Compiles<Body, Out>,
    {
        let mut code = Builder::new();
        <In::Pass<In>>::emit(&self.body, &mut code);
        Code::vouched_for(code)
    }
}

gate! {
    #[diagnostic::on_unimplemented(
        message = "an input of this program has no bytecode: `Code` holds only `i64`, `f64` and `bool`",
        label = "its inputs are `{Self}`, top first",
        note = "change the signature, or call the program without compiling it"
    )]
    ScalarInputs<> for T: Scalars
}

/// `Body: Emit<Self>`, turned round so that rustc does not append our impls to each error as advice.
pub trait Compiles<Body, Out> {
    fn emit(body: &Body, code: &mut Builder);
}

impl<In, Body: Emit<In, Out = Out>, Out> Compiles<Body, Out> for In {
    fn emit(body: &Body, code: &mut Builder) {
        body.emit(code);
    }
}

// Only scalars ever get on the stack, and on those Rust's operators exist just where bytecode does,
// except as these two traits say.

#[diagnostic::on_unimplemented(
    message = "`%` has no bytecode for `{Self}`",
    note = "in `Code`, `%` works on `i64` only"
)]
pub trait HasRemainder {}

#[diagnostic::do_not_recommend]
impl HasRemainder for i64 {}

#[diagnostic::on_unimplemented(
    message = "`{W}` has no bytecode for `{Self}`",
    note = "in `Code`, a `bool` has `==` and `!=` but no order"
)]
pub trait Ordered<W> {}

#[diagnostic::do_not_recommend]
impl<W> Ordered<W> for i64 {}
#[diagnostic::do_not_recommend]
impl<W> Ordered<W> for f64 {}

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

/// Implemented by nothing. Failing here names the word alone, without its blocks or closures.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no bytecode, so this program cannot be compiled to `Code`",
    label = "has a word that runs only in a `Program`",
    note = "`Code` has no `apply`, `inspect`, `call`, `pack`, `unpack`, `each`, `if_some` or `if_ok`"
)]
pub trait Bytecode<S> {}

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
