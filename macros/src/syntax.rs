//! A parsed program.

use proc_macro2::{Ident, Span, TokenStream};
use syn::Type;

pub struct Program {
    pub signature: Option<Signature>,
    pub body: Block,
}

/// Types are listed bottom to top.
pub struct Signature {
    pub inputs: Vec<Type>,
    pub outputs: Vec<Type>,
    pub span: Span,
}

pub type Block = Vec<Word>;

pub struct Word {
    pub kind: Kind,
    pub place: Place,
}

/// The first and last tokens of a word, blocks aside. Stable Rust cannot join them into one span.
#[derive(Clone, Copy)]
pub struct Place {
    pub first: Span,
    pub last: Span,
}

impl From<Span> for Place {
    fn from(span: Span) -> Self {
        Self { first: span, last: span }
    }
}

/// A `&'static str` here is the name of a type in `typed_stack::word`.
pub enum Kind {
    Literal(Literal),
    Unit(&'static str),
    Constructed(&'static str),
    Indexed(&'static str, usize),
    Shape(Vec<Type>),
    Push(TokenStream),
    Apply(TokenStream),
    Inspect(TokenStream),
    SpliceName(Ident),
    SpliceExpr(TokenStream),
    Branch(&'static str, Block, Block),
    While(Block, Block),
    Loop(&'static str, Block),
    Dip(usize, Block),
}

pub enum Literal {
    Integer { value: i128, tokens: TokenStream },
    Infinity { negative: bool },
    Nan,
    Other(TokenStream),
}
