//! What a builder can append.

use std::sync::Arc;

use super::{BuildError, Builder, Built};
use crate::code::api::{Code, DynCode, Exit};
use crate::code::bytecode::{Array, ErrorKind, Name, Op, Operation, Scalar, Scalars, Value};
use crate::flow::Jump;
use crate::printable::quote;
use crate::seal::Seal;
use crate::shape::arity::for_each_arity;
use crate::shape::{HCons, HNil};
use crate::word;

/// What [`Builder::then`] takes. Sealed.
///
/// A part is an `i64`, `f64`, `bool` or [`Value`], or a tuple of parts. Any word from [`word`](crate::word)
/// that text has too is a part, except those with labels. So is any [`Code`], [`DynCode`] or [`Exit`], and
/// a reference to one.
///
/// ```
/// use typed_stack::word::{Dup, If, Lt, Min, Neg};
/// use typed_stack::{DynCode, code::Type};
///
/// let code = DynCode::builder(&[Type::I64]).then((Dup, 0, Lt, If(Neg, ()), 9, Min::new()))?;
/// assert_eq!(code.finish().to_string(), "( i64 -- i64 ) dup 0 < if { neg } 9 min");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Part {
    #[doc(hidden)]
    fn append_to(self, builder: Builder, _: Seal) -> Built;
}

macro_rules! parts {
    ($([$($generics:tt)*] $Part:ty: |$part:pat_param, $builder:ident| $body:expr;)*) => {$(
        impl<$($generics)*> Part for $Part {
            fn append_to(self, $builder: Builder, _: Seal) -> Built {
                let $part = self;
                $body
            }
        }
    )*};
}

parts! {
    [W: Operation] W: |_, builder| builder.op(W::OP);
    [] word::Break: |_, builder| builder.op(Op::Exit(Jump::Break, None));
    [] word::Continue: |_, builder| builder.op(Op::Exit(Jump::Continue, None));
    [] word::Return: |_, builder| builder.op(Op::Exit(Jump::Return, None));
    [Out] &Exit<Out>: |exit, builder| builder.op(Op::Leave(exit.0.clone()));
    [Out] Exit<Out>: |exit, builder| builder.then(&exit);
    [] word::Fail: |word, builder| builder.op(Op::Fail(String::from(word.0).into()));
    [] word::Assert: |word, builder| builder.op(Op::Assert(String::from(word.0).into()));
    [T: Scalar] word::Lit<T>: |word, builder| builder.op(Op::literal(word.0.into()));
    [T: Scalar] word::Push<T>: |word, builder| builder.op(Op::literal(word.0.into()));
    [W: Part] word::Splice<W>: |word, builder| builder.then(word.0);
    [Yes: Part, No: Part] word::If<Yes, No>: |word, builder| builder.branch(block(word.0), block(word.1));
    [Test: Part, Body: Part] word::While<Test, Body>: |word, builder| builder.repeat_while(block(word.0), block(word.1));
    [Body: Part] word::Times<Body>: |word, builder| builder.times(block(word.0));
    [Body: Part] word::Loop<Body>: |word, builder| builder.repeat(block(word.0));
    [Body: Part] word::Forever<Body>: |word, builder| builder.repeat(block(word.0));
    [const N: usize, Body: Part] word::Dip<N, Body>: |word, builder| builder.dip(N, block(word.0));
    [Body: Part] word::Checked<Body>: |word, builder| builder.checked(block(word.0));
    [S: Scalars] word::AssertShape<S>: |_, builder| {
        builder.0.verifier.require(&S::types()).map_err(|why| BuildError::new(why, "shape"))?;
        Ok(builder)
    };
    [Group: NameGroup, Body: Part] word::Let<Group, Body>: |word, builder| builder.bind(Group::names(), word.0);
    // These have a parameter that a `Program` infers. With one impl for each, rustc infers `()` here.
    [N: word::Name] word::Get<N, ()>: |_, builder| builder.on_name(Op::Get, N::TEXT);
    [N: word::Name] word::Set<N, ()>: |_, builder| builder.on_name(Op::Set, N::TEXT);
    [N: word::Name] word::Move<N, ()>: |_, builder| builder.on_name(Op::Move, N::TEXT);
    [N: word::Name] word::At<N, ()>: |_, builder| builder.on_array(Op::At, N::TEXT);
    [N: word::Name] word::Put<N, ()>: |_, builder| builder.on_array(Op::Put, N::TEXT);
    [N: word::Name] word::Len<N, ()>: |_, builder| builder.on_array(Op::Len, N::TEXT);
    [] Value: |value, builder| builder.op(Op::literal(value));
    [] i64: |n, builder| builder.then(Value::I64(n));
    [] f64: |x, builder| builder.then(Value::F64(x));
    [] bool: |b, builder| builder.then(Value::Bool(b));
    [In: Scalars, Out: Scalars] Code<In, Out>: |code, builder| builder.then(DynCode::from(code));
    [In: Scalars, Out: Scalars] &Code<In, Out>: |code, builder| builder.then(code.clone());
    [] DynCode: |code, builder| builder.then(&code);
    [] &DynCode: |DynCode { signature, body }, builder| {
        let (mut builder, rope) = (builder, &body.rope);
        let verdict = builder.0.verifier.step_over(signature, rope.words, rope.notes.moves);
        verdict.map_err(|why| BuildError::new(why, &quote(&signature.to_string())))?;
        if rope.notes.never_returns {
            builder.0.verifier.become_ghost();
        }
        builder.0.rope.splice(rope);
        Ok(builder)
    };
}

macro_rules! tuples {
    ($($T:ident $x:ident),*) => {
        impl<$($T: Part),*> Part for ($($T,)*) {
            fn append_to(self, builder: Builder, _: Seal) -> Built {
                let ($($x,)*) = self;
                $(let builder = builder.then($x)?;)*
                Ok(builder)
            }
        }
    };
}
for_each_arity!(tuples);

fn block(words: impl Part) -> impl FnOnce(Builder) -> Built {
    |builder| builder.then(words)
}

/// The names of one `let`, as a shape.
pub trait NameGroup {
    /// The names, bottom to top.
    fn names() -> Vec<&'static str>;
}

impl NameGroup for HNil {
    fn names() -> Vec<&'static str> {
        Vec::new()
    }
}

impl<Top: word::Name, Rest: NameGroup> NameGroup for HCons<Top, Rest> {
    fn names() -> Vec<&'static str> {
        let mut names = Rest::names();
        names.push(Top::TEXT);
        names
    }
}

impl Builder {
    fn bind(self, names: Vec<&str>, body: impl Part) -> Built {
        if let Some(at) = (0..names.len()).find(|&at| names[..at].contains(&names[at])) {
            let message = format!("the name `{}` is bound twice here", quote(names[at]));
            return Err(BuildError::saying(ErrorKind::Syntax, message));
        }
        if names.is_empty() {
            return self.then(body);
        }
        let names: Vec<_> = names.into_iter().map(|name| Name::new(name.into())).collect();
        let words = |inner: Self| inner.op(Op::Let(names.into()))?.then(body);
        self.op(Op::Bare(None))?.enclosed(words, Op::End, "let")
    }

    fn on_name(self, op: fn(u32, Name) -> Op, name: &str) -> Built {
        let (distance, name) = self.0.scopes.find(name).ok_or_else(|| {
            let message =
                format!("unknown name `{}`: `Let` binds a name for its body", quote(name));
            BuildError::saying(ErrorKind::UnknownWord, message)
        })?;
        self.op(op(distance, name))
    }

    fn on_array(self, op: fn(Arc<Array>) -> Op, name: &str) -> Built {
        let array = self.0.arrays.get(name).cloned().ok_or_else(|| {
            let message =
                format!("unknown array `{}`: give it to `Builder::with_array`", quote(name));
            BuildError::saying(ErrorKind::UnknownWord, message)
        })?;
        self.op(op(array))
    }
}
