//! Workloads with names, early exits and `match`.

use std::hint::black_box;

use typed_stack::program;

pub fn primes(most: u32) -> u32 {
    let is_prime = program! {
        ( n: u32 -- bool )
        2 let(d)
        while { d d * n <= } do { n d % 0 == if { false return } d 1 + set(d) }
        true
    };
    let count = program! {
        ( n: u32 -- u32 )
        0 while { true } do { n 2 < if { break } n n 1 - set(n) #is_prime not if { continue } 1 + }
    };
    count.call(most)
}

pub fn primes_by_hand(mut n: u32) -> u32 {
    fn is_prime(n: u32) -> bool {
        let mut d = 2;
        while d * d <= n {
            if n.is_multiple_of(d) {
                return false;
            }
            d += 1;
        }
        true
    }
    let mut count = 0;
    while n >= 2 {
        count += u32::from(is_prime(n));
        n -= 1;
    }
    count
}

#[derive(Clone, Copy)]
pub enum Entry {
    Add(u64),
    Scale { by: u64, over: u64 },
    Skip,
}

static ENTRIES: [Entry; 4] =
    [Entry::Add(1_000_003), Entry::Scale { by: 5, over: 7 }, Entry::Skip, Entry::Add(9)];

pub fn ledger(turns: u32) -> Option<u64> {
    let ledger = program! {
        ( entries: &[Entry], turns: u32 -- Option<u64> )
        0 turns times {
            entries each {
                apply(Entry::clone) match {
                    Entry::Add(n) => { n apply(u64::checked_add) ? }
                    Entry::Scale { by, over } => { by apply(u64::checked_mul) ? over / }
                    Entry::Skip => { }
                }
            }
        }
        apply(Some)
    };
    ledger.call((black_box(&ENTRIES[..]), turns))
}

pub fn ledger_by_hand(turns: u32) -> Option<u64> {
    let (entries, mut total) = (black_box(&ENTRIES[..]), 0_u64);
    for _ in 0..turns {
        for entry in entries {
            match *entry {
                Entry::Add(n) => total = total.checked_add(n)?,
                Entry::Scale { by, over } => total = total.checked_mul(by)? / over,
                Entry::Skip => {}
            }
        }
    }
    Some(total)
}

/// How many `a` up to `most` have a `b` below them that makes `a² + b²` end in 025.
pub fn squares(most: u32) -> u32 {
    let count = program! {
        ( a: u32 -- u32 )
        0_u32 let(found)
        'rows: loop {
            eval(a -= 1;) 0_u32 let(b)
            loop {
                a 0 == if { break 'rows }
                b a == if { continue 'rows }
                eval((a * a + b * b) % 1000 == 25) if { eval(found += 1;) continue 'rows }
                eval(b += 1;)
            }
        }
        found
    };
    count.call(most)
}

pub fn squares_by_hand(mut a: u32) -> u32 {
    let mut found = 0;
    'rows: loop {
        a -= 1;
        let mut b = 0;
        loop {
            if a == 0 {
                break 'rows;
            }
            if b == a {
                continue 'rows;
            }
            if (a * a + b * b) % 1000 == 25 {
                found += 1;
                continue 'rows;
            }
            b += 1;
        }
    }
    found
}
