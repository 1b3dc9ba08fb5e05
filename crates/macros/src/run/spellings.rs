//! Choosing the Rust spelling of each name, so that it clashes with none of the user's items.
//!
//! `let` takes a constant or a unit struct of a name's spelling for a pattern. A function of that spelling
//! prevents that, and is called the name's *room*. But an item has no hygiene, so a room hides every outer
//! meaning of the spelling, even from a macro. A name gets one only if no Rust in the run can mean another.

use std::collections::BTreeSet;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::Run;
use crate::check::{Checks, rust_variable};
use crate::closure::calls_an_unknown_macro;
use crate::mentions::spells;
use crate::signature::stack_type;
use crate::syntax::{Arm, Kind, Message, Program, Word, each_word, spelling};

pub struct Spellings {
    /// The names whose variables have a spelling that the user's Rust cannot mean.
    private: BTreeSet<String>,
    /// A declaration of each room that lasts for the whole run.
    pub rooms: TokenStream,
}

impl Spellings {
    pub fn of(checks: &Checks, program: &Program) -> Self {
        let rust = RustInRun::of(checks, program, &program.body);
        let (mut private, mut rooms) = (checks.kept_from_rust.clone(), TokenStream::new());
        for name in &program.names {
            if !rust.may_mean(name) {
                rooms.extend(room(name));
            } else if name.starts_with(char::is_uppercase) && !checks.shown_to_rust.contains(name) {
                private.insert(name.clone());
            }
        }
        Self { private, rooms }
    }

    /// The variable for a name, with the place and the hygiene of `span`.
    pub fn variable(&self, name: &Ident, span: Span) -> Ident {
        let mut variable = rust_variable(name)
            .filter(|_| !self.private.contains(&spelling(name)))
            .unwrap_or_else(|| format_ident!("__typed_stack_{}", spelling(name)));
        variable.set_span(span);
        variable
    }
}

impl Run<'_> {
    /// Emits rooms that last only for one arm, for the names in `own`, which its pattern binds.
    ///
    /// The pattern has to stay outside them: what looks like a binding may be a constant in lower case.
    pub(super) fn make_rooms_in_arm(&mut self, arm: &Arm, own: &[usize]) {
        if own.is_empty() {
            return;
        }
        let spelled = |binding: usize| &self.checks.bindings[binding].spelling;
        let rust = RustInRun::of(self.checks, self.program, &arm.body);
        // A room would also hide an outer variable of its spelling, which a word or a trace may still read.
        let is_outer = |name: &String| self.variables.iter().any(|it| spelled(it.binding) == name);
        let names: BTreeSet<_> = own.iter().map(|&binding| spelled(binding)).collect();
        let free = names.into_iter().filter(|name| !is_outer(name) && !rust.may_mean(name));
        let rooms = free.filter_map(|name| room(name)).collect();
        self.emit(rooms);
    }
}

fn room(name: &str) -> Option<TokenStream> {
    rust_variable(&Ident::new(name, Span::call_site())).map(|room| quote!(const fn #room() {}))
}

/// The user's Rust in some words that the run may write out among the variables of the names.
struct RustInRun {
    pieces: Vec<TokenStream>,
    has_unknown_macro: bool,
}

impl RustInRun {
    fn of(checks: &Checks, program: &Program, words: &[Word]) -> Self {
        let mut pieces = Vec::new();
        each_word(words, &mut |word| match &word.kind {
            Kind::Apply(function) | Kind::Inspect(function) | Kind::Borrow { function, .. } => {
                pieces.extend(program.can_repeat(function).then(|| function.clone()))
            }
            Kind::Match(arms) if program.can_repeat_patterns(arms) => {
                pieces.extend(arms.iter().map(|arm| arm.pattern.clone()))
            }
            Kind::Eval(rust)
            | Kind::Assert(_, Message::Formatted { arguments: rust, .. })
            | Kind::Indexed(_, rust)
            | Kind::Dip(rust, _)
            | Kind::PackInto(rust) => pieces.push(rust.clone()),
            Kind::Shape(types) => pieces.push(stack_type(checks.root, types)),
            _ => {}
        });
        Self { has_unknown_macro: pieces.iter().any(calls_an_unknown_macro), pieces }
    }

    /// Whether this Rust may mean something of the spelling `name`, which a room would hide.
    fn may_mean(&self, name: &str) -> bool {
        self.has_unknown_macro || self.pieces.iter().any(|rust| spells(rust, name))
    }
}
