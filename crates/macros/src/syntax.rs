//! A parsed program.

use proc_macro2::{Ident, Span, TokenStream};
use syn::Type;
use typed_stack_vocabulary::Entry;

pub struct Program {
    pub signature: Option<Signature>,
    pub body: Words,
}

pub struct Signature {
    pub inputs: Types,
    pub outputs: Types,
    pub span: Span,
}

/// A stack, bottom to top.
#[derive(Default)]
pub struct Types {
    /// Whether it is `!`: there is no stack, since the code does not return.
    pub is_gone: bool,
    /// The shape after `...`, which the others lie on.
    pub below: Option<Box<Type>>,
    pub listed: Vec<(Option<Ident>, Type)>,
}

pub type Words = Vec<Word>;

pub struct Word {
    pub kind: Kind,
    /// As it was typed, without blocks and without Rust expressions.
    pub text: String,
    /// Where an error in it is reported. Stable Rust cannot join the spans of several tokens.
    pub span: Span,
    /// The text of the word before it, if that one does not return.
    pub follows: Option<String>,
}

impl Word {
    pub fn new(kind: Kind, text: String, span: Span) -> Self {
        Self { kind, text, span, follows: None }
    }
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
    /// `assert` or `fail`, and its message.
    Assert(&'static Entry, Option<TokenStream>),
    Apply(TokenStream),
    Inspect(TokenStream),
    SpliceName(Ident),
    SpliceExpr(TokenStream),
    Scope(Words),
    /// The names last to the end of the block.
    Let(Vec<Ident>),
    Get(Ident),
    Set(Ident),
    Move(Ident),
    /// `at` or one of its kin.
    Elements(&'static Entry, Ident),
    Borrow {
        name: Ident,
        is_mutable: bool,
        function: TokenStream,
    },
    Eval(TokenStream),
    /// With its label.
    Exit(&'static Entry, Option<Ident>),
    Try,
    Branch(&'static Entry, Words, Words),
    Match(Vec<Arm>),
    Loop(Loop),
    /// A block that has nothing but a label.
    Labelled(Ident, Words),
    Dip(TokenStream, Words),
    Checked(Words),
}

pub struct Loop {
    pub entry: &'static Entry,
    pub label: Option<Ident>,
    /// Only a `while` has one.
    pub condition: Option<Words>,
    pub body: Words,
}

pub struct Arm {
    /// With its guard.
    pub pattern: TokenStream,
    pub bindings: Vec<Ident>,
    pub body: Words,
    pub span: Span,
    pub braces: Span,
}

pub enum Literal {
    Integer {
        value: i128,
        tokens: TokenStream,
    },
    Infinity {
        negative: bool,
    },
    Nan,
    /// `1_U256`, of a type that has a `const fn from_str_radix`.
    Suffixed {
        digits: String,
        ty: Ident,
    },
    Other(TokenStream),
}

impl Kind {
    /// Whether it needs more than the stack, and so is a `Step` and not a `Word`.
    pub fn is_step(&self) -> bool {
        use Kind::*;
        matches!(
            self,
            Let(_)
                | Get(_)
                | Set(_)
                | Move(_)
                | Elements(..)
                | Borrow { .. }
                | Eval(_)
                | Exit(..)
                | Try
        ) || !matches!(self, Scope(_)) && !self.blocks().is_empty()
    }

    pub fn blocks(&self) -> Vec<&[Word]> {
        match self {
            Self::Scope(block)
            | Self::Labelled(_, block)
            | Self::Dip(_, block)
            | Self::Checked(block) => vec![block],
            Self::Branch(_, first, second) => vec![first, second],
            Self::Match(arms) => arms.iter().map(|arm| &*arm.body).collect(),
            Self::Loop(Loop { condition, body, .. }) => {
                condition.iter().chain([body]).map(|block| &**block).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Whether its text shows that no path goes on to the next word. Only rustc knows that of a splice.
    pub fn always_exits(&self) -> bool {
        match self {
            Self::Exit(..) => true,
            Self::Assert(entry, _) => entry.text == "fail",
            Self::Scope(block) => always_exits(block) && !any_in_scope(block, &Self::returns),
            Self::Loop(it) => {
                it.entry.text == "loop" && !has_break(&it.body, it.label.as_ref(), true)
            }
            Self::Labelled(label, block) => {
                always_exits(block) && !has_break(block, Some(label), false)
            }
            Self::Dip(..) | Self::Checked(_) | Self::Branch(..) | Self::Match(_) => {
                self.blocks().into_iter().all(always_exits)
            }
            _ => false,
        }
    }

    fn returns(&self) -> bool {
        matches!(self, Self::Exit(entry, _) if entry.text == "return")
    }
}

pub fn always_exits(block: &[Word]) -> bool {
    block.last().is_some_and(|word| word.kind.always_exits())
}

/// Whether a word passes the test, at any depth but not inside a `#{ }`.
pub fn any_in_scope(block: &[Word], test: &dyn Fn(&Kind) -> bool) -> bool {
    block.iter().any(|Word { kind, .. }| {
        test(kind)
            || kind.is_step() && kind.blocks().into_iter().any(|block| any_in_scope(block, test))
    })
}

/// Whether a `break` names this label, or has none and would leave a loop whose body this is.
pub fn has_break(block: &[Word], label: Option<&Ident>, is_innermost_loop: bool) -> bool {
    block.iter().any(|Word { kind, .. }| match kind {
        Kind::Exit(entry, named) if entry.text == "break" => match named {
            Some(named) => label.is_some_and(|label| spelling(label) == spelling(named)),
            None => is_innermost_loop,
        },
        Kind::Scope(_) => false,
        _ => {
            let is_innermost_loop = is_innermost_loop && !matches!(kind, Kind::Loop(_));
            kind.blocks().into_iter().any(|block| has_break(block, label, is_innermost_loop))
        }
    })
}

/// Whether every path through it ends the whole program, so that no loop around it has another turn.
pub fn ends_the_program(block: &[Word]) -> bool {
    fn may_jump_out(block: &[Word]) -> bool {
        block.iter().any(|Word { kind, .. }| match kind {
            Kind::Exit(..) => !kind.returns(),
            Kind::Loop(_) => kind
                .blocks()
                .into_iter()
                .any(|block| any_in_scope(block, &|kind| matches!(kind, Kind::Exit(_, Some(_))))),
            _ => kind.is_step() && kind.blocks().into_iter().any(may_jump_out),
        })
    }
    always_exits(block) && !may_jump_out(block)
}

/// A name without the `r#` of a raw identifier.
pub fn spelling(name: &Ident) -> String {
    name.to_string().trim_start_matches("r#").into()
}
