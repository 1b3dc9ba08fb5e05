//! Each primed helper meets the specification that the paper derives it from.

use proptest::prelude::*;
use typed_stack::paper::Either::{Left, Right};
use typed_stack::paper::compiler::{EvalFrame3, eval, eval2_prime, eval3_prime, eval5_prime};
use typed_stack::paper::factorial::*;
use typed_stack::paper::flatten::*;
use typed_stack::paper::reverse::*;
use typed_stack::paper::{Integer, List, discussion};

use crate::compiler::exprs;
use crate::flatten::trees;
use crate::reverse::lists;
use crate::seeded;

proptest! {
    #![proptest_config(seeded::cases(64))]

    #[test]
    fn the_helpers_of_section_2(n in 0..12_u32, factors: [u8; 2], m: i16) {
        let (list, m) = (List::from(factors.map(u32::from)), Integer::from(i64::from(m)));
        let k = |x: Integer| (x, m);
        prop_assert_eq!(fact2_prime(n, &k), k(fact(n)));
        prop_assert_eq!(fact3_prime::<i64>(n, list.clone()), factabs3(&list, fact(n)));
        prop_assert_eq!(fact4_prime(n, m), factabs4(m, fact(n)));
        prop_assert_eq!(subt2_prime(n, &k), k(subt(n)));
        prop_assert_eq!(subt3_prime::<i64>(n, list.clone()), subtabs3(&list, subt(n)));
        for k in [SubtCont4::Plus(m), SubtCont4::Minus(m)] {
            prop_assert_eq!(subt4_prime(n, k), subtabs4(k, subt(n)));
        }
    }

    #[test]
    fn the_helpers_of_section_3(xs in lists(), ys in lists()) {
        let k = |zs| revabs3(ys.clone(), &zs);
        prop_assert_eq!(reverse2_prime(&xs, &k), k(reverse(&xs)));
        prop_assert_eq!(reverse3_prime(&xs, ys.clone()), k(reverse(&xs)));
    }

    #[test]
    fn the_helpers_of_section_4(t in trees(), u in trees(), ys in lists()) {
        let k = |xs: List<u8>| flatten(&u).append(xs).append(ys.clone());
        let expected = k(flatten(&t));
        for result in [
            flatten2_prime(&t, &k),
            flatten5_prime(&t, &k),
            flatten6_prime(&t, List::from([Left(ys.clone()), Right(&u)])),
            flatten7_prime(&t, (ys.clone(), List::from([&u]))),
            flatten8_prime((ys.clone(), List::from([&t, &u]))),
            flatten9_prime(&List::from([&t, &u]), ys.clone()),
            discussion::flatten_prime(&u, discussion::flatten_prime(&t, ys.clone())),
        ] {
            prop_assert_eq!(&result, &expected);
        }
        let both = flatten(&t).append(flatten(&u));
        prop_assert_eq!(&flatten3_prime(&t, FlatCont3::FlatLeftTree3(&u, FlatCont3::FlatRoot3.into())), &both);
        prop_assert_eq!(flatten4_prime(&t, List::from([Left(&u)])), both);
    }

    #[test]
    fn the_helpers_of_section_5(e in exprs(), m: i16) {
        let m = Integer::from(i64::from(m));
        prop_assert_eq!(eval2_prime(&e, &|n| m - n), m - eval(&e));
        prop_assert_eq!(eval3_prime(&e, vec![EvalFrame3::EvalRightValue3(m)]), m - eval(&e));
        prop_assert_eq!(eval5_prime(&e)(Box::new(move |n| m - n)), m - eval(&e));
    }
}
