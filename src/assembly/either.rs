//! Code whose input has one of several shapes.

use std::fmt;
use std::marker::PhantomData;

use super::code::Side;
use super::item::{Item, Rope};
use super::{Assembly, Has, Held, HeldValues};
use crate::flow::{Block, Flow};
use crate::newer_std::written_by;
use crate::seal::Seal;
use crate::{Stack, word};

/// The inputs `First` with `true` on top of them, or the inputs `Second` with `false`.
///
/// It is not a stack, since it has no one depth. So code that takes it can be extended with
/// [`then`](Assembly::then), but cannot be spliced.
#[derive(Debug)]
pub struct OneOf<First, Second>(PhantomData<(First, Second)>);

impl<First: Side, Second: Side> Side for OneOf<First, Second> {
    fn write(f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, " ({} true |{} false )", written_by(First::write), written_by(Second::write))
    }
}

impl<M, In, Out> Assembly<M, In, Out> {
    /// Code that pops a `bool`, and runs this if it is true and `other` if not. Under the `bool` lie
    /// just the inputs of the one that runs. For more than two shapes, call this again.
    ///
    /// ```
    #[doc = include_str!("toy.txt")]
    /// # words! { Toy: If; Add(u8, u8) = Instruction::new("add", [1]); }
    /// let two = program! { ( u8, u8 -- u8 ) + }.assemble::<Toy>();
    /// let one = program! { ( u8 -- u8 ) }.assemble();
    /// let doubled = two.or_else(&one).then(&program! { ( u8 -- u8 ) dup + }.assemble());
    /// assert!(doubled.to_string().starts_with("( ( u8, u8 true | u8 false ) -- u8 )"));
    /// ```
    pub fn or_else<Other>(
        &self,
        other: &Assembly<M, Other, Out>,
    ) -> Assembly<M, OneOf<In, Other>, Out>
    where
        M: Has<word::If>,
        bool: Held<M>,
    {
        let mut rope = Rope::default();
        branches(&mut rope, 0, self, other);
        Assembly::of(rope, <Stack![bool] as HeldValues<M>>::kinds, self.layout.max(other.layout))
    }

    /// This code, and then code that takes just its results.
    pub fn then<Last>(&self, next: &Assembly<M, Out, Last>) -> Assembly<M, In, Last>
    where
        Out: HeldValues<M>,
    {
        let mut rope = Rope::default();
        rope.splice(&self.rope());
        rope.splice(&next.rope());
        Assembly::of(rope, self.inputs, self.layout.max(next.layout))
    }
}

/// Adds an `if` with these branches. The stack has only the top `known` of the inputs of each.
pub(super) fn branches<M, First, Second, Out>(
    rope: &mut Rope,
    known: usize,
    first: &Assembly<M, First, Out>,
    second: &Assembly<M, Second, Out>,
) {
    rope.push(Item::Control(Flow::Open { block: Block::If, has_label: false }));
    for (inputs, branch, end) in
        [(first.inputs, first.rope(), Flow::Middle), (second.inputs, second.rope(), Flow::End)]
    {
        let mut kinds = inputs(Seal);
        kinds.truncate(kinds.len() - known);
        rope.push(Item::Arrive { kinds, unseen: branch.notes.unseen });
        rope.splice(&branch);
        rope.push(Item::Control(end));
    }
}
