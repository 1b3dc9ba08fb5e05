//! Declaring a machine's instructions and words, one to a line.

/// Declares instructions of a machine, each with its stack effect. Programs splice them.
///
/// One with an immediate, or with type parameters, is a function. The type parameters go in square
/// brackets.
///
/// ```
/// # use typed_stack::assembly::*;
/// # struct Toy;
/// # impl Machine for Toy { fn spell(_: Primitive) -> Option<Instruction> { None } }
/// # impl Held<Toy> for u8 {}
/// instructions! { Toy:
///     /// Reads a byte.
///     const READ ( -- u8 ) = Instruction::new("read", [1]);
///     fn store(address: u8) ( u8 -- ) = Instruction::new(format!("store {address}"), [2, address]);
///     fn show[T: Held<Toy>]() ( T -- T ) = Instruction::new("show", [3]);
/// }
///
/// let copy = typed_stack::program! { #READ #(show()) #(store(9)) }.assemble::<Toy>();
/// assert_eq!(copy.to_bytes().unwrap(), [1, 3, 2, 9]);
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __instructions {
    ($Machine:ty: $(
        $(#[$attribute:meta])*
        $visibility:vis $keyword:ident $name:ident $([$($generics:tt)*])? $(($($group:tt)*))+ = $instruction:expr;
    )*) => {$(
        $crate::__instructions! {
            @ $keyword [$(#[$attribute])* $visibility] $Machine, $name [$($($generics)*)?] $(($($group)*))+ $instruction
        }
    )*};
    (@ const [$($lead:tt)*] $Machine:ty, $name:ident [] ($($effect:tt)*) $instruction:expr) => {
        $($lead)* const $name: $crate::__private::assembly_type!($crate $Machine; $($effect)*) =
            $crate::assembly::Assembly::constant(|| $instruction);
    };
    (@ fn [$($lead:tt)*] $Machine:ty, $name:ident [$($generics:tt)*] ($($parameters:tt)*) ($($effect:tt)*) $instruction:expr) => {
        $($lead)* fn $name<$($generics)*>($($parameters)*) -> $crate::__private::assembly_type!($crate $Machine; $($effect)*) {
            $crate::assembly::Assembly::instruction($instruction)
        }
    };
}

/// Lists the built-in words that a machine has, by their types in [`word`](crate::word). A type in a
/// submodule has its path, as in `wraparound::Rotl`.
///
/// An operator, or `Assert`, is given the types of its operands and its instruction, and `Fail`
/// only its instruction. `If`, `While`, `Break`, `Continue` and `Return` stand alone, and `Times`
/// has the type of its count. `While` brings `loop` with it, and `Break` and `Continue` bring their
/// labels. Every machine has the shuffles, `dip`, names, `pack` and `unpack`.
///
/// ```
/// # use typed_stack::assembly::*;
/// # struct Toy;
/// # impl Machine for Toy { fn spell(_: Primitive) -> Option<Instruction> { None } }
/// # impl Held<Toy> for u8 {}
/// words! { Toy:
///     Add(u8, u8) = Instruction::new("add", [4]).commutative();
///     Not(u8) = Instruction::new("not", [5]);
///     If;
///     Times(u8);
/// }
///
/// let nand = typed_stack::program! { ( u8, u8 -- u8 ) swap + not }.assemble::<Toy>();
/// assert_eq!(nand.to_bytes().unwrap(), [4, 5]);
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __words {
    ($Machine:ty: $($($Word:ident)::+ $(($($Operand:ty),+))? $(= $instruction:expr)?;)*) => {$(
        impl $crate::assembly::Has<$crate::word::$($Word)::+ $($(, $Operand)+)?> for $Machine {
            $(fn instruction() -> $crate::assembly::Instruction {
                $instruction
            })?
        }
    )*};
}
