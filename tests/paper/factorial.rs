//! §2.

use num_bigint::BigInt;
use proptest::prelude::*;
use typed_stack::paper::factorial::*;
use typed_stack::paper::{Integer, List, Number, Overflow};

use crate::seeded;

fn facts<N: Number>(n: u32) -> [Integer<N>; 4] {
    [fact, fact2, fact3, fact4].map(|stage| stage(n))
}

#[test]
fn factorials_are_exact_or_an_overflow() {
    assert_eq!(facts::<i64>(0), [1; 4]);
    assert_eq!(facts::<i64>(20), [2_432_902_008_176_640_000; 4]);
    assert_eq!(facts::<i64>(21).map(Integer::exact), [Err(Overflow); 4]);
    assert_eq!(facts::<u8>(300).map(Integer::exact), [Err(Overflow); 4]);
    assert_eq!(facts::<BigInt>(25).map(|n| n.to_string()), ["15511210043330985984000000"; 4]);
}

#[test]
fn copying_the_recipe_of_fact4_gives_the_wrong_subtractorial() {
    // Neither the factorial's starting value nor subtraction's right identity helps.
    let copied = |start: i64, n: i64| (1..=n).rfold(start, |k, n| k - n);
    assert_eq!((copied(1, 4), copied(0, 4)), (-9, -10));
    assert_eq!(subt4::<i64>(4), 3, "4 - (3 - (2 - (1 - 1)))");
}

#[test]
fn the_scalar_stages_take_a_million_steps() {
    assert_eq!(subt4::<i64>(1_000_000), 500_001);
    assert_eq!(fact4::<i64>(1_000_000).exact(), Err(Overflow));
}

proptest! {
    #![proptest_config(seeded::cases(128))]

    #[test]
    fn factorials_and_subtractorials_agree_at_every_stage(n in 0..150_u32) {
        for value in facts::<BigInt>(n) {
            prop_assert_eq!(value, (1..=n).map(BigInt::from).product::<BigInt>());
        }
        prop_assert_eq!([subt2, subt3, subt4].map(|stage| stage(n)), [subt::<i64>(n); 3]);
    }

    #[test]
    fn abstraction_functions_meet_their_specifications(
        k in prop::collection::vec(0..50_u32, 0..8),
        m in -99..99_i64,
    ) {
        let list = List::from_iter(k.clone());
        let numbers = || k.iter().copied().map(i64::from);
        prop_assert_eq!(factabs3(&list, m.into()), numbers().rfold(m, |m, n| n * m));
        prop_assert_eq!(subtabs3(&list, m.into()), numbers().rfold(m, |m, n| n - m));

        let product = Integer::from(numbers().product::<i64>());
        prop_assert_eq!(factabs4(product, m.into()), factabs3(&list, m.into()));
        let offset: Integer = subtabs3(&list, 0.into());
        let signed = if k.len() % 2 == 0 { SubtCont4::Plus } else { SubtCont4::Minus };
        prop_assert_eq!(subtabs4(signed(offset), m.into()), subtabs3(&list, m.into()));
    }
}
