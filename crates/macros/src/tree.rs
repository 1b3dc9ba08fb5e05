//! Reaching the words in the tree, from a closure whose `__tree` is a reference to it.
//!
//! rustc takes time for the whole type of each expression, and that of the tree is as long as the
//! program. So each part on the way to a word gets a variable, and is named only once.

use std::collections::HashMap;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::tokens::numbered;

/// One step from a part of the tree to a part inside it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Way {
    Field(usize),
    /// The method `body`, of the words whose fields are private.
    Body,
}

#[derive(Default)]
pub struct Parts {
    variables: HashMap<Vec<Way>, Ident>,
    /// The statements that declare those, which have to come before any use.
    pub statements: TokenStream,
}

impl Parts {
    /// An expression for the place that `path` leads to.
    pub fn place(&mut self, path: &[Way]) -> TokenStream {
        let Some((last, front)) = path.split_last() else { return hygienic!((*__tree)) };
        let outer = self.variable(front);
        match *last {
            Way::Field(number) => {
                let field = syn::Index::from(number);
                quote!(#outer.#field)
            }
            Way::Body => hygienic!((*#outer.body())),
        }
    }

    fn variable(&mut self, path: &[Way]) -> TokenStream {
        if path.is_empty() {
            return hygienic!(__tree);
        }
        if !self.variables.contains_key(path) {
            let place = self.place(path);
            let variable = numbered("part", self.variables.len());
            self.statements.extend(hygienic!(let #variable = &#place;));
            self.variables.insert(path.into(), variable);
        }
        let variable = &self.variables[path];
        quote!(#variable)
    }
}
