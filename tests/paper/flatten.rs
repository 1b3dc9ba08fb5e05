//! §4.

use proptest::prelude::*;
use typed_stack::paper::Either::{self, Left, Right};
use typed_stack::paper::List;
use typed_stack::paper::flatten::Tree::Tip;
use typed_stack::paper::flatten::*;

use crate::reverse::lists;
use crate::seeded;

pub const MILLION: u32 = 1_000_000;

pub fn trees() -> impl Strategy<Value = Tree<u8>> {
    let tip = any::<u8>().prop_map(Tip);
    tip.prop_recursive(5, 24, 2, |t| (t.clone(), t).prop_map(|(t, u)| Tree::bin(t, u)))
}

/// The tips `0..MILLION`, leaning left and leaning right.
pub fn spines() -> [Tree<u32>; 2] {
    let tips = || (0..MILLION).map(Tip);
    [tips().reduce(Tree::bin), tips().rev().reduce(|u, t| Tree::bin(t, u))].map(Option::unwrap)
}

fn frames() -> impl Strategy<Value = Vec<Either<List<u8>, Tree<u8>>>> {
    prop::collection::vec(prop_oneof![lists().prop_map(Left), trees().prop_map(Right)], 0..7)
}

fn cont6(frames: &[Either<List<u8>, Tree<u8>>]) -> FlatCont6<'_, u8> {
    frames.iter().map(|frame| frame.as_ref().map_left(List::clone)).collect()
}

fn concat(lists: impl Iterator<Item = List<u8>>) -> List<u8> {
    lists.fold(List::new(), |all, next| all.append(next))
}

#[test]
fn the_context_in_the_papers_figure_1() {
    let t1 = Tree::bin(Tip(0), Tip(1));
    let k = List::from([Left(List::from([3])), Right(&t1), Left(List::from([4]))]);
    assert_eq!(flatabs6(k, List::from([2])), List::from([0, 1, 2, 3, 4]));
    assert_eq!(format!("{t1:?}"), "Bin(Tip(0), Tip(1))");
}

#[test]
fn the_linear_stages_take_a_million_tips() {
    for tree in spines() {
        for stage in [flatten7, flatten8, flatten9] {
            assert!(stage(&tree).iter().copied().eq(0..MILLION));
        }
    }
}

#[test]
fn the_quadratic_loops_do_not_recurse() {
    // Their best input, so that only the depth is at stake.
    let tree = (0..100_000).rev().map(Tip).reduce(|u, t| Tree::bin(t, u)).unwrap();
    for stage in [flatten3, flatten4, flatten6] {
        assert!(stage(&tree).iter().copied().eq(0..100_000));
    }
}

proptest! {
    #![proptest_config(seeded::cases(256))]

    #[test]
    fn every_stage_agrees_with_the_direct_one(t in trees()) {
        for stage in [flatten2, flatten3, flatten4, flatten5, flatten6, flatten7, flatten8, flatten9] {
            prop_assert_eq!(stage(&t), flatten(&t));
        }
    }

    #[test]
    fn flatabs3_and_flatabs4_meet_their_specifications(frames in frames(), xs in lists()) {
        let expected = frames.iter().fold(xs.clone(), |xs, frame| match frame {
            Left(left) => left.append(xs),
            Right(u) => xs.append(flatten(u)),
        });
        let k3 = frames.iter().rfold(FlatCont3::FlatRoot3, |k, frame| match frame {
            Left(left) => FlatCont3::FlatRightList3(left.clone(), k.into()),
            Right(u) => FlatCont3::FlatLeftTree3(u, k.into()),
        });
        let k4 = cont6(&frames).iter().cloned().map(Either::flip).collect();
        prop_assert_eq!(&flatabs3(k3, xs.clone()), &expected);
        prop_assert_eq!(flatabs4(k4, xs), expected);
    }

    #[test]
    fn flatabs6_meets_its_specification(frames in frames(), xs in lists()) {
        let expected = frames.iter().fold(xs.clone(), |xs, frame| match frame {
            Left(ys) => xs.append(ys.clone()),
            Right(t) => flatten(t).append(xs),
        });
        prop_assert_eq!(flatabs6(cont6(&frames), xs), expected);
    }

    #[test]
    fn left_and_right_frames_can_be_separated(frames in frames(), xs in lists()) {
        let k = cont6(&frames);
        let (ys, ts) = (concat(lefts(&k).iter().cloned()), rights(&k));
        let right_frames: FlatCont6<'_, u8> = ts.iter().copied().map(Right).collect();
        let separated = List::from_iter(lefts(&k).iter().cloned().map(Left));
        let expected = flatabs6(k, xs.clone());
        prop_assert_eq!(&flatabs6(separated.append(right_frames.clone()), xs.clone()), &expected);
        prop_assert_eq!(&flatabs6(List::cons(Left(ys.clone()), right_frames), xs.clone()), &expected);
        prop_assert_eq!(flatabs7((ys, ts), xs), expected);
    }

    #[test]
    fn flatabs7_and_flatabs8_meet_their_specification(
        ts in prop::collection::vec(trees(), 0..5),
        xs in lists(),
        ys in lists(),
    ) {
        let expected = concat(ts.iter().rev().map(flatten).chain([xs.clone(), ys.clone()]));
        let k = (ys, ts.iter().collect::<List<_>>());
        prop_assert_eq!(&flatabs8(k.clone(), &xs), &expected);
        prop_assert_eq!(flatabs7(k, xs), expected);
    }
}
