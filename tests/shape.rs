//! Type functions on shapes, and their values.

use typed_stack::shape::{
    Append, At, HList, HNil, Index, Len, Prefix, ReverseOnto, Reversed, Split, Suffix, hlist, show,
};
use typed_stack::typenum::{U0, U1, U2, U3, assert_type_eq};
use typed_stack::{Stack, stack, stack_pat};

type Three = Stack![char, bool, u8];

#[test]
fn lengths_add_under_append() {
    assert_type_eq!(Len<HNil>, U0);
    assert_type_eq!(Len<Append<Stack![u8], Stack![char, bool]>>, U3);
    let appended: Append<Stack![u8], Stack![char, bool]> = stack![1] + stack!['a', true];
    assert_eq!(appended, stack!['a', true, 1]);
}

#[test]
fn a_prefix_and_its_suffix_make_the_whole() {
    assert_type_eq!(Prefix<Three, U0>, HNil);
    assert_type_eq!(Suffix<Three, U3>, HNil);
    assert_type_eq!(Append<Prefix<Three, U2>, Suffix<Three, U2>>, Three);
    assert_eq!(Split::<U2>::split(stack!['a', true, 1]), (stack![true, 1], stack!['a']));
}

#[test]
fn indices_count_from_the_top() {
    assert_type_eq!(At<Three, U0>, u8);
    assert_type_eq!(At<Three, U2>, char);
    assert!(Index::<U1>::at(&stack!['a', true, 1]));
}

#[test]
fn the_stack_macros_reverse_as_the_type_function_does() {
    assert_type_eq!(Three, Reversed<HList![char, bool, u8]>);
    assert_type_eq!(Reversed<Three>, <Three as frunk::traits::IntoReverse>::Output);
    assert_eq!(hlist!['a', true].reverse_onto(stack![0]), stack![0, 'a', true]);
}

#[test]
fn stacks_are_evaluated_matched_and_shown_bottom_to_top() {
    let mut numbers = 1..;
    let counted = stack![numbers.next(), numbers.next()];
    assert_eq!(show(&counted).to_string(), "[Some(1), Some(2)]");
    let stack_pat![bottom, top] = counted;
    assert_eq!((bottom, top), (Some(1), Some(2)));
}
