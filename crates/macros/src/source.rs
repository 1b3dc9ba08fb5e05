//! The text of a program, as a constant list of the library's `Piece`s.
//!
//! Most words print as the macro sees them. The others, such as a splice, are asked at run time.

use std::collections::HashMap;
use std::ops::Range;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::LitStr;
use typed_stack_vocabulary::look_up;

use crate::check::Checks;
use crate::syntax::{
    Kind, Literal, Loop, Message, Pass, Program, Signature, Types, Word, spelling,
};
use crate::tree::Parts;

enum Piece {
    Words(String),
    Other(TokenStream),
}

pub struct Source<'a> {
    checks: &'a Checks<'a>,
    signature: Option<&'a Signature>,
    pieces: Vec<Piece>,
    /// Expressions for the words that are asked for their text at run time.
    held: Vec<TokenStream>,
    tree: Parts,
    /// The stacks at the splices, as the checks have exported them.
    stacks: Vec<Ident>,
    /// The pieces of each word, by its id, if a trace needs them. If not, neighbouring words share a piece.
    parts: Option<HashMap<usize, Range<usize>>>,
}

impl<'a> Source<'a> {
    pub fn of(checks: &'a Checks<'a>, program: &'a Program) -> Self {
        let (pieces, held, tree, stacks) = Default::default();
        let (signature, parts) =
            (program.signature.as_ref(), program.has_hooks().then(HashMap::new));
        let mut source = Self { checks, signature, pieces, held, tree, stacks, parts };
        source.words(&program.body);
        source
    }

    /// The pieces that a trace shows for this word.
    pub fn part(&self, word: &Word) -> Option<Range<usize>> {
        self.parts.as_ref()?.get(&word.id).cloned()
    }

    pub fn stacks(&self) -> TokenStream {
        let stacks = &self.stacks;
        quote!((#(#stacks,)*))
    }

    /// The closure that shows the source. It has its own variables for the stacks, so as to capture none.
    pub fn closure(&self) -> TokenStream {
        let (root, names, is_confined) = (self.checks.root, self.names(), self.checks.is_confined);
        let pieces = self.pieces.iter().map(|piece| match piece {
            Piece::Words(words) => quote!(__Piece::Words(#words)),
            Piece::Other(piece) => quote!(__Piece::#piece),
        });
        let (held, parts, stacks) = (&self.held, &self.tree.statements, &self.stacks);
        // Clippy objects to a `()` at the end of a block.
        let result = (!stacks.is_empty()).then(|| quote!((#(#stacks,)*)));
        hygienic!(|__tree, __show| {
            use #root::__private::{Block as __Block, Jump as __Jump, Piece as __Piece};
            #(let #stacks = #root::__private::Checker::NEW;)*
            #parts
            __show(#root::__private::Source {
                names: const { #names },
                is_confined: #is_confined,
                pieces: const { &[#(#pieces),*] },
                held: &[#(&#held),*],
            });
            #result
        })
    }

    pub fn names(&self) -> TokenStream {
        // How many types `...` stands for is not known here, so their names would be misplaced.
        let named = |types: &'a Types| match types.below {
            None if types.listed.iter().any(|listed| listed.0.is_some()) => &types.listed[..],
            _ => &[],
        };
        let (inputs, outputs) =
            self.signature.map_or((&[][..], &[][..]), |it| (named(&it.inputs), named(&it.outputs)));
        // The inputs are the first names to be bound.
        let inputs = (0..inputs.len()).map(|binding| self.checks.printed(binding));
        let results =
            outputs.iter().map(|listed| listed.0.as_ref().map(spelling).unwrap_or_default());
        let root = self.checks.root;
        quote!(#root::__private::SignatureNames { inputs: &[#(#inputs),*], results: &[#(#results),*] })
    }

    fn words(&mut self, words: &[Word]) {
        for word in words {
            let start = self.pieces.len();
            self.word(word);
            if let Some(parts) = &mut self.parts {
                parts.insert(word.id, start..self.pieces.len());
            }
        }
    }

    fn text(&mut self, text: &str) {
        match self.pieces.last_mut() {
            Some(Piece::Words(words)) if self.parts.is_none() => words.extend([" ", text]),
            _ => self.pieces.push(Piece::Words(text.into())),
        }
    }

    fn piece(&mut self, piece: TokenStream) {
        self.pieces.push(Piece::Other(piece));
    }

    fn ask(&mut self, word: &Word, stack: &TokenStream) {
        let (index, stored) = (self.held.len(), self.tree.place(&self.checks.note(word).path));
        self.held.push(quote!(#stack.printing(&#stored)));
        self.piece(quote!(Held(#index)));
    }

    /// Writes a word that has blocks. `parts` are the blocks, and `middle` is the piece between two of them.
    fn block(
        &mut self,
        block: &TokenStream,
        label: Option<usize>,
        parts: &[&[Word]],
        middle: &TokenStream,
    ) {
        let label = optional(label.map(|label| self.checks.printed(label)));
        self.piece(quote!(Open(__Block::#block, #label)));
        for (number, part) in parts.iter().enumerate() {
            if number > 0 {
                self.piece(middle.clone());
            }
            self.words(part);
        }
        self.piece(quote!(End));
    }

    /// Writes the word `text` with `name` in its parentheses, or the name alone if there is no `text`.
    fn on_name(&mut self, text: Option<&str>, name: &Ident, word: &Word) {
        let printed = self.checks.of_meant(name, word, |binding| self.checks.printed(binding));
        match (syn::parse2::<LitStr>(printed.clone()), text) {
            (Ok(name), Some(text)) => self.text(&format!("{text}({})", name.value())),
            (Ok(name), None) => self.text(&name.value()),
            (Err(_), Some(text)) => self.piece(quote!(On(#text, #printed))),
            (Err(_), None) => self.piece(quote!(Words(#printed))),
        }
    }

    fn word(&mut self, word: &Word) {
        let (root, note, none) = (self.checks.root, self.checks.note(word), TokenStream::new());
        let variant = |name: &str| Ident::new(name, Span::call_site()).into_token_stream();
        let any_stack = quote!(#root::__private::Checker::<#root::shape::HNil>::NEW);
        let label = note.bindings.first().copied();
        match &word.kind {
            Kind::Literal(Literal::Integer { value, .. }) => self.text(&value.to_string()),
            Kind::Literal(Literal::Nan) => self.text("nan"),
            Kind::Literal(_) if matches!(&*word.text, "true" | "false") => self.text(&word.text),
            Kind::Literal(_) => self.ask(word, &any_stack),
            Kind::Simple(entry) => self.text(entry.text),
            Kind::Indexed(entry, index) => {
                let text = entry.text;
                self.piece(quote!(Indexed(#text, #index)));
            }
            Kind::PackInto(_) | Kind::Shape(_) | Kind::SpliceName(_) | Kind::SpliceExpr(_) => {
                let stack = note.stack.clone().expect("the checks export the stack at these words");
                self.ask(word, &stack.to_token_stream());
                self.stacks.push(stack);
            }
            Kind::Assert(entry, message) => {
                let entry =
                    if word.kind.is_hole() { look_up("fail").unwrap_or(entry) } else { entry };
                let text = match message {
                    Message::Plain(text, _) if text.is_empty() => entry.text.into(),
                    Message::Plain(text, _) => format!("{}({})", entry.text, quoted(text)),
                    Message::Formatted { written, .. } => format!("{}({written})", entry.text),
                };
                if word.kind.always_exits() {
                    self.piece(quote!(Stop(#text)))
                } else {
                    self.text(&text)
                }
            }
            Kind::Push(rust) | Kind::Apply(rust) | Kind::Inspect(rust) | Kind::Eval(rust) => {
                self.text(&format!("{}({rust})", word.text));
            }
            Kind::Borrow { name, is_mutable, function } => {
                let lent = if *is_mutable { "&mut " } else { "&" };
                self.text(&format!("apply({lent}{}, {function})", spelling(name)));
            }
            Kind::Let(_) => {
                let names = note.bindings.iter().map(|&binding| self.checks.printed(binding));
                self.piece(quote!(Let(&[#(#names),*])));
            }
            Kind::Get(name) => self.on_name(None, name, word),
            Kind::Set(name) => self.on_name(Some("set"), name, word),
            Kind::Move(name) => self.on_name(Some("move"), name, word),
            Kind::Elements(entry, name) => self.on_name(Some(entry.text), name, word),
            Kind::Try => self.text("?"),
            // A program with either of these words does not compile, so they need no text.
            Kind::ShowStack | Kind::Mistake(_) => {}
            Kind::Pass(Pass { arguments, blocks, .. }) => {
                self.text(&if arguments.is_empty() {
                    word.text.clone()
                } else {
                    format!("{}({arguments})", word.text)
                });
                for (words, _) in blocks {
                    self.piece(quote!(Argument));
                    self.words(words);
                    self.piece(quote!(End));
                }
            }
            Kind::Exit(entry, label) => {
                let target = label.as_ref().map(|label| {
                    self.checks.of_meant(label, word, |binding| {
                        let distance =
                            (note.in_sight - 1 - self.checks.bindings[binding].position) as u32;
                        let printed = self.checks.printed(binding);
                        quote!((#distance, #printed))
                    })
                });
                let (jump, target) = (variant(entry.ty), optional(target));
                self.piece(quote!(Exit(__Jump::#jump, #target)));
            }
            Kind::Scope(body) => self.block(&quote!(Scope), None, &[body], &none),
            Kind::Labelled(_, body) => self.block(&quote!(Bare), label, &[body], &none),
            Kind::Dip(count, body) => self.block(&quote!(Dip(#count)), None, &[body], &none),
            Kind::Checked(body) => self.block(&quote!(Checked), None, &[body], &none),
            Kind::Branch(entry, first, second) => {
                self.block(&variant(entry.ty), None, &[first, second], &quote!(Else))
            }
            Kind::Loop(Loop { entry, .. }) => {
                self.block(&variant(entry.ty), label, &word.kind.blocks(), &quote!(Do))
            }
            Kind::Match(arms) => {
                self.piece(quote!(Open(__Block::Match, ::core::option::Option::None)));
                for arm in arms {
                    let pattern = arm.pattern.to_string();
                    self.block(&quote!(Arm(#pattern)), None, &[&arm.body], &none);
                }
                self.piece(quote!(End));
            }
        }
    }
}

fn optional(value: Option<TokenStream>) -> TokenStream {
    value.map_or(
        quote!(::core::option::Option::None),
        |value| quote!(::core::option::Option::Some(#value)),
    )
}

/// In double quotes, with the escapes that Rust and program text share.
pub fn quoted(text: &str) -> String {
    let escaped = |c: char| if c == '\'' { c.into() } else { c.escape_debug().to_string() };
    format!("\"{}\"", text.chars().map(escaped).collect::<String>())
}
