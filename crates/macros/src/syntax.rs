//! A parsed program.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::{Lifetime, Type};
use typed_stack_vocabulary::Entry;

use crate::mentions::{mentions, spells};
use crate::{closure, pattern};

pub struct Program {
    /// The signature, with any lifetimes that its `for` declares left to inference.
    pub signature: Option<Signature>,
    /// The signature as it was written, if it starts with `for`.
    pub for_all: Option<Signature>,
    pub body: Words,
    pub definition: Option<Definition>,
    /// Whether the program passes a block to a word.
    passes_a_block: bool,
    /// The Rust that sees the names: that of each `eval`, and of each formatted message.
    rust: Vec<TokenStream>,
    /// The spelling of every name.
    pub names: Vec<String>,
}

/// What a program knows of the definition whose body it is.
pub struct Definition {
    pub name: String,
    /// The names of the parameters, which are the only variables that the body's Rust can capture.
    pub parameters: Vec<String>,
    /// Whether the definition promises `Emit` and has no parameters, so that it can become a function of
    /// `Code`.
    pub may_recurse_in_code: bool,
}

impl Program {
    pub fn new(written: Option<Signature>, body: Words) -> Self {
        let signature =
            written.as_ref().map(|it| it.renamed(|_| Lifetime::new("'_", Span::call_site())));
        let for_all = written.filter(|it| it.lifetimes.is_some());
        let (mut rust, mut names) = (Vec::new(), Vec::new());
        each_word(&body, &mut |word| match &word.kind {
            Kind::Eval(it) | Kind::Assert(_, Message::Formatted { arguments: it, .. }) => {
                rust.push(it.clone())
            }
            Kind::Let(bound) => names.extend(bound.iter().map(spelling)),
            Kind::Match(arms) => {
                names.extend(arms.iter().flat_map(|arm| &arm.bindings).map(spelling))
            }
            _ => {}
        });
        names.sort();
        names.dedup();
        let passes_a_block = any_word(&body, |kind| matches!(kind, Kind::Pass(_)));
        Self { signature, for_all, body, definition: None, passes_a_block, rust, names }
    }

    pub fn rust(&self) -> impl Iterator<Item = &TokenStream> {
        self.rust.iter()
    }

    /// Whether the tree lacks part of the program's meaning. An `eval` or a passed block exists only in the
    /// run.
    pub fn has_rust_in_its_run(&self) -> bool {
        !self.rust.is_empty() || self.passes_a_block
    }

    /// Whether the program only joins others: it splices, and has no names and no word that needs the run.
    ///
    /// A definition never counts, since its type does not contain those that it splices.
    pub fn is_glue(&self) -> bool {
        let needs_the_run = |kind: &Kind| match kind {
            // The tree builds these slowly, and copies large values in them.
            Kind::Loop(_) | Kind::Match(_) => true,
            // Only the run can put an overflow of these at the word.
            Kind::Simple(entry) => Trial::of(entry).is_some(),
            _ => false,
        };
        self.definition.is_none()
            && self.for_all.is_none()
            && self.names.is_empty()
            && !self.has_rust_in_its_run()
            && any_word(&self.body, |kind| {
                matches!(kind, Kind::SpliceName(_) | Kind::SpliceExpr(_))
            })
            && !any_word(&self.body, needs_the_run)
    }

    /// Whether the run has hooks, which show a trace each step. Without them, a trace walks the tree.
    ///
    /// A definition that promises `Trace` always has hooks: if it recursed, the proof that its tree can be
    /// traced would go round in a circle.
    pub fn has_hooks(&self) -> bool {
        let mut promises = self.signature.iter().flat_map(|signature| &signature.promises);
        match self.definition {
            Some(_) => promises.any(|it| matches!(it, Promise::Trace)),
            None => self.has_rust_in_its_run(),
        }
    }

    /// The type that `call` returns, if the signature spells it. A lifetime that differs from call to call is `'_`.
    pub fn plain_results(&self) -> Option<TokenStream> {
        let signature = self.for_all.as_ref().or(self.signature.as_ref())?;
        let results = signature.renamed(|_| syn::parse_quote!('_)).outputs;
        let types = results.listed.iter().map(|listed| &listed.1);
        let plain = quote!((#(#types),*));
        let is_open = crate::lifetimes::generalized(self.signature.as_ref()?).2.is_open;
        (results.below.is_none() && !results.is_gone && !is_open).then_some(plain)
    }

    /// Whether `#name` names an item from inside a definition. If that is a function, it is called on each run.
    pub fn defers(&self, name: &TokenStream) -> bool {
        self.definition.as_ref().is_some_and(|it| !it.parameters.contains(&name.to_string()))
    }

    /// Whether a function means the same if it is written again where the names are variables.
    pub fn can_repeat(&self, function: &TokenStream) -> bool {
        let is_closure = closure::arity(function).is_some();
        let is_path = syn::parse2::<syn::ExprPath>(function.clone()).is_ok();
        (is_closure || is_path) && self.is_closed(function, &[])
    }

    /// The patterns of a `match` can be written again too, if their guards can.
    pub fn can_repeat_patterns(&self, arms: &[Arm]) -> bool {
        arms.iter().all(|arm| self.is_closed(&arm.guard(), &arm.bindings))
    }

    /// Whether this Rust means the same if it is written twice. It may mention its own variables and those in `bound`.
    fn is_closed(&self, rust: &TokenStream, bound: &[Ident]) -> bool {
        let mentioned = mentions(rust, bound);
        let is_capturing = match &self.definition {
            Some(definition) => definition.parameters.iter().any(|name| spells(rust, name)),
            None => mentioned.iter().any(|it| it.may_be_captured()),
        };
        let is_own = |name: &String| {
            let mut uses = mentioned.iter().filter(|it| spelling(&it.name) == *name).peekable();
            uses.peek().is_some() && uses.all(|it| !it.is_free)
        };
        // Each copy of a `static` has its own value, and each copy of a closure its own type. Where the lifetimes
        // are asked for, a copy is needed all the same, and the signature keeps such a type from getting out.
        let is_unique = closure::has_a_static(rust)
            || self.for_all.is_none()
                && self.definition.is_none()
                && closure::may_make_a_type(rust);
        !is_capturing
            && !is_unique
            && self.names.iter().all(|name| is_own(name) || !spells(rust, name))
    }
}

#[derive(Clone)]
pub struct Signature {
    /// The lifetimes after a leading `for`. The program has to work for every choice of them.
    pub lifetimes: Option<Vec<Lifetime>>,
    pub inputs: Types,
    pub outputs: Types,
    /// What follows a `;`.
    pub promises: Vec<Promise>,
    pub span: Span,
}

#[derive(Clone)]
pub enum Promise {
    Trace,
    /// `Emit`, or `Emit<Machine>`.
    Emit(Option<TokenStream>),
    /// Any Rust bound.
    Other(TokenStream),
}

/// A stack, bottom to top.
#[derive(Clone, Default)]
pub struct Types {
    /// Whether the types are written `!`: there is no stack, since the code does not return.
    pub is_gone: bool,
    /// The shape after `...`, which lies below the listed types.
    pub below: Option<Box<Type>>,
    pub listed: Vec<(Option<Ident>, Type)>,
}

pub type Words = Vec<Word>;

pub struct Word {
    /// A number that no other word of the program has.
    pub id: usize,
    pub kind: Kind,
    /// The word as it was typed, without its blocks and without Rust expressions.
    pub text: String,
    /// Where an error in the word is reported. Stable Rust cannot join the spans of several tokens.
    pub span: Span,
    /// The spans of the word's other tokens, such as the `#` of a splice, so that a hover works on those too.
    pub more_spans: Vec<Span>,
    /// The text of the word before this one, if that word does not return.
    pub follows: Option<String>,
    /// Whether the word is one of a pair such as `1 +`: an integer with no suffix, and an operator on two
    /// values of one type. The integer then has the type of the other operand.
    pub is_paired: bool,
}

impl Word {
    pub fn new(kind: Kind, text: String, span: Span) -> Self {
        Self { id: 0, kind, text, span, more_spans: Vec::new(), follows: None, is_paired: false }
    }
}

pub enum Kind {
    Literal(Literal),
    /// A word of the vocabulary that is a name alone.
    Simple(&'static Entry),
    /// A word of the vocabulary that has a number or a constant after it, such as `pick(2)`.
    Indexed(&'static Entry, TokenStream),
    PackInto(TokenStream),
    Shape(Types),
    Push(TokenStream),
    /// `assert` or `fail`, and its message.
    Assert(&'static Entry, Message),
    Apply(TokenStream),
    Inspect(TokenStream),
    /// `#name`, or `#path::name`.
    SpliceName(TokenStream),
    Pass(Pass),
    /// `shape(?)`.
    ShowStack,
    /// Text that is no word, and its identifier if it is one. Only an editor goes on after that.
    Mistake(Option<Ident>),
    SpliceExpr(TokenStream),
    Scope(Words),
    /// `let(a, b)`, whose names last to the end of the block.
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
    /// `break`, `continue` or `return`, and its label.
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

/// `#function(arguments) { block } { block }`.
pub struct Pass {
    pub function: TokenStream,
    pub arguments: TokenStream,
    /// The words of each block, and the span of its braces.
    pub blocks: Vec<(Words, Span)>,
}

pub enum Message {
    /// A string literal, or nothing.
    Plain(String, Span),
    /// The arguments of `format!`, and the message as the user wrote it.
    Formatted { arguments: TokenStream, written: TokenStream },
}

pub struct Loop {
    pub entry: &'static Entry,
    pub label: Option<Ident>,
    /// The condition, which only a `while` has.
    pub condition: Option<Words>,
    pub body: Words,
}

pub struct Arm {
    /// The pattern, with its guard.
    pub pattern: TokenStream,
    pub bindings: Vec<Ident>,
    pub body: Words,
    pub span: Span,
    pub braces: Span,
}

impl Arm {
    pub fn guard(&self) -> TokenStream {
        let head: Vec<_> = self.pattern.clone().into_iter().collect();
        pattern::split_guard(&head).1.iter().cloned().collect()
    }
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

/// An operator of Rust's that does not pass the place of its panic on to its caller. The run first tries it on a
/// small number, at the word, so that an overflow panics there.
#[derive(Clone, Copy)]
pub enum Trial {
    Negation,
    LeftShift,
    RightShift,
}

impl Trial {
    pub fn of(entry: &Entry) -> Option<Self> {
        match entry.text {
            "neg" | "abs" => Some(Self::Negation),
            "shl" => Some(Self::LeftShift),
            "shr" => Some(Self::RightShift),
            _ => None,
        }
    }
}

impl Kind {
    /// Whether the word needs more than the stack, and so is a `Step` and not a `Word`.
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
                | Pass(_)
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
            Self::Pass(pass) => pass.blocks.iter().map(|block| &*block.0).collect(),
            Self::Match(arms) => arms.iter().map(|arm| &*arm.body).collect(),
            Self::Loop(Loop { condition, body, .. }) => {
                condition.iter().chain([body]).map(|block| &**block).collect()
            }
            _ => Vec::new(),
        }
    }

    pub fn blocks_mut(&mut self) -> Vec<&mut Words> {
        match self {
            Self::Scope(block)
            | Self::Labelled(_, block)
            | Self::Dip(_, block)
            | Self::Checked(block) => vec![block],
            Self::Branch(_, first, second) => vec![first, second],
            Self::Pass(pass) => pass.blocks.iter_mut().map(|block| &mut block.0).collect(),
            Self::Match(arms) => arms.iter_mut().map(|arm| &mut arm.body).collect(),
            Self::Loop(Loop { condition, body, .. }) => {
                condition.iter_mut().chain([body]).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Whether the word's text shows that no path goes on to the next word. Of a splice, only rustc knows
    /// that.
    pub fn always_exits(&self) -> bool {
        match self {
            Self::Exit(..) => true,
            Self::Assert(entry, _) => entry.ty == "Fail",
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

    /// Whether only the word's type can say if any path goes on to the next word.
    pub fn may_not_return(&self) -> bool {
        match self {
            Self::Simple(entry) => entry.text == "call",
            _ => matches!(self, Self::SpliceName(_) | Self::SpliceExpr(_) | Self::Pass(_)),
        }
    }

    pub fn is_hole(&self) -> bool {
        matches!(self, Self::Assert(entry, _) if entry.text == "todo")
    }

    pub fn returns(&self) -> bool {
        matches!(self, Self::Exit(entry, _) if entry.text == "return")
    }
}

/// Shows `visit` every word, at any depth.
pub fn each_word<'a>(block: &'a [Word], visit: &mut impl FnMut(&'a Word)) {
    for word in block {
        visit(word);
        word.kind.blocks().into_iter().for_each(|block| each_word(block, visit));
    }
}

pub fn any_word(block: &[Word], test: impl Fn(&Kind) -> bool) -> bool {
    let mut is_found = false;
    each_word(block, &mut |word| is_found |= test(&word.kind));
    is_found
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

/// Whether every path through the block ends the whole program, so that no loop around it has another turn.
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
