//! Write a program that runs `step` on each of the top two values, and leaves the results in the same
//! order. `Program! { A -- B }` is the type of any program from an `A` to a `B`.

use typed_stack::{Program, program};

pub fn on_both<A, B>(step: Program! { A -- B }) -> Program! { A, A -- B, B } {
    program! { ( A, A -- B, B ) #step #step }
}
