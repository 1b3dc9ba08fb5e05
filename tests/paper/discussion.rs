//! §6.

use std::iter;
use std::ops::ControlFlow::{Break, Continue};

use proptest::prelude::*;
use typed_stack::paper::Either::{Left, Right};
use typed_stack::paper::List;
use typed_stack::paper::discussion::{self, DiffList, Dissection, Zipper, tree_id, tree_map};
use typed_stack::paper::flatten::Tree::{self, Bin, Tip};
use typed_stack::paper::flatten::{flatten, flatten9};

use crate::flatten::{MILLION, spines, trees};
use crate::reverse::lists;
use crate::seeded;

fn map_by_dissection<A, B>(mut f: impl FnMut(&A) -> B, tree: &Tree<A>) -> Tree<B> {
    let mut paused = Dissection::new(tree);
    loop {
        let value = f(paused.focus());
        match paused.fill(value) {
            Continue(next) => paused = next,
            Break(mapped) => return mapped,
        }
    }
}

/// Replaces the subtree that `path` leads to, or the tip at which it ends early.
fn replaced(tree: &Tree<u8>, path: &[bool], new: Tree<u8>) -> Tree<u8> {
    match (tree, path) {
        (Bin(t, u), [false, rest @ ..]) => Tree::bin(replaced(t, rest, new), Tree::clone(u)),
        (Bin(t, u), [true, rest @ ..]) => Tree::bin(Tree::clone(t), replaced(u, rest, new)),
        _ => new,
    }
}

#[test]
fn a_dissection_has_mapped_trees_on_its_left_and_unmapped_ones_on_its_right() {
    let tree = Tree::bin(Tree::bin(Tip(1), Tip(2)), Tip(3));
    let paused = Dissection::new(&tree).fill("one").continue_value().unwrap();
    assert_eq!(paused.focus(), &2);
    assert!(paused.context().eq(&[Left(Tip("one")), Right(&Tip(3))]));
}

#[test]
fn all_three_types_take_a_million_elements() {
    let [leaning_left, _] = spines();
    let mapped = map_by_dissection(|x| x + 1, &leaning_left);
    assert!(flatten9(&mapped).iter().copied().eq(1..=MILLION));

    let deepest = iter::successors(Some(Zipper::new(mapped.clone())), Zipper::left).last().unwrap();
    assert!(deepest.focus() == &Tip(1) && deepest.to_tree() == mapped);

    let all = (0..MILLION).fold(DiffList::new(), |all, x| all.append(List::from([x]).into()));
    assert!(all.to_list().iter().copied().eq(0..MILLION));
}

proptest! {
    #![proptest_config(seeded::cases(256))]

    #[test]
    fn the_simpler_flatten_agrees(t in trees()) {
        prop_assert_eq!(discussion::flatten(&t), flatten(&t));
    }

    #[test]
    fn difference_lists_append_like_lists(xs in lists(), ys in lists(), zs in lists()) {
        let [f, g, h] = [&xs, &ys, &zs].map(|list| DiffList::from(list.clone()));
        let functions = discussion::HughesList::from(xs.clone()).append(ys.clone().into());
        let expected = xs.append(ys).append(zs.clone());
        prop_assert_eq!(&functions.apply(zs.clone()), &expected);
        prop_assert_eq!(&f.clone().append(g.clone()).apply(zs), &expected);
        prop_assert_eq!(f.append(g.append(h)).append(DiffList::new()).to_list(), expected);
    }

    #[test]
    fn a_zipper_is_the_identity_until_it_is_edited(
        t in trees(),
        path in prop::collection::vec(any::<bool>(), 0..5),
        new in trees(),
    ) {
        let mut zipper = Zipper::new(t.clone());
        prop_assert_eq!(zipper.up(), None);
        for &goes_right in &path {
            let Some(child) = (if goes_right { zipper.right() } else { zipper.left() }) else { break };
            prop_assert_eq!(child.up(), Some(zipper));
            prop_assert_eq!(child.context().next().unwrap().is_left(), goes_right);
            zipper = child;
        }
        prop_assert_eq!((&zipper.to_tree(), &tree_id(&t)), (&t, &t));
        prop_assert_eq!(zipper.replace(new.clone()).to_tree(), replaced(&t, &path, new));
    }

    #[test]
    fn a_dissection_is_tree_map_in_the_same_order(t in trees()) {
        let numbering = || {
            let mut numbers = 0..;
            move |&x: &u8| (x, numbers.next())
        };
        let mapped = tree_map(numbering(), &t);
        prop_assert_eq!(flatten(&mapped), flatten(&t).iter().map(numbering()).collect());
        prop_assert_eq!(map_by_dissection(numbering(), &t), mapped);
    }
}
