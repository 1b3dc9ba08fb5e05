//! `eval(…)`, as the checks see it: a copy of its Rust that is there for its type alone.
//!
//! The copy is in a closure that is never called, after a call that never returns. So rustc infers its
//! types, and leaves borrows and lints to the `eval` in the run.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;

use super::bindings::{Namespace, value_of};
use super::lints::rust_variable;
use super::rule::Blame;
use super::{Checks, Mode, Part};
use crate::mentions::{mentions, spells};
use crate::syntax::Word;
use crate::tokens::{is_keyword, is_punct, is_statement};

impl Checks<'_> {
    pub(super) fn eval(&mut self, rust: &TokenStream, word: &Word) -> syn::Result<Part> {
        let root = self.root;
        if let (None, Some(exit)) = (&self.scope.plain_results, certain_exit(rust)) {
            return self.refuse_exit(Blame(&exit.to_string(), exit.span()));
        }
        if let Some(exit) = certain_jump(rust) {
            let message = format!(
                "`{exit}` inside an `eval` cannot reach a loop of the program; let the `eval` leave a `bool`, and write `if {{ {exit} }}` after it"
            );
            let blame = Blame(&word.text, exit.span());
            return Ok((self.refuse("MisplacedExit", blame, &message)?, quote!(())));
        }
        let (mut checks, is_asked) = (TokenStream::new(), self.mode == Mode::Ask);
        // Only `first_mistake!` looks here for a use of a moved name. In a `program!`, the borrow checker
        // finds it.
        for mention in mentions(rust, &[]).iter().filter(|it| it.is_free && is_asked) {
            let Some(used) = self.resolve(Namespace::Names, &mention.name) else { continue };
            checks.extend(self.check_held(&used, Blame(&word.text, mention.name.span())));
        }
        let spelled = self.spelled_by(rust, word)?;
        let variable = |&binding: &usize| {
            Some((rust_variable(&self.bindings[binding].name)?, value_of(binding)))
        };
        let (variables, values): (Vec<Ident>, Vec<Ident>) =
            spelled.iter().filter_map(variable).unzip();
        let allows = variables.iter().map(|name| {
            name.to_string().contains(char::is_uppercase).then(|| quote!(#[allow(non_snake_case)]))
        });
        let results = self
            .scope
            .plain_results
            .clone()
            .unwrap_or(quote!(#root::stack_is::ResultsThatASignatureLists));
        let open = self.phantom(&quote!(_));
        let (learn, push) = match is_statement(rust) {
            true => (hygienic!(let () = { #rust };), None),
            false => (
                hygienic!(__value.learn({ #rust });),
                Some(hygienic!(let __s = __s.push(__value);)),
            ),
        };
        let value = push.as_ref().map(|_| hygienic!(let __value = #open;));
        let statements = hygienic! {
            #checks #value
            let _ = || -> #results {
                #root::__private::Checker::<#root::shape::Gone>::NEW.conjure();
                #(#allows let mut #variables = #values.conjure(); let _ = &#variables;)*
                #learn
                #open.conjure()
            };
            #push
        };
        Ok((statements, quote!(())))
    }

    /// The error for a `return` or a `?` of Rust's that has no results to give.
    fn refuse_exit(&self, exit: Blame<'_>) -> syn::Result<Part> {
        if self.scope.around_block.is_some() {
            return self.leaves_a_block(exit);
        }
        let message = format!(
            "`{0}` inside an `eval` needs a signature that spells out every result, and cannot leave a `#{{ }}`; \
             write that signature, or use the word `{0}` after the `eval`",
            exit.0
        );
        Ok((self.refuse("MisplacedExit", exit, &message)?, quote!(())))
    }

    /// The names in sight that this Rust could refer to, outermost first.
    ///
    /// They are noted as read. A name from outside a `#{ }` that the Rust spells is noted too, so that the
    /// run can give its variable another spelling and keep it out of sight.
    pub(super) fn spelled_by(
        &mut self,
        rust: &TokenStream,
        word: &Word,
    ) -> syn::Result<Vec<usize>> {
        let is_spelled = |binding: &&usize| spells(rust, &self.bindings[**binding].spelling);
        let spelled: Vec<_> = self.scope.names.iter().filter(is_spelled).copied().collect();
        let hidden = self
            .scope
            .names_around
            .iter()
            .filter(is_spelled)
            .map(|&it| &self.bindings[it].spelling);
        let own = |name: &String| spelled.iter().any(|&it| self.bindings[it].spelling == *name);
        self.kept_from_rust.extend(hidden.filter(|name| !own(name)).cloned().collect::<Vec<_>>());
        self.shown_to_rust.extend(spelled.iter().map(|&it| self.bindings[it].spelling.clone()));
        if let Some(name) = self.kept_from_rust.intersection(&self.shown_to_rust).next() {
            let message = format!(
                "Rust inside a `#{{ }}` cannot see the name `{name}` around it, and other Rust does; give that name another spelling"
            );
            return Err(syn::Error::new(word.span, message));
        }
        self.note_reads(&spelled);
        Ok(spelled)
    }
}

/// The first `return` or `?` that can only mean to leave the `eval`. rustc reports any that this misses.
fn certain_exit(rust: &TokenStream) -> Option<TokenTree> {
    first_unenclosed(rust, &|token| is_keyword(token, "return") || is_punct(token, '?'), &|_| false)
}

/// The first `break` or `continue` that no loop or label of this Rust can be meant by.
fn certain_jump(rust: &TokenStream) -> Option<TokenTree> {
    let is_any = |token: &TokenTree, words: &[&str]| words.iter().any(|it| is_keyword(token, it));
    first_unenclosed(rust, &|token| is_any(token, &["break", "continue"]), &|token| {
        is_any(token, &["for", "loop", "while"]) || is_punct(token, '\'')
    })
}

/// The first token that is wanted, and that is sure to be code of the `eval` itself.
///
/// Each group is read up to the first token that may start a closure, an item, an `async` block, a macro's
/// input or an attribute, or for which `may_catch` holds. An exit after that may be its own or not be code.
fn first_unenclosed(
    rust: &TokenStream,
    is_wanted: &dyn Fn(&TokenTree) -> bool,
    may_catch: &dyn Fn(&TokenTree) -> bool,
) -> Option<TokenTree> {
    const KEYWORDS: [&str; 8] = ["async", "enum", "fn", "impl", "struct", "trait", "type", "union"];
    let may_enclose = |token: &TokenTree| {
        "|!#".chars().any(|mark| is_punct(token, mark))
            || KEYWORDS.iter().any(|keyword| is_keyword(token, keyword))
            || may_catch(token)
    };
    let mut read = rust.clone().into_iter().take_while(|token| !may_enclose(token));
    read.find_map(|token| match &token {
        TokenTree::Group(group) => first_unenclosed(&group.stream(), is_wanted, may_catch),
        _ => is_wanted(&token).then_some(token),
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn an_exit_that_may_belong_to_other_rust_is_not_certain() {
        let is_certain = |rust: &&str| super::certain_exit(&rust.parse().unwrap()).is_some();
        let certain = ["f(x?)", "if x { return 1 }", "x.map(|it| it)?"];
        let others = [
            "x.and_then(|it| Some(it?))",
            "let f = || { return 1 }; f()",
            "fn f<T: ?Sized>() { return } f()",
            "async { x? }",
            "stringify!(return ?)",
            "#[cfg(any())] return; '?'",
        ];
        assert!(certain.iter().all(is_certain));
        assert_eq!(others.into_iter().find(is_certain), None);
    }

    #[test]
    fn a_jump_inside_a_loop_of_rusts_is_not_certain() {
        let is_certain = |rust: &&str| super::certain_jump(&rust.parse().unwrap()).is_some();
        let certain = ["if x { break }", "match x { 0 => continue, n => n }", "break 'rows"];
        let others =
            ["loop { break 1 }", "for x in xs { if x { continue } }", "'a: { break 'a 1 }"];
        assert!(certain.iter().all(is_certain));
        assert_eq!(others.into_iter().find(is_certain), None);
    }
}
