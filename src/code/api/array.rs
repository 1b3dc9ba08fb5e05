//! Arrays for compilers.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;
use std::ops::Deref;
use std::sync::Arc;

use super::{Code, DynCode};
use crate::Stack;
use crate::code::bytecode::{self, Arrays, Contents, Op, Rope, Scalar};

/// An array of the code that you generate. One of length 1 is a global variable.
///
/// All the functions of a call share it, and each call starts with a fresh one, unless a
/// [`Session`](super::Session) keeps it. Making one allocates no elements. A clone is the same array.
///
/// ```
/// use typed_stack::{Fault, code::Array, program};
///
/// let squares = Array::<i64>::new("squares", 10);
/// let code = program! { ( i64 -- i64 ) 49 7 #(squares.put()) #(squares.at()) }.compile();
/// assert_eq!([code.call(7), code.call(0)], [Ok(49), Ok(0)]);
/// assert!(matches!(code.call(10), Err(Fault::OutOfBounds { index: 10, length: 10, .. })));
/// assert_eq!(code.to_string(), "( i64 -- i64 ) array squares: [i64; 10] 49 7 put(squares) at(squares)");
/// ```
#[derive(Clone)]
pub struct Array<T>(pub(super) Arc<bytecode::Array>, PhantomData<T>);

impl<T: Scalar> Array<T> {
    /// An array that starts as zeros, or as `false`. The name is for text and errors, and two arrays
    /// may have the same.
    #[must_use]
    pub fn new(name: &str, length: usize) -> Self {
        Self::declare(name, length, Contents::Zeros)
    }

    /// An array that starts as these elements.
    ///
    /// ```
    /// let primes = typed_stack::code::Array::of("primes", &[2, 3, 5]);
    /// assert_eq!((primes.at().call(2), primes.length()), (Ok(5), 3));
    /// ```
    #[must_use]
    pub fn of(name: &str, elements: &[T]) -> Self {
        let values = elements.iter().map(|&element| element.into().as_in_text());
        Self::declare(name, elements.len(), Contents::Values(values.collect()))
    }

    fn declare(name: &str, length: usize, contents: Contents) -> Self {
        Self::handle(bytecode::Array::new(name.into(), T::TYPE, length, contents).into())
    }

    fn handle(array: Arc<bytecode::Array>) -> Self {
        array.note_handle();
        Self(array, PhantomData)
    }

    /// Code that pops an index, and pushes the element there.
    pub fn at(&self) -> Code<Stack![i64], Stack![T]> {
        Code::vouched_for(Rope::of(Op::At(self.0.clone())))
    }

    /// Code that pops an index, and then the value to put there.
    pub fn put(&self) -> Code<Stack![T, i64], Stack![]> {
        Code::vouched_for(Rope::of(Op::Put(self.0.clone())))
    }

    /// Code that pushes the length.
    ///
    /// ```
    /// assert_eq!(typed_stack::code::Array::<bool>::new("flags", 8).len().call(()), Ok(8));
    /// ```
    pub fn len(&self) -> Code<Stack![], Stack![i64]> {
        Code::vouched_for(Rope::of(Op::Len(self.0.clone())))
    }

    /// How many elements it has.
    #[must_use]
    pub fn length(&self) -> usize {
        self.0.length
    }
}

impl Array<i64> {
    /// An array that starts as the bytes of a text, in UTF-8.
    ///
    /// ```
    /// assert_eq!(typed_stack::code::Array::text("greeting", "hi").at().call(1), Ok(b'i'.into()));
    /// ```
    #[must_use]
    pub fn text(name: &str, text: &str) -> Self {
        Self::declare(name, text.len(), Contents::Text(text.into()))
    }
}

impl<T> fmt::Debug for Array<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Array({:?}: [{}; {}])", self.0.name, self.0.ty, self.0.length)
    }
}

impl Arrays {
    /// The elements of an array as they are now.
    ///
    /// # Panics
    /// If it has more than [`MAX_ELEMENTS`](crate::code::MAX_ELEMENTS), as no array of running code has.
    #[must_use]
    pub fn get<T: Scalar>(&self, array: &Array<T>) -> Cow<'_, [T]> {
        match self.read(&array.0) {
            Cow::Borrowed(elements) => T::among(elements).into(),
            Cow::Owned(elements) => T::among(&elements).to_vec().into(),
        }
    }
}

/// The arrays of a call, as a function of [`Session::with_mut`](super::Session::with_mut) sees them.
///
/// It dereferences to [`Arrays`], for reading.
#[derive(Debug)]
pub struct ArraysMut<'a>(pub(super) &'a mut Arrays);

impl ArraysMut<'_> {
    /// The elements of an array, to change. The code sees the change as soon as it goes on.
    ///
    /// # Panics
    /// As [`Arrays::get`].
    pub fn get_mut<T: Scalar>(&mut self, array: &Array<T>) -> &mut [T] {
        T::among_mut(self.0.write(&array.0))
    }
}

impl Deref for ArraysMut<'_> {
    type Target = Arrays;

    fn deref(&self) -> &Arrays {
        self.0
    }
}

impl DynCode {
    /// The array of this name and type that the code declares or uses, for a [`Session`](super::Session).
    ///
    /// ```
    /// let code: typed_stack::DynCode = "array xs: [f64; 3]".parse()?;
    /// assert!(code.array::<f64>("xs").is_some() && code.array::<bool>("xs").is_none());
    /// # Ok::<(), typed_stack::code::ParseError>(())
    /// ```
    #[must_use]
    pub fn array<T: Scalar>(&self, name: &str) -> Option<Array<T>> {
        let is_meant = |array: &&Arc<bytecode::Array>| (&*array.name, array.ty) == (name, T::TYPE);
        let machine = self.body.machine(|| self.inputs().to_vec(), false).ok()?;
        machine.arrays.iter().map(|it| &it.array).find(is_meant).cloned().map(Array::handle)
    }
}
