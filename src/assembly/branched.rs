//! Code that tests the top of its input, to learn what lies under that.

use std::fmt;
use std::marker::PhantomData;

use super::code::Side;
use super::either::branches;
use super::item::Rope;
use super::{Assembly, Has, HeldValues};
use crate::newer_std::written_by;
use crate::seal::Seal;
use crate::shape::{HCons, HNil};
use crate::word;

/// The inputs `Top`, over either the inputs `First` or the inputs `Second`.
///
/// It is the input of [`Assembly::branch`]. Like a [`OneOf`](super::OneOf), it has no one depth, so
/// code that takes it cannot be spliced.
#[derive(Debug)]
pub struct Branched<Top, First, Second>(PhantomData<(Top, First, Second)>);

impl<Top: Side, First: Side, Second: Side> Side for Branched<Top, First, Second> {
    fn write(f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, " ({} |{} )", written_by(First::write), written_by(Second::write))?;
        Top::write(f)
    }
}

mod has_on_top {
    /// Inputs that have the values `Top` on top.
    #[diagnostic::on_unimplemented(
        message = "the inputs of a branch do not end with the values that the test leaves",
        note = "both branches take what the test leaves under its `bool`, on top of any inputs of their own"
    )]
    pub trait HasOnTop<Top> {
        type Rest;
    }
}
use has_on_top::HasOnTop;

#[diagnostic::do_not_recommend]
impl<In> HasOnTop<HNil> for In {
    type Rest = In;
}

#[diagnostic::do_not_recommend]
impl<T, Lower, Rest: HasOnTop<Lower>> HasOnTop<HCons<T, Lower>> for HCons<T, Rest> {
    type Rest = Rest::Rest;
}

#[diagnostic::do_not_recommend]
impl<T, Lower, Top, First, Second> HasOnTop<HCons<T, Lower>>
    for Branched<HCons<T, Top>, First, Second>
where
    Branched<Top, First, Second>: HasOnTop<Lower>,
{
    type Rest = <Branched<Top, First, Second> as HasOnTop<Lower>>::Rest;
}

impl<M, In: HeldValues<M>, Shared: HeldValues<M>> Assembly<M, In, HCons<bool, Shared>> {
    /// Code that runs this test, and then `first` if it leaves true and `second` if not.
    ///
    /// Both take what else the test leaves, and under that each may take further inputs of its own.
    /// Either may itself come from this method. Where the `bool` is an input, use
    /// [`or_else`](Assembly::or_else).
    ///
    /// ```
    #[doc = include_str!("toy.txt")]
    /// # words! { Toy: If; Add(u8, u8) = Instruction::new("add", [1]); }
    /// # instructions! { Toy: const IS_ODD ( u8 -- bool ) = Instruction::new("odd", [2]); }
    /// let test = program! { ( u8 -- u8, bool ) dup #IS_ODD }.assemble::<Toy>();
    /// let three = program! { ( u8, u8, u8 -- u8 ) + + }.assemble();
    /// let two = program! { ( u8, u8 -- u8 ) + }.assemble();
    /// assert!(test.branch(&three, &two).to_string().starts_with("( ( u8, u8 | u8 ) u8 -- u8 )"));
    /// ```
    pub fn branch<First: HasOnTop<Shared>, Second: HasOnTop<Shared>, Out>(
        &self,
        first: &Assembly<M, First, Out>,
        second: &Assembly<M, Second, Out>,
    ) -> Assembly<M, Branched<In, First::Rest, Second::Rest>, Out>
    where
        M: Has<word::If>,
    {
        let mut rope = Rope::default();
        rope.splice(&self.rope());
        branches(&mut rope, Shared::kinds(Seal).len(), first, second);
        Assembly::of(rope, self.inputs, self.layout.max(first.layout).max(second.layout))
    }
}
