//! How much memory calls take, for a trace to run out of it where the machine does.

use crate::code::bytecode::{MAX_CALLS, MOST_CALL_VALUES, RoutineIndex};

/// What a call of one routine takes, in registers.
#[derive(Clone, Copy)]
pub struct Footprint {
    /// How far above its own frame that of a callee starts.
    pub stride: usize,
    /// How many registers must exist from the start of its frame on.
    pub reach: usize,
}

/// The footprint of each routine.
pub struct Room(pub Vec<Footprint>);

impl Room {
    /// Where a callee's frame starts, if it fits. `calls` are under way, and the caller's is at `base`.
    pub fn base_of_callee(
        &self,
        base: usize,
        calls: usize,
        caller: RoutineIndex,
        callee: RoutineIndex,
    ) -> Option<usize> {
        let [main, caller, callee] =
            [0, caller.0, callee.0].map(|routine| self.0[routine as usize]);
        Some(base + caller.stride).filter(|base| {
            calls < MAX_CALLS && base + callee.reach <= MOST_CALL_VALUES.max(main.reach)
        })
    }
}
