//! Without running a program, find the fewest values that must be on the stack for it not to
//! underflow. That takes one pass, and no allocation.

use typed_stack::paper::compiler::Instr::{self, PushI, SubI};

pub fn needs(program: &[Instr]) -> usize {
    program.iter().rfold(0, |after: usize, instr| match instr {
        PushI(_) => after.saturating_sub(1),
        SubI => after.max(1) + 1,
    })
}
