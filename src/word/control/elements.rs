//! `at`, `put` and `len`, on a name that holds an array, a slice or a `Vec`.

use core::marker::PhantomData;

use num_traits::{NumCast, PrimInt};

use super::names::held;
use super::step::{Step, finish};
use crate::shape::HCons;
use crate::word::engine::frame::{Frame, Has, Names};
use crate::word::engine::walk::{Allows, Mark, Observes};
use crate::word::rules::liveness::{Status, Usable};
use crate::word::{Name, name, phantom_word};

#[diagnostic::on_unimplemented(message = "`{Self}` is not an array, a slice or a `Vec`")]
pub trait Elements {
    type Element;
    fn elements(&self) -> &[Self::Element];
}

#[diagnostic::on_unimplemented(message = "`put` cannot change the elements of a `{Self}`")]
pub trait ElementsMut: Elements {
    fn elements_mut(&mut self) -> &mut [Self::Element];
}

macro_rules! lists {
    ($([$($generics:tt)*] $List:ty,)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T, $($generics)*> Elements for $List {
            type Element = T;

            #[inline]
            fn elements(&self) -> &[T] {
                self
            }
        }

        #[diagnostic::do_not_recommend]
        impl<T, $($generics)*> ElementsMut for $List {
            #[inline]
            fn elements_mut(&mut self) -> &mut [T] {
                self
            }
        }
    )*};
}
lists!([] [T], [const N: usize] [T; N],);
#[cfg(feature = "alloc")]
lists!([] alloc::vec::Vec<T>, [] alloc::boxed::Box<[T]>,);

macro_rules! borrows {
    ($($Borrow:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<L: Elements + ?Sized> Elements for $Borrow {
            type Element = L::Element;

            #[inline]
            fn elements(&self) -> &[L::Element] {
                L::elements(self)
            }
        }
    )*};
}
borrows!(&L, &mut L);

#[diagnostic::do_not_recommend]
impl<L: ElementsMut + ?Sized> ElementsMut for &mut L {
    #[inline]
    fn elements_mut(&mut self) -> &mut [L::Element] {
        L::elements_mut(self)
    }
}

/// What the word `Self` does with the stack `S`, on a name that holds a `List`.
pub trait Accesses<List, S> {
    type Out;

    #[track_caller]
    fn access(list: &mut List, name: &str, stack: S) -> Self::Out;
}

#[inline]
#[track_caller]
fn within(index: impl PrimInt, length: usize, name: &str) -> usize {
    match index.to_usize() {
        Some(index) if index < length => index,
        _ => out_of_bounds(index.to_i128(), length, name),
    }
}

#[inline]
#[track_caller]
pub fn at<List: Elements<Element: Clone>>(
    list: &List,
    name: &str,
    index: impl PrimInt,
) -> List::Element {
    let all = list.elements();
    all[within(index, all.len(), name)].clone()
}

#[inline]
#[track_caller]
pub fn put<List: ElementsMut>(
    list: &mut List,
    name: &str,
    element: List::Element,
    index: impl PrimInt,
) {
    let all = list.elements_mut();
    all[within(index, all.len(), name)] = element;
}

#[inline]
#[track_caller]
pub fn len<T: PrimInt>(list: &impl Elements, name: &str) -> T {
    let length = list.elements().len();
    match NumCast::from(length) {
        Some(length) => length,
        None => panic!("the length of `{name}`, {length}, does not fit its type"),
    }
}

#[cold]
#[track_caller]
fn out_of_bounds(index: Option<i128>, length: usize, name: &str) -> ! {
    match index {
        Some(index) => {
            panic!("the index {index} is out of bounds for `{name}`, whose length is {length}")
        }
        None => panic!("the index is out of bounds for `{name}`, whose length is {length}"),
    }
}

impl<List: Elements<Element: Clone>, I: PrimInt, Rest> Accesses<List, HCons<I, Rest>> for At {
    type Out = HCons<List::Element, Rest>;

    #[inline]
    fn access(list: &mut List, name: &str, HCons { head, tail }: HCons<I, Rest>) -> Self::Out {
        HCons { head: at(list, name, head), tail }
    }
}

impl<List, S> Accesses<List, S> for AtUnchecked
where
    At: Accesses<List, S>,
{
    type Out = <At as Accesses<List, S>>::Out;

    #[inline]
    fn access(list: &mut List, name: &str, stack: S) -> Self::Out {
        <At>::access(list, name, stack)
    }
}

impl<List: ElementsMut<Element = T>, T, I: PrimInt, Rest> Accesses<List, HCons<I, HCons<T, Rest>>>
    for Put
{
    type Out = Rest;

    #[inline]
    fn access(list: &mut List, name: &str, HCons { head, tail }: HCons<I, HCons<T, Rest>>) -> Rest {
        put(list, name, tail.head, head);
        tail.tail
    }
}

impl<List: Elements, T: PrimInt, S> Accesses<List, S> for Len<(), (), T> {
    type Out = HCons<T, S>;

    #[inline]
    fn access(list: &mut List, name: &str, tail: S) -> Self::Out {
        HCons { head: len(list, name), tail }
    }
}

macro_rules! words {
    ($($(#[$doc:meta])* $Word:ident $(<$T:ident>)?;)*) => {$(
        $(#[$doc])*
        ///
        /// `Index` says where the name is among those in scope, and is inferred.
        pub struct $Word<Name = (), Index = () $(, $T = usize)?>(PhantomData<fn() -> (Name, Index, $($T)?)>);

        impl<Name, Index $(, $T)?> $Word<Name, Index $(, $T)?> {
            /// Makes the word, which holds no data.
            #[must_use]
            pub const fn new() -> Self {
                Self(PhantomData)
            }
        }

        phantom_word!([Name, Index $(, $T)?] $Word<Name, Index $(, $T)?>);

        impl<E, N, X, L, S, It: Name, Index, Out $(, $T)?> Step<E, N, X, L, S> for $Word<It, Index $(, $T)?>
        where
            E: Allows<$Word<(), () $(, $T)?>, (N::Value, S)> + Observes<Out, N>,
            N: Names + Has<It, Index>,
            L: Status<Index, State: Usable>,
            $Word<(), () $(, $T)?>: Accesses<N::Value, S, Out = Out>,
        {
            type Out = Out;
            type Live = L;

            #[inline]
            #[track_caller]
            fn step<const CHECKED: bool>(&self, stack: S, frame: &mut impl Frame<Names = N>) -> Result<Out, X> {
                finish!(self, frame, <$Word<(), () $(, $T)?>>::access(held(N::place(frame).as_mut()), It::TEXT, stack))
            }

            fn walk(&self, sink: &mut E::Sink<'_>) {
                E::mark_with_types(sink, Mark::Elements(name!($Word), N::IN_SCOPE.at(N::DISTANCE)));
            }
        }
    )*};
}

words! {
    #[doc = crate::word::page!(At)]
    /// The index is any primitive integer.
    At;
    #[doc = crate::word::page!(AtUnchecked)]
    AtUnchecked;
    #[doc = crate::word::page!(Put)]
    Put;
    #[doc = crate::word::page!(Len)]
    /// The length is the primitive integer `T`.
    Len<T>;
}
