//! One counter, cheap enough for every jump, that bounds a chain of handlers and counts its turns.

/// The handlers that a chain may call, give or take one stretch, if each call takes a frame of the
/// native stack.
pub const SHORT_CHAIN: u64 = 32;

/// The handlers that a chain may call once those calls have been seen to be jumps, which take no native
/// stack.
pub const LONG_CHAIN: u64 = 1024;

/// What is left of a chain's allowance. The upper 16 bits are the handlers that it may still call. The
/// lower 16 fall by one for each turn of a loop.
#[derive(Clone, Copy)]
pub struct Budget(i32);

/// What a jump takes from the budget.
#[derive(Clone, Copy)]
pub struct Cost(i32);

impl Cost {
    /// The cost of a jump. `calls` is the most handlers that can have run since the last jump, this one
    /// included.
    pub fn new(calls: u16, starts_turn: bool) -> Self {
        Self(i32::from(calls) << 16 | i32::from(starts_turn))
    }
}

impl Budget {
    /// The budget for a new chain. Each turn takes a call too, so the chain ends before it starts a turn
    /// that has no fuel.
    #[inline]
    pub fn new(fuel: u64, longest_chain: u64) -> Self {
        Self((fuel.min(longest_chain) as i32) << 16 | i32::from(u16::MAX))
    }

    /// Takes the cost from the budget, even if that overdraws it, and says whether there was enough.
    #[inline]
    pub fn spend(&mut self, cost: Cost) -> bool {
        self.0 -= cost.0;
        self.0 >= 0
    }

    #[inline]
    pub fn turns_taken(self) -> u64 {
        (u16::MAX - self.0 as u16).into()
    }
}
