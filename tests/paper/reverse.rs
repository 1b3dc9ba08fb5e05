//! §3, and the list that it works on.

use proptest::prelude::*;
use typed_stack::paper::List;
use typed_stack::paper::reverse::*;

use crate::seeded;

pub fn lists() -> impl Strategy<Value = List<u8>> + Clone {
    prop::collection::vec(any::<u8>(), 0..12).prop_map(List::from_iter)
}

#[test]
fn reverse3_takes_a_million_elements() {
    let xs: List<u32> = (0..1_000_000).collect();
    assert!(reverse3(&xs).iter().copied().eq((0..1_000_000).rev()));
    assert_eq!(xs.append(xs.clone()).iter().count(), 2_000_000);
}

proptest! {
    #![proptest_config(seeded::cases(256))]

    #[test]
    fn every_stage_reverses(xs in any::<Vec<u8>>()) {
        for stage in [reverse, reverse2, reverse3] {
            let reversed = stage(&xs.iter().copied().collect());
            prop_assert!(reversed.iter().eq(xs.iter().rev()));
        }
    }

    #[test]
    fn revabs3_meets_its_specification(xs in lists(), k in lists(), zs in lists()) {
        prop_assert!(revabs3(k.clone(), &zs).iter().eq(zs.iter().chain(k.iter())));
        // `reverse3' xs k = revabs3 k (reverse xs)`, where `k` is what a prefix has left.
        prop_assert_eq!(reverse3(&k.append(xs.clone())), revabs3(reverse(&k), &reverse(&xs)));
    }
}
