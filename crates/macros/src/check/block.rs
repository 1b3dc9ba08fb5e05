//! The words of one block, as statements in a balanced tree of Rust blocks.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::Result;

use super::depth::Floor;
use super::{Checks, Part};
use crate::syntax::{Kind, Word, ends_the_program};
use crate::tree::Way::Field;

/// The most words, or groups of words, in one tuple.
const WIDTH: usize = 8;

impl Checks<'_> {
    /// An expression that checks plain words, and gives the stack after them and their tree.
    pub(super) fn plain_words(&mut self, words: &[Word]) -> Result<TokenStream> {
        self.tree(
            words,
            &hygienic!(__s),
            &|values| quote!((#(#values,)*)),
            &|this, word, number| {
                let (refusal, (statements, value)) = (this.reach(word)?, this.plain(word, number)?);
                let (statements, value) =
                    this.promised_word(word, &variable(number, word.span), (statements, value));
                Ok((quote!(#refusal #statements), value))
            },
        )
    }

    /// An expression that checks any words, and gives the stack after them, the states of the names and the
    /// tree.
    pub(super) fn block(&mut self, words: &[Word]) -> Result<TokenStream> {
        let (root, outer) = (self.root, self.scope.names.len());
        let is_free = self.scope.has_moves && ends_the_program(words);
        let mut statements =
            TokenStream::from_iter(is_free.then(|| hygienic!(let __live = __live.unpinned();)));
        let (mut rest, mut links) = (words, Vec::new());
        while let Some(at) = rest.iter().position(|word| matches!(word.kind, Kind::Let(_))) {
            let front = self.inside(&[Field(0)], |this| this.steps(&rest[..at]))?;
            let name = variable(links.len(), Span::mixed_site());
            let (refusal, (binding, group)) = (self.reach(&rest[at])?, self.binding(&rest[at]));
            statements.extend(hygienic!(let (__s, __live, #name) = #front; #refusal #binding));
            links.push((name, group));
            rest = &rest[at + 1..];
            self.path.push(Field(2));
        }
        let last = self.steps(rest)?;
        self.path.truncate(self.path.len() - links.len());
        self.floor = Floor::default();
        if links.is_empty() {
            return Ok(if is_free { hygienic!({ #statements #last }) } else { last });
        }
        let leave = self.unbind(outer);
        let mut chain = hygienic!(__last);
        for (index, (front, group)) in links.iter().rev().enumerate() {
            let link = if index == 0 { quote!(LastBinding) } else { quote!(Binding) };
            chain = quote!(#root::__private::#link(#front, #root::__private::PhantomData::<#group>, #chain));
        }
        Ok(
            hygienic!({ #statements let (__s, __live, __last) = #last; #leave (__s, __live, #chain) }),
        )
    }

    /// Checks words among which there is no `let`, and gives their tree.
    fn steps(&mut self, words: &[Word]) -> Result<TokenStream> {
        let root = self.root;
        let runs: Vec<_> = words.chunk_by(|a, b| !a.kind.is_step() && !b.kind.is_step()).collect();
        let group = |values: &[TokenStream]| {
            let steps = format_ident!("Steps{}", values.len());
            quote!(#root::__private::#steps(#(#values),*))
        };
        self.tree(&runs, &hygienic!(__s, __live), &group, &|this, run, number| {
            let name = variable(number, Span::mixed_site());
            if run[0].kind.is_step() {
                let (refusal, (statements, value)) =
                    (this.reach(&run[0])?, this.step(&run[0], &name)?);
                let statements = this.promised_step(&run[0], statements);
                return Ok((quote!(#refusal #statements), value));
            }
            let words = this.inside(&[Field(0)], |this| this.plain_words(run))?;
            Ok((hygienic!(let (__s, #name) = #words;), quote!(#root::word::Plain(#name))))
        })
    }

    /// Notes that a word comes next, and refuses it if the one before it does not return.
    pub(super) fn reach(&mut self, word: &Word) -> Result<TokenStream> {
        self.count += 1;
        self.note_mut(word);
        self.floor.follow(&word.kind);
        let Some(exit) = &word.follows else { return Ok(TokenStream::new()) };
        let is_exit = ["break", "continue", "return"].iter().any(|it| exit.starts_with(it));
        let advice = match word.kind {
            Kind::Literal(_) | Kind::Get(_) if is_exit => {
                format!(
                    "a value comes before the exit that leaves it, as in `{} {exit}`",
                    word.text
                )
            }
            _ => format!("`{exit}` does not return, so it comes last in its block"),
        };
        self.refuse("MisplacedExit", word.blame(), &format!("this can never run: {advice}"))
    }

    /// An expression that checks each item with `part`, and gives `state` and the items' values.
    ///
    /// The values form a balanced tree, so that a long program meets no recursion limit. `group` makes its
    /// nodes.
    fn tree<T>(
        &mut self,
        items: &[T],
        state: &TokenStream,
        group: &dyn Fn(&[TokenStream]) -> TokenStream,
        part: &impl Fn(&mut Self, &T, usize) -> Result<Part>,
    ) -> Result<TokenStream> {
        let mut per_part = 1;
        while per_part * WIDTH < items.len() {
            per_part *= WIDTH;
        }
        let (mut statements, mut values) = (TokenStream::new(), Vec::new());
        for (number, chunk) in items.chunks(per_part).enumerate() {
            let field = (items.len() > per_part).then_some(Field(number));
            let (checks, value) = self.inside(field.as_slice(), |this| {
                if let [item] = chunk {
                    return part(this, item, number);
                }
                let (name, inner) =
                    (variable(number, Span::mixed_site()), this.tree(chunk, state, group, part)?);
                Ok((hygienic!(let (#state, #name) = #inner;), quote!(#name)))
            })?;
            statements.extend(checks);
            values.push(value);
        }
        let value = match &values[..] {
            // A lone value is not put in a tuple, which would cost a level of rustc's recursion.
            [lone] => lone.clone(),
            _ => group(&values),
        };
        Ok(hygienic!({ #statements (#state, #value) }))
    }
}

/// A variable with the user's span is not hygienic, so its name is one that no user would choose.
pub(super) fn variable(number: usize, span: Span) -> Ident {
    format_ident!("__typed_stack_{number}", span = span)
}
