//! The handler of a *tight loop*: two instructions over one array, of which the second jumps back to the first.
//!
//! Such a loop does so little in a turn that dispatch, decoding and finding the array take most of its time. So
//! one handler runs all its turns. Both instructions stay in the code, which keeps their operands, their faults
//! and their cost in fuel where they always are.

use super::budget::Budget;
use super::chain::{Chain, End, Linked, Window};
use super::handler::{form, pause, stop};
use crate::code::back::machine::instruction::Form;
use crate::code::bytecode::{Bits, Elements};

/// Why the turns have ended.
enum Exit {
    TestFailed {
        latest: u64,
    },
    OverBudget {
        latest: u64,
    },
    /// The first instruction, or the second, has been given an index that is out of bounds.
    BadWrite(u64),
    BadRead(u64),
}

pub fn tight_loop<F: Window + ?Sized, const PAGE: usize, const LINE: usize>(
    code: &[Linked<F>],
    frame: &F,
    chain: &mut Chain<'_, F>,
    _: Bits,
    mut budget: Budget,
) -> (usize, Budget) {
    // The code ends with a `Halt`, so the loop has an instruction after it.
    let [first, second, next, ..] = code else { return (0, budget) };
    let array = &mut chain.arrays[first.extra as usize];
    match take_turns::<F, PAGE, LINE>(first, second, frame, array, &mut budget) {
        Exit::TestFailed { latest } => {
            (next.handler)(&code[2..], frame, chain, latest.into(), budget)
        }
        Exit::OverBudget { latest } => {
            pause(code.len() - 1, &mut chain.end, second.immediate as usize, latest, budget)
        }
        Exit::BadWrite(index) => stop(code, chain, End::OutOfBounds(index), budget),
        Exit::BadRead(index) => stop(&code[1..], chain, End::OutOfBounds(index), budget),
    }
}

#[inline]
fn take_turns<F: Window + ?Sized, const PAGE: usize, const LINE: usize>(
    first: &Linked<F>,
    second: &Linked<F>,
    frame: &F,
    array: &mut Elements,
    budget: &mut Budget,
) -> Exit {
    let ty = const { form(PAGE, LINE).element().unwrap() };
    let [step, test] = const {
        let [step, test] = form(PAGE, LINE).operations();
        assert!(!step.can_fault() && !test.can_fault(), "a tight loop can fault only on an index");
        [step.function(), test.function()]
    };
    let is_shift = const { matches!(form(PAGE, LINE), Form::Shift(..)) };
    let (value, stepped) = match is_shift {
        true => (first.also, [first.to, first.c, first.d]),
        false => (first.c, [second.to, second.a, second.b]),
    };
    let read = |register| frame.at(register).get();
    loop {
        let index = read(first.a);
        if array.put(ty, index, read(value)).is_none() {
            return Exit::BadWrite(index);
        }
        let latest = step(read(stepped[1]).into(), read(stepped[2]).into()).bits;
        frame.at(stepped[0]).set(latest);
        if is_shift {
            let index = read(second.a).wrapping_add(read(second.b));
            let Some(element) = array.at(ty, index) else { return Exit::BadRead(index) };
            frame.at(second.to).set(element);
        }
        if test(read(second.c).into(), read(second.d).into()).bits == 0 {
            return Exit::TestFailed { latest };
        }
        if !budget.spend(second.cost) {
            return Exit::OverBudget { latest };
        }
    }
}
