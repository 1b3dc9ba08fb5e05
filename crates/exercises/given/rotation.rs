//! The code of chapter 5, before it has an index.

/// Code of any shape.
#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    /// `halt`
    Halt,
    /// `ret n`
    Ret(i64),
    /// `sub`
    Sub,
    /// `b^r g f`
    B(usize, Box<Term>, Box<Term>),
}

/// `b^r g f`
pub fn b(r: usize, g: Term, f: Term) -> Term {
    Term::B(r, Box::new(g), Box::new(f))
}
