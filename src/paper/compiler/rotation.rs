//! The calculation at the start of §5.6, one rotation at a time.

use std::{fmt, mem};

/// An expression in `halt`, `ret`, `sub` and `b^r`, with the arities as plain numbers.
///
/// Half-rotated code is neither an [`ExprRep6`](super::ExprRep6) nor an
/// [`ExprRep7`](super::ExprRep7). This type is for looking at it, and has no index to keep it
/// well-formed. Printing, comparing and dropping it recurse.
///
/// ```
/// use typed_stack::paper::compiler::{Expr, Term, rep6};
///
/// let mut term = Term::b(0, Term::from(&rep6(&"3 - 4".parse::<Expr>()?)), Term::Halt);
/// assert_eq!(term.to_string(), "b0 (b1 (ret 3) (b2 (ret 4) sub)) halt");
/// while term.rotate() {}
/// assert_eq!(term.to_string(), "b0 (ret 3) (b1 (ret 4) (b0 sub halt))");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Term<N = i64> {
    /// `halt`
    Halt,
    /// `ret n`
    Ret(N),
    /// `sub`
    Sub,
    /// `b^r g f`
    B(usize, Box<Self>, Box<Self>),
}

impl<N> Term<N> {
    /// `b^r g f`
    pub fn b(r: usize, g: Self, f: Self) -> Self {
        Self::B(r, Box::new(g), Box::new(f))
    }

    /// Rewrites the outermost `b^r (b^(s+1) h g) f` on the right spine to `b^(r+s) h (b^r g f)`.
    /// Returns `false` if there is none, which means that the code is linear.
    pub fn rotate(&mut self) -> bool {
        let mut term = self;
        while let Self::B(r, left, f) = term {
            match mem::replace(&mut **left, Self::Halt) {
                Self::B(s_plus_1 @ 1.., h, g) => {
                    let old_f = mem::replace(&mut **f, Self::Halt);
                    **f = Self::b(*r, *g, old_f);
                    *left = h;
                    *r += s_plus_1 - 1;
                    return true;
                }
                leaf => **left = leaf,
            }
            term = f;
        }
        false
    }
}

impl<N: fmt::Display> fmt::Display for Term<N> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Halt => out.write_str("halt"),
            Self::Ret(n) => write!(out, "ret {n}"),
            Self::Sub => out.write_str("sub"),
            Self::B(r, g, f) => {
                write!(out, "b{r}")?;
                [g, f].into_iter().try_for_each(|argument| match **argument {
                    Self::Halt | Self::Sub => write!(out, " {argument}"),
                    _ => write!(out, " ({argument})"),
                })
            }
        }
    }
}
