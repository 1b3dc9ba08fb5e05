//! The chapter uses this law from left to right:
//!
//!     b^r (b^(s+1) h g) f = b^(r+s) h (b^r g f)
//!
//! Use it once from right to left, at the root. Return `None` if the term is not of that form.

use given::rotation::{Term, b};

pub fn rotate_back(term: Term) -> Option<Term> {
    let Term::B(r_plus_s, h, right) = term else { return None };
    let Term::B(r, g, f) = *right else { return None };
    Some(b(r, b(r_plus_s.checked_sub(r)? + 1, *h, *g), *f))
}
