//! A parsed program.

use proc_macro2::{Ident, Span, TokenStream};
use syn::Type;
use typed_stack_vocabulary::Entry;

pub struct Program {
    pub signature: Option<Signature>,
    pub body: Block,
}

pub struct Signature {
    pub inputs: Types,
    pub outputs: Types,
    pub span: Span,
}

/// A stack, bottom to top.
#[derive(Default)]
pub struct Types {
    /// The shape after `...`, which the others lie on.
    pub below: Option<Box<Type>>,
    pub listed: Vec<(Option<Ident>, Type)>,
}

pub type Block = Vec<Word>;

pub struct Word {
    pub kind: Kind,
    /// As it was typed, without blocks and without Rust expressions.
    pub text: String,
    /// Where an error in it is reported. Stable Rust cannot join the spans of several tokens.
    pub span: Span,
}

pub enum Kind {
    Literal(Literal),
    /// A word of the vocabulary that is a name alone.
    Simple(&'static Entry),
    /// The same with a number or a constant.
    Indexed(&'static Entry, TokenStream),
    PackInto(TokenStream),
    Shape(Types),
    Push(TokenStream),
    Assert(Option<TokenStream>),
    Apply(TokenStream),
    Inspect(TokenStream),
    SpliceName(Ident),
    SpliceExpr(TokenStream),
    Scope(Block),
    /// The names, and the rest of the block.
    Let(Vec<Ident>, Block),
    Get(Ident),
    Set(Ident),
    Move(Ident),
    Borrow {
        name: Ident,
        is_mutable: bool,
        function: TokenStream,
    },
    Exit(&'static Entry),
    Try,
    Branch(&'static Entry, Block, Block),
    Match(Vec<Arm>),
    While(Block, Block),
    Loop(&'static Entry, Block),
    Dip(TokenStream, Block),
    Checked(Block),
}

pub struct Arm {
    /// With its guard.
    pub pattern: TokenStream,
    pub bindings: Vec<Ident>,
    pub body: Block,
    pub span: Span,
    pub braces: Span,
}

pub enum Literal {
    Integer { value: i128, tokens: TokenStream },
    Infinity { negative: bool },
    Nan,
    Other(TokenStream),
}

impl Kind {
    /// Whether it needs more than the stack, and so is a `Step` and not a `Word`.
    pub fn is_step(&self) -> bool {
        use Kind::*;
        matches!(self, Let(..) | Get(_) | Set(_) | Move(_) | Borrow { .. } | Exit(_) | Try)
            || matches!(self, Branch(..) | Match(_) | While(..) | Loop(..) | Dip(..) | Checked(_))
    }

    /// Whether every path through it ends in an exit.
    pub fn always_exits(&self) -> bool {
        match self {
            Self::Exit(_) => true,
            Self::Let(_, block) | Self::Dip(_, block) | Self::Checked(block) => always_exits(block),
            Self::Branch(_, first, second) => always_exits(first) && always_exits(second),
            Self::Match(arms) => arms.iter().all(|arm| always_exits(&arm.body)),
            _ => false,
        }
    }
}

pub fn always_exits(block: &[Word]) -> bool {
    block.last().is_some_and(|word| word.kind.always_exits())
}

/// A name without the `r#` of a raw identifier.
pub fn spelling(name: &Ident) -> String {
    name.to_string().trim_start_matches("r#").into()
}
