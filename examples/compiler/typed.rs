//! The language's three types, as three Rust types each, and its operators on them.

use typed_stack::code::{Array, Exit, Numeric, Scalar, Type, Var};
use typed_stack::{Code, DynCode, Stack, program};

pub type Action = Code<Stack![], Stack![]>;
pub type Pushes<T> = Code<Stack![], Stack![T]>;
type Returns<T> = Exit<Stack![T]>;

macro_rules! by_type {
    ($($(#[$doc:meta])* $Name:ident $Of:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone)]
        pub enum $Name {
            Int($Of<i64>),
            Float($Of<f64>),
            Bool($Of<bool>),
        }
    )*};
}

by_type! {
    /// The code of an expression.
    Typed Pushes;
    Variable Var;
    Elements Array;
    /// The exit of a function.
    Return Returns;
}

pub fn binary(operator: &str, left: Typed, right: Typed) -> Option<Typed> {
    match (operator, left, right) {
        (_, Typed::Int(left), Typed::Int(right)) => arithmetic(operator, &left, &right, Typed::Int),
        (_, Typed::Float(left), Typed::Float(right)) => {
            arithmetic(operator, &left, &right, Typed::Float)
        }
        ("&&", Typed::Bool(left), Typed::Bool(right)) => {
            Some(Typed::Bool(program! { #left if { #right } else { false } }.compile()))
        }
        ("||", Typed::Bool(left), Typed::Bool(right)) => {
            Some(Typed::Bool(program! { #left if { true } else { #right } }.compile()))
        }
        (_, Typed::Bool(left), Typed::Bool(right)) => equality(operator, &left, &right),
        _ => None,
    }
}

fn arithmetic<T: Numeric>(
    operator: &str,
    left: &Pushes<T>,
    right: &Pushes<T>,
    number: fn(Pushes<T>) -> Typed,
) -> Option<Typed> {
    Some(match operator {
        "+" => number(program! { #left #right + }.compile()),
        "-" => number(program! { #left #right - }.compile()),
        "*" => number(program! { #left #right * }.compile()),
        "/" => number(program! { #left #right / }.compile()),
        "%" => number(program! { #left #right % }.compile()),
        "<" => Typed::Bool(program! { #left #right < }.compile()),
        "<=" => Typed::Bool(program! { #left #right <= }.compile()),
        ">" => Typed::Bool(program! { #left #right > }.compile()),
        ">=" => Typed::Bool(program! { #left #right >= }.compile()),
        _ => return equality(operator, left, right),
    })
}

fn equality<T: Scalar>(operator: &str, left: &Pushes<T>, right: &Pushes<T>) -> Option<Typed> {
    match operator {
        "==" => Some(Typed::Bool(program! { #left #right == }.compile())),
        "!=" => Some(Typed::Bool(program! { #left #right != }.compile())),
        _ => None,
    }
}

impl Typed {
    pub fn ty(&self) -> Type {
        match self {
            Self::Int(_) => Type::I64,
            Self::Float(_) => Type::F64,
            Self::Bool(_) => Type::Bool,
        }
    }

    pub fn located(&self, (line, column): (usize, usize)) -> Self {
        match self {
            Self::Int(code) => Self::Int(code.located(line, column)),
            Self::Float(code) => Self::Float(code.located(line, column)),
            Self::Bool(code) => Self::Bool(code.located(line, column)),
        }
    }

    pub fn cast(code: DynCode) -> Option<Self> {
        match code.outputs() {
            [Type::I64] => code.try_into().ok().map(Self::Int),
            [Type::F64] => code.try_into().ok().map(Self::Float),
            _ => code.try_into().ok().map(Self::Bool),
        }
    }
}

impl From<Typed> for DynCode {
    fn from(value: Typed) -> Self {
        match value {
            Typed::Int(code) => code.into(),
            Typed::Float(code) => code.into(),
            Typed::Bool(code) => code.into(),
        }
    }
}
