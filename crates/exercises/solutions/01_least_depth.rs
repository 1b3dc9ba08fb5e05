//! Chapter 1. Without running a program, find how many values it needs so as not to underflow.

use typed_stack::paper::compiler::Instr::{self, PushI, SubI};

fn needs(program: &[Instr]) -> usize {
    program.iter().rfold(0, |after, instr| match instr {
        PushI(_) => after.saturating_sub(1),
        SubI => after.max(1) + 1,
    })
}

fn main() {
    assert_eq!(needs(&[PushI(3), PushI(4), SubI]), 0);
    assert_eq!(needs(&[PushI(3), SubI]), 1);
    assert_eq!(needs(&[SubI, SubI, PushI(1)]), 3);
    assert_eq!(needs(&[SubI, PushI(1), PushI(2)]), 2);
}
