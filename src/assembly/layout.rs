//! The named ways of choosing instructions, each of which gives the same bytes in every release.

use super::Assembly;

/// How the assembler chooses shuffles. A layout never changes the bytes that it gives, unless those
/// are wrong, so a better one gets a new name.
///
/// ```
#[doc = include_str!("toy.txt")]
/// use typed_stack::assembly::layout::Layout;
///
/// let code = program! { ( u8, u8 -- u8 ) nip }.assemble::<Toy>();
/// let newer = code.with_layout(Layout::V2);
/// assert!(newer.to_bytes().unwrap().len() <= code.to_bytes().unwrap().len());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Layout {
    /// The default, for good.
    #[default]
    V1,
    /// Shorter for code with tables or long literals, and never longer. It tries several ways, so
    /// it takes several times as long to assemble.
    V2,
}

impl<M, In, Out> Assembly<M, In, Out> {
    /// Chooses how this code is laid out.
    ///
    /// A layout is that of the whole code, so choose it last: a program that splices this has its
    /// own. The methods that join two assemblies take the later of their layouts.
    pub fn with_layout(&self, layout: Layout) -> Self {
        let mut code = self.clone();
        code.layout = layout;
        code
    }
}

/// Ways in which lowering can depart from [`Layout::V1`]. Each is shorter for some code only.
#[derive(Clone, Copy, Default)]
pub(super) struct Tactics {
    /// To bring a value to the top before `dup` copies it, so that the two lie together.
    pub raises_originals: bool,
    /// To roll strays out from among the elements of a table, and not the table over them.
    pub clears_tables: bool,
    /// To push a table of literals from its last element, where that makes a look-up shorter.
    pub reverses_tables: bool,
    /// To copy a literal of more than a byte that a shuffle repeats, and not to push it again.
    pub copies_literals: bool,
}

impl Layout {
    /// The changes that it tries, in this order. It keeps each that makes the code shorter.
    pub(super) fn trials(self) -> &'static [fn(Tactics) -> Tactics] {
        match self {
            Self::V1 => &[],
            Self::V2 => &[
                |so_far| Tactics { clears_tables: true, ..so_far },
                |so_far| Tactics { raises_originals: true, ..so_far },
                |so_far| Tactics { reverses_tables: true, ..so_far },
                |so_far| Tactics { copies_literals: true, ..so_far },
            ],
        }
    }
}
