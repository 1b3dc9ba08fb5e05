//! Choosing the Rust spelling of each name, so that it clashes with none of the user's items.
//!
//! `let` takes a constant or a unit struct of a name's spelling for a pattern. A function of that spelling
//! prevents that, and is called the name's *room*. But an item has no hygiene, so a room hides every outer
//! meaning of the spelling, even from a macro. A name gets one only if no Rust in the run can mean another.

use std::collections::BTreeSet;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use crate::check::{Checks, rust_variable};
use crate::closure::calls_an_unknown_macro;
use crate::mentions::spells;
use crate::signature::stack_type;
use crate::syntax::{Kind, Program, each_word, spelling};

pub struct Spellings {
    /// The names whose variables have a spelling that the user's Rust cannot mean.
    private: BTreeSet<String>,
    /// A declaration of each room.
    pub rooms: TokenStream,
}

impl Spellings {
    pub fn of(checks: &Checks, program: &Program) -> Self {
        let repeated = repeated_rust(checks, program);
        let has_unknown_macro = program.rust().chain(&repeated).any(calls_an_unknown_macro);
        let (mut private, mut rooms) = (checks.kept_from_rust.clone(), TokenStream::new());
        for name in &program.names {
            // Repeated Rust never means a variable from outside, but it may mean a constant or a variant.
            let is_like_an_item = name.starts_with(char::is_uppercase);
            let may_mean_another = has_unknown_macro
                || program.rust().any(|rust| spells(rust, name))
                || is_like_an_item && repeated.iter().any(|rust| spells(rust, name));
            if !may_mean_another {
                let room = rust_variable(&Ident::new(name, Span::call_site()));
                rooms.extend(room.map(|room| quote!(const fn #room() {})));
            } else if is_like_an_item && !checks.shown_to_rust.contains(name) {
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

/// The user's Rust that sees no names, and that the run may write out again among their variables.
fn repeated_rust(checks: &Checks, program: &Program) -> Vec<TokenStream> {
    let mut all = Vec::new();
    each_word(&program.body, &mut |word| match &word.kind {
        Kind::Apply(function) | Kind::Inspect(function) | Kind::Borrow { function, .. } => {
            all.extend(program.can_repeat(function).then(|| function.clone()))
        }
        Kind::Match(arms) if program.can_repeat_patterns(arms) => {
            all.extend(arms.iter().map(|arm| arm.pattern.clone()))
        }
        Kind::Indexed(_, rust) | Kind::Dip(rust, _) | Kind::PackInto(rust) => {
            all.push(rust.clone())
        }
        Kind::Shape(types) => all.push(stack_type(checks.root, types)),
        _ => {}
    });
    all
}
