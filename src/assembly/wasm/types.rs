//! The types of WebAssembly's values, as Rust types and as values of their own.

use std::fmt;

use wasm_encoder::{FuncType, HeapType, Instruction as Encoded, ValType};

use super::{Step, Wasm, encode};
use crate::assembly::{Held, HeldValues, Instruction, Literal};
use crate::seal::Seal;
use crate::shape::{HCons, HNil};

/// A Rust type that stands for one value of WebAssembly. Sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not one value of WebAssembly",
    note = "those are `i32`, `u32`, `i64`, `u64`, `f32`, `f64`, `bool`, `V128`, `FuncRef` and `ExternRef`"
)]
pub trait Value: Literal<Wasm> + Copy + 'static {
    /// The type, as a value.
    const TYPE: Type;

    /// The instruction that pushes the value.
    #[doc(hidden)]
    fn constant(self, _: Seal) -> Encoded<'static>;
}

/// A stack whose types are each a [`Value`], such as `Stack![u32, f64]`. Sealed.
pub trait Values: HeldValues<Wasm> {
    /// The types, from bottom to top.
    fn types() -> Vec<Type>;
}

impl Values for HNil {
    fn types() -> Vec<Type> {
        Vec::new()
    }
}

impl<Top: Value, Rest: Values> Values for HCons<Top, Rest> {
    fn types() -> Vec<Type> {
        let mut types = Rest::types();
        types.push(Top::TYPE);
        types
    }
}

/// A vector of 128 bits, whose lowest bits are lane 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct V128(pub u128);

/// A reference to a function, or null.
#[derive(Clone, Copy, Debug)]
pub struct FuncRef(());

/// A reference to an object of the host, or null.
#[derive(Clone, Copy, Debug)]
pub struct ExternRef(());

impl FuncRef {
    /// The null reference.
    pub const NULL: Self = Self(());
}

impl ExternRef {
    /// The null reference.
    pub const NULL: Self = Self(());
}

/// Each row has the variant, the Rust type, the type in a module, and how a value is pushed.
macro_rules! types {
    ($($Variant:ident $T:ident $stored:expr, |$value:pat_param| $constant:expr $(, bits $bits:expr)?;)*) => {
        /// The type of a [`Value`], for a compiler that learns it at run time.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Type {
            $(#[doc = concat!("`", stringify!($T), "`")] $Variant),*
        }

        impl Type {
            pub(super) const ALL: &[Self] = &[$(Self::$Variant),*];

            pub(super) fn name(self) -> &'static str {
                match self {
                    $(Self::$Variant => stringify!($T)),*
                }
            }
        }

        impl From<Type> for ValType {
            fn from(ty: Type) -> Self {
                match ty {
                    $(Type::$Variant => $stored),*
                }
            }
        }

        $(
            impl Held<Wasm> for $T {
                fn label(_: usize) -> String {
                    stringify!($T).into()
                }
            }

            impl Literal<Wasm> for $T {
                fn pushes(&self) -> Vec<Instruction> {
                    vec![encode(&self.constant(Seal))]
                }

                $(#[inline]
                fn step(&self) -> Option<Step> {
                    let $value = *self;
                    Some(Step::Number(Type::$Variant, $bits))
                })?
            }

            impl Value for $T {
                const TYPE: Type = Type::$Variant;

                fn constant(self, _: Seal) -> Encoded<'static> {
                    let $value = self;
                    $constant
                }
            }
        )*
    };
}

types! {
    I32 i32 ValType::I32, |n| Encoded::I32Const(n), bits n.into();
    U32 u32 ValType::I32, |n| Encoded::I32Const(n.cast_signed()), bits n.into();
    I64 i64 ValType::I64, |n| Encoded::I64Const(n), bits n;
    U64 u64 ValType::I64, |n| Encoded::I64Const(n.cast_signed()), bits n.cast_signed();
    F32 f32 ValType::F32, |x| Encoded::F32Const(x.into()), bits x.to_bits().into();
    F64 f64 ValType::F64, |x| Encoded::F64Const(x.into()), bits x.to_bits().cast_signed();
    Bool bool ValType::I32, |truth| Encoded::I32Const(truth.into()), bits truth.into();
    V128 V128 ValType::V128, |vector| Encoded::V128Const(vector.0.cast_signed());
    FuncRef FuncRef ValType::FUNCREF, |_| Encoded::RefNull(HeapType::FUNC);
    ExternRef ExternRef ValType::EXTERNREF, |_| Encoded::RefNull(HeapType::EXTERN);
}

impl Type {
    /// The type that stands for all those which a module does not tell from this one.
    pub(super) fn stored(self) -> Self {
        match self {
            Self::U32 | Self::Bool => Self::I32,
            Self::U64 => Self::I64,
            other => other,
        }
    }

    pub(super) fn is_signed(self) -> bool {
        matches!(self, Self::I32 | Self::I64)
    }

    pub(super) fn is_integer(self) -> bool {
        matches!(self, Self::I32 | Self::U32 | Self::I64 | Self::U64)
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// What a function takes and leaves, from bottom to top.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Signature {
    pub(super) inputs: Vec<Type>,
    pub(super) outputs: Vec<Type>,
}

impl Signature {
    /// A signature that is built at run time.
    pub fn new(
        inputs: impl IntoIterator<Item = Type>,
        outputs: impl IntoIterator<Item = Type>,
    ) -> Self {
        Self { inputs: inputs.into_iter().collect(), outputs: outputs.into_iter().collect() }
    }

    /// The signature of a `Func<In, Out>`.
    #[must_use]
    pub fn of<In: Values, Out: Values>() -> Self {
        Self { inputs: In::types(), outputs: Out::types() }
    }

    /// The parameters.
    #[must_use]
    pub fn inputs(&self) -> &[Type] {
        &self.inputs
    }

    /// The results.
    #[must_use]
    pub fn outputs(&self) -> &[Type] {
        &self.outputs
    }
}

impl From<&Signature> for FuncType {
    fn from(signature: &Signature) -> Self {
        let stored = |types: &[Type]| types.iter().map(|&ty| ty.into()).collect::<Vec<ValType>>();
        Self::new(stored(&signature.inputs), stored(&signature.outputs))
    }
}
