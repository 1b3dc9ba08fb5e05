//! The functions that every compiled program has: an allocator, and two on strings.
//!
//! A string is a pointer to its length, as a `u32`, and then its bytes.

use typed_stack::{Stack, program};
use typed_stack_wasm::{Func, Memory, Module};

pub struct Runtime {
    /// Takes a size, and leaves the address of so many fresh bytes.
    pub allocate: Func<Stack![u32], Stack![u32]>,
    pub concatenate: Func<Stack![u32, u32], Stack![u32]>,
    pub are_equal: Func<Stack![u32, u32], Stack![bool]>,
}

impl Runtime {
    /// The functions can be called from now on.
    pub fn declare(module: &mut Module) -> Self {
        let (allocate, concatenate) = (module.declare("allocate"), module.declare("concatenate"));
        Self { allocate, concatenate, are_equal: module.declare("are_equal") }
    }

    /// The heap starts at this address, which is known once all literals have been seen.
    pub fn define(&self, module: &mut Module, memory: Memory, heap: u32) {
        let (top, allocate) = (module.global(heap), &self.allocate);
        let bump = program! {
            ( size: u32 -- u32 )
            #(top.get()) let(start)
            checked { start size + 7 + } 7u32 not and let(end)
            while { end 16 shr #(memory.size()) >= } do { 1u32 #(memory.grow()) -1 != assert }
            end #(top.set())
            start
        };
        module.define(allocate, bump.assemble());

        let (length, copy) = (memory.load::<u32>(0), memory.copy_from(&memory));
        let concatenate = program! {
            ( a: u32, b: u32 -- u32 )
            a #length b #length let(first, second)
            checked { first second + 4 + } #allocate let(new)
            new first second + #(memory.store::<u32>(0))
            new 4 + a 4 + first #copy
            new 4 + first + b 4 + second #copy
            new
        };
        module.define(&self.concatenate, concatenate.assemble());

        let byte = memory.load_narrow::<u8, u32>(4);
        let are_equal = program! {
            ( a: u32, b: u32 -- bool )
            a #length b #length != if { false return }
            0u32 a #length times {
                let(at)
                a at + #byte b at + #byte != if { false return }
                at 1 +
            }
            drop true
        };
        module.define(&self.are_equal, are_equal.assemble());
    }
}
