//! Workloads on integers.

use typed_stack::program;

pub fn arithmetic(turns: u32) -> u64 {
    let mix = program! { ( u64 -- u64 ) dup 13 shr xor 48271 * 11 + 2147483647 % };
    program! { ( u32 -- u64 ) 1 swap times { #mix } }.call(turns)
}

pub fn arithmetic_by_hand(turns: u32) -> u64 {
    let mut x = 1;
    for _ in 0..turns {
        x = ((x ^ (x >> 13)) * 48271 + 11) % 2_147_483_647;
    }
    x
}

pub fn collatz(count: u64) -> u64 {
    let total_steps = program! {
        ( u64 -- u64 )
        0 swap
        while { dup 0 > } do {
            tuck
            while { dup 1 > } do { dup 2 % 0 == if { 2 / } else { 3 * 1 + } dip { 1 + } }
            drop swap 1 -
        }
        drop
    };
    total_steps.call(count)
}

pub fn collatz_by_hand(mut start: u64) -> u64 {
    let mut steps = 0;
    while start > 0 {
        let mut n = start;
        while n > 1 {
            n = if n.is_multiple_of(2) { n / 2 } else { 3 * n + 1 };
            steps += 1;
        }
        start -= 1;
    }
    steps
}
