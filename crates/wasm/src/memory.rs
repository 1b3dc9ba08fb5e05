//! Linear memory, and the data that fills it.

use typed_stack::Stack;
use typed_stack::assembly::Assembly;
use typed_stack::assembly::wasm::{Immediates, Part, Space};
use wasm_encoder::{MemArg, MemArgTarget};

use crate::instruction::{With, Write};
use crate::{V128, Value, Wasm};

/// A linear memory, from [`Module::memory`](crate::Module::memory).
///
/// An address is a `u32`. A load or a store adds its `offset` to that, and traps if it reaches past
/// the end of the memory. No address has to be aligned.
#[derive(Clone, Copy, Debug)]
pub struct Memory(pub(crate) Part);

/// Bytes for [`Memory::init`], from [`Module::data`](crate::Module::data).
#[derive(Clone, Copy, Debug)]
pub struct Data(pub(crate) Part);

/// The immediate of an access to so many bytes.
fn argument(given: Immediates, bytes: usize) -> MemArg {
    let target = MemArgTarget::Memory(given.indices[0]);
    MemArg { offset: given.offset.into(), align: bytes.ilog2(), target, ordering: None }
}

mod sealed {
    /// The load and the store for a `T` that lies in memory as `Self`.
    pub trait Access<T> {
        const LOAD: super::Write;
        const STORE: super::Write;
    }
}
use sealed::Access;

/// A value that memory can hold: any but a reference. A `bool` takes one byte. Sealed.
#[diagnostic::on_unimplemented(message = "memory cannot hold a `{Self}`")]
pub trait Stored: Value + Access<Self> {}

/// A smaller integer that a `Wide` can lie in memory as. Sealed.
///
/// `i8`, `i16` and `i32` go with the larger signed types, and `u8`, `u16` and `u32` with the unsigned.
#[diagnostic::on_unimplemented(
    message = "a `{Wide}` cannot lie in memory as a `{Self}`",
    note = "that takes a smaller integer of the same sign"
)]
pub trait Narrow<Wide>: Access<Wide> {}

macro_rules! accesses {
    ($($Trait:ident $(<$Wide:ty>)?: $InMemory:ty, $T:ty, $load:ident $($then:ident)*, $store:ident;)*) => {$(
        impl $Trait $(<$Wide>)? for $InMemory {}

        impl Access<$T> for $InMemory {
            const LOAD: Write = |sink, given| _ = sink.$load(argument(given, size_of::<Self>()))$(.$then())*;
            const STORE: Write = |sink, given| _ = sink.$store(argument(given, size_of::<Self>()));
        }
    )*};
}

accesses! {
    Stored: i32, i32, i32_load, i32_store;
    Stored: u32, u32, i32_load, i32_store;
    Stored: i64, i64, i64_load, i64_store;
    Stored: u64, u64, i64_load, i64_store;
    Stored: f32, f32, f32_load, f32_store;
    Stored: f64, f64, f64_load, f64_store;
    Stored: V128, V128, v128_load, v128_store;
    // Any byte but 0 is true.
    Stored: bool, bool, i32_load8_u i32_eqz i32_eqz, i32_store8;
    Narrow<i32>: i8, i32, i32_load8_s, i32_store8;
    Narrow<u32>: u8, u32, i32_load8_u, i32_store8;
    Narrow<i32>: i16, i32, i32_load16_s, i32_store16;
    Narrow<u32>: u16, u32, i32_load16_u, i32_store16;
    Narrow<i64>: i8, i64, i64_load8_s, i64_store8;
    Narrow<u64>: u8, u64, i64_load8_u, i64_store8;
    Narrow<i64>: i16, i64, i64_load16_s, i64_store16;
    Narrow<u64>: u16, u64, i64_load16_u, i64_store16;
    Narrow<i64>: i32, i64, i64_load32_s, i64_store32;
    Narrow<u64>: u32, u64, i64_load32_u, i64_store32;
}

impl Memory {
    /// The 32-bit memory with this index in a module that you encode.
    #[must_use]
    pub fn at(index: u32) -> Self {
        Self(Part::at(Space::Memory, index))
    }

    fn with(self, offset: u32) -> With {
        With { offset, ..With::part(self.0) }
    }

    /// `( address -- value )`
    pub fn load<T: Stored>(&self, offset: u32) -> Assembly<Wasm, Stack![u32], Stack![T]> {
        self.with(offset).write(T::LOAD)
    }

    /// `( address value -- )`
    pub fn store<T: Stored>(&self, offset: u32) -> Assembly<Wasm, Stack![u32, T], Stack![]> {
        self.with(offset).write(T::STORE)
    }

    /// `( address -- value )`: loads an `N` and widens it. `load_narrow::<u8, u32>` is `i32.load8_u`.
    pub fn load_narrow<N: Narrow<T>, T: Value>(
        &self,
        offset: u32,
    ) -> Assembly<Wasm, Stack![u32], Stack![T]> {
        self.with(offset).write(N::LOAD)
    }

    /// `( address value -- )`: stores the low bits of the value as an `N`.
    pub fn store_narrow<N: Narrow<T>, T: Value>(
        &self,
        offset: u32,
    ) -> Assembly<Wasm, Stack![u32, T], Stack![]> {
        self.with(offset).write(N::STORE)
    }

    /// `memory.size`, in pages of 65,536 bytes.
    pub fn size(&self) -> Assembly<Wasm, Stack![], Stack![u32]> {
        With::part(self.0).write(|sink, given| _ = sink.memory_size(given.indices[0]))
    }

    /// `memory.grow`, `( pages -- size )`: leaves the size before, or -1 if it cannot grow.
    pub fn grow(&self) -> Assembly<Wasm, Stack![u32], Stack![i32]> {
        With::part(self.0).write(|sink, given| _ = sink.memory_grow(given.indices[0]))
    }

    /// `memory.fill`, `( address byte count -- )`
    pub fn fill(&self) -> Assembly<Wasm, Stack![u32, u32, u32], Stack![]> {
        With::part(self.0).write(|sink, given| _ = sink.memory_fill(given.indices[0]))
    }

    /// `memory.copy`, `( to from count -- )`, from this memory or another. The two may overlap.
    pub fn copy_from(&self, source: &Self) -> Assembly<Wasm, Stack![u32, u32, u32], Stack![]> {
        With::parts(self.0, source.0)
            .write(|sink, given| _ = sink.memory_copy(given.indices[0], given.indices[1]))
    }

    /// `memory.init`, `( to from count -- )`: copies bytes of the data.
    pub fn init(&self, data: &Data) -> Assembly<Wasm, Stack![u32, u32, u32], Stack![]> {
        With::parts(self.0, data.0)
            .write(|sink, given| _ = sink.memory_init(given.indices[0], given.indices[1]))
    }
}

impl Data {
    /// The segment of data with this index in a module that you encode.
    #[must_use]
    pub fn at(index: u32) -> Self {
        Self(Part::at(Space::Data, index))
    }

    /// `data.drop`: frees the bytes, after which there are none.
    pub fn discard(&self) -> Assembly<Wasm, Stack![], Stack![]> {
        With::part(self.0).write(|sink, given| _ = sink.data_drop(given.indices[0]))
    }
}

/// Each name is that of wasm-encoder's method, and has the number of bytes that it reads or writes.
macro_rules! vector_accesses {
    (whole: $($whole:ident $bytes:literal)*; $($Out:ty: $($lane:ident $lane_bytes:literal)*;)*) => {
        impl Memory {
            $(
                #[doc = concat!("`", stringify!($whole), "`, `( address -- vector )`")]
                pub fn $whole(&self, offset: u32) -> Assembly<Wasm, Stack![u32], Stack![V128]> {
                    self.with(offset).write(|sink, given| _ = sink.$whole(argument(given, $bytes)))
                }
            )*
            $($(
                #[doc = concat!("`", stringify!($lane), "`, which takes an address and a vector.")]
                pub fn $lane(&self, offset: u32, lane: u8) -> Assembly<Wasm, Stack![u32, V128], $Out> {
                    self.with(offset).write_lane((lane, 16 / $lane_bytes), |sink, given| {
                        sink.$lane(argument(given, $lane_bytes), given.lane);
                    })
                }
            )*)*

            #[cfg(test)]
            pub(crate) fn each_vector_access(&self, test: &mut crate::every_instruction::Test) {
                $(test.add(stringify!($whole), self.$whole(7));)*
                $($(test.add(stringify!($lane), self.$lane(7, 16 / $lane_bytes - 1));)*)*
            }
        }
    };
}

vector_accesses! {
    whole: v128_load8x8_s 8 v128_load8x8_u 8 v128_load16x4_s 8 v128_load16x4_u 8
        v128_load32x2_s 8 v128_load32x2_u 8 v128_load32_zero 4 v128_load64_zero 8
        v128_load8_splat 1 v128_load16_splat 2 v128_load32_splat 4 v128_load64_splat 8;
    Stack![V128]: v128_load8_lane 1 v128_load16_lane 2 v128_load32_lane 4 v128_load64_lane 8;
    Stack![]: v128_store8_lane 1 v128_store16_lane 2 v128_store32_lane 4 v128_store64_lane 8;
}
