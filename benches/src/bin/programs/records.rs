//! A stack of eight structs of 256 bytes each.

use std::borrow::BorrowMut;
use std::hint::black_box;

use typed_stack::program;

use crate::numbers;

#[derive(Debug, PartialEq)]
pub struct Record([u64; 32]);

type Eight<R> = (R, R, R, R, R, R, R, R);

/// The records, and a number of turns.
type Input<R> = (R, R, R, R, R, R, R, R, u32);

fn input<R>(wrap: fn(Record) -> R) -> Input<R> {
    let [a, b, c, d, e, f, g, h] = std::array::from_fn(|n| wrap(Record([n as u64; _])));
    (a, b, c, d, e, f, g, h, 100_000)
}

pub fn plain() -> Input<Record> {
    input(|record| record)
}

pub fn boxed() -> Input<Box<Record>> {
    input(Box::new)
}

/// A change that the optimizer has to make in memory.
fn touch<R: BorrowMut<Record>>(mut record: R) -> R {
    record.borrow_mut().0[0] += 1;
    black_box(record.borrow_mut());
    record
}

pub fn under<R>(input: Input<R>) -> (Eight<R>, u64) {
    let program = program! {
        ( R, R, R, R, R, R, R, R, u32 -- Eight<R>, u64 )
        1 swap times { dup 13 shr xor 48271 * 11 + 2147483647 % } dip { pack(8) }
    };
    program.call(input)
}

pub fn under_by_hand<R>((a, b, c, d, e, f, g, h, turns): Input<R>) -> (Eight<R>, u64) {
    ((a, b, c, d, e, f, g, h), numbers::arithmetic_by_hand(turns))
}

pub fn swap_flat<R: BorrowMut<Record>>(input: Input<R>) -> Eight<R> {
    program! { ( R, R, R, R, R, R, R, R, u32 -- _ ) times { swap apply(touch) } pack(8) }
        .call(input)
}

pub fn swap_spliced<R: BorrowMut<Record>>(input: Input<R>) -> Eight<R> {
    let turns = program! { ( R, R, u32 -- R, R ) times { swap apply(touch) } };
    program! { ( R, R, R, R, R, R, R, R, u32 -- _ ) #turns pack(8) }.call(input)
}

pub fn swap_named<R: BorrowMut<Record>>(input: Input<R>) -> Eight<R> {
    let program = program! {
        ( a: R, b: R, c: R, d: R, e: R, f: R, g: R, h: R, turns: u32 -- _ )
        move(g) move(h) turns times { let(g, h) move(h) move(g) apply(touch) } let(g, h)
        move(a) move(b) move(c) move(d) move(e) move(f) move(g) move(h) pack(8)
    };
    program.call(input)
}

pub fn swap_by_hand<R: BorrowMut<Record>>(
    (a, b, c, d, e, f, mut g, mut h, turns): Input<R>,
) -> Eight<R> {
    for _ in 0..turns {
        (g, h) = (h, touch(g));
    }
    (a, b, c, d, e, f, g, h)
}
