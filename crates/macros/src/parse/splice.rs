//! Reading what follows a `#`.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Result};
use typed_stack_vocabulary::hints::COMMENT;
use typed_stack_vocabulary::look_up;

use super::Parser;
use super::arguments::expression;
use crate::syntax::{Kind, Pass, Word};
use crate::tokens::{Tokens, is_invisible, is_punct, visible};

impl Parser {
    pub(super) fn splice(&mut self, hash: Span, tokens: &mut Tokens) -> Result<Word> {
        let expected =
            || Error::new(hash, format!("expected `#name` or `#(expression)`; {COMMENT}"));
        let token = tokens.next().ok_or_else(expected)?;
        let mut span = token.span();
        let (kind, text) = match (&token, visible(&token)) {
            (TokenTree::Group(group), _) if group.delimiter() == Delimiter::Parenthesis => {
                (Kind::SpliceExpr(expression(group, "#")?), "#(…)".into())
            }
            (TokenTree::Group(group), _) if group.delimiter() == Delimiter::Brace => {
                let (in_sight, out_of_sight) =
                    (std::mem::take(&mut self.in_sight), self.out_of_sight.clone());
                self.out_of_sight.extend_from_slice(&in_sight);
                let words = self.words(&mut Tokens::new(group.stream()));
                (self.in_sight, self.out_of_sight) = (in_sight, out_of_sight);
                (Kind::Scope(words), "#{…}".into())
            }
            (_, first @ TokenTree::Ident(_)) => {
                let name = path(first, &mut span, tokens);
                let text = format!("#{name}").replace(' ', "");
                (self.named(name, tokens), text)
            }
            _ if is_invisible(&token) => (Kind::SpliceExpr(token.clone().into()), "#(…)".into()),
            _ => return Err(expected()),
        };
        // A splice prints as its words, and a name in sight may be spelled as one of those. A `#{ }` keeps
        // the two apart.
        let is_hidden = matches!(kind, Kind::SpliceName(_) | Kind::SpliceExpr(_))
            && self
                .in_sight
                .iter()
                .any(|name| name != "todo" && look_up(name).is_some_and(|word| !word.is_late));
        let word = Word { more_spans: vec![hash], ..Word::new(kind, text.clone(), span) };
        Ok(if is_hidden { Word::new(Kind::Scope(vec![word]), text, span) } else { word })
    }

    /// A splice of this path, with any arguments and blocks that follow it.
    fn named(&mut self, function: TokenStream, tokens: &mut Tokens) -> Kind {
        let arguments = tokens.group(Delimiter::Parenthesis);
        let mut blocks = Vec::new();
        while let Some(block) = tokens.group(Delimiter::Brace) {
            blocks.push((self.words(&mut Tokens::new(block.stream())), block.span()));
        }
        // A definition that recurses has to be called on each run, as one that takes blocks is.
        let name = function.to_string().replace(' ', "");
        let recurses = self.recursive.iter().any(|it| it == name.trim_start_matches("Self::"));
        match arguments {
            _ if !blocks.is_empty() || recurses && arguments.is_some() => Kind::Pass(Pass {
                function,
                arguments: arguments.map(|it| it.stream()).unwrap_or_default(),
                blocks,
            }),
            Some(arguments) => Kind::SpliceExpr(quote!(#function #arguments)),
            None => Kind::SpliceName(function),
        }
    }
}

/// The path that starts with `first`. `span` becomes that of its last name.
fn path(first: TokenTree, span: &mut Span, tokens: &mut Tokens) -> TokenStream {
    let mut path = TokenStream::from(first);
    while tokens.ahead().take(2).filter(|token| is_punct(token, ':')).count() == 2 {
        path.extend([tokens.next(), tokens.next()].into_iter().flatten());
        let mut angles = 0_usize;
        while let Some(token) = tokens.next() {
            let is_arrow =
                is_punct(&token, '-') && tokens.peek().is_some_and(|next| is_punct(next, '>'));
            angles = (angles + usize::from(is_punct(&token, '<') || is_arrow))
                .saturating_sub(usize::from(is_punct(&token, '>')));
            if angles == 0 && matches!(token, TokenTree::Ident(_)) {
                *span = token.span();
            }
            path.extend([token]);
            if angles == 0 {
                break;
            }
        }
    }
    path
}
