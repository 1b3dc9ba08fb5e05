//! Reading tokens, with the spaces between them, which Rust ignores and this language does not.

use std::collections::VecDeque;

use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};

pub struct Tokens {
    rest: VecDeque<TokenTree>,
    /// The last token taken.
    pub last: Option<TokenTree>,
}

impl Tokens {
    pub fn new(tokens: TokenStream) -> Self {
        Self { rest: tokens.into_iter().collect(), last: None }
    }

    pub fn peek(&self) -> Option<&TokenTree> {
        self.rest.front()
    }

    pub fn next(&mut self) -> Option<TokenTree> {
        self.last = self.rest.pop_front();
        self.last.clone()
    }

    pub fn next_if(&mut self, wanted: impl FnOnce(&TokenTree) -> bool) -> Option<TokenTree> {
        if wanted(self.peek()?) { self.next() } else { None }
    }

    pub fn put_back(&mut self, tokens: Vec<TokenTree>) {
        tokens.into_iter().rev().for_each(|token| self.rest.push_front(token));
    }

    pub fn remainder(self) -> TokenStream {
        self.rest.into_iter().collect()
    }

    pub fn keyword(&mut self, keyword: &str) -> bool {
        self.next_if(|token| is_keyword(token, keyword)).is_some()
    }

    pub fn punct(&mut self, c: char) -> bool {
        self.next_if(|token| is_punct(token, c)).is_some()
    }

    /// The name of a label such as `'rows`, if one comes next.
    pub fn label(&mut self) -> Option<Ident> {
        // A `$label:lifetime` from the user's own macro arrives inside an invisible group.
        if let Some(token @ TokenTree::Group(group)) = self.peek()
            && is_invisible(token)
            && let inside = group.stream().into_iter().collect::<Vec<_>>()
            && matches!(&inside[..], [quote, _] if is_punct(quote, '\''))
        {
            self.next();
            self.put_back(inside);
        }
        self.next_if(|token| is_punct(token, '\''))?;
        if let Some(TokenTree::Ident(name)) = self.next() { Some(name) } else { None }
    }

    /// Whether a group that holds arguments or a block comes next.
    pub fn is_before_group(&self) -> bool {
        let delimiter = |token| {
            if let TokenTree::Group(group) = visible(token) {
                Some(group.delimiter())
            } else {
                None
            }
        };
        matches!(self.peek().and_then(delimiter), Some(Delimiter::Parenthesis | Delimiter::Brace))
    }

    pub fn group(&mut self, delimiter: Delimiter) -> Option<Group> {
        // A `$body:block` from the user's own macro arrives inside an invisible group.
        let TokenTree::Group(group) = visible(self.peek()?) else { return None };
        self.next_if(|_| group.delimiter() == delimiter).and(Some(group))
    }

    /// The marks that touch `first`, as one word.
    pub fn operator(&mut self, first: &Punct) -> String {
        let (mut name, mut last) = (first.to_string(), first.clone());
        while last.spacing() == Spacing::Joint {
            let joins =
                |next: &TokenTree| matches!(next, TokenTree::Punct(_)) && !is_punct(next, '#');
            let Some(TokenTree::Punct(next)) = self.next_if(joins) else { break };
            name.push(next.as_char());
            last = next;
        }
        name
    }

    /// Whether text would read the next token as a part of the last. Only brackets, commas and `#`
    /// need no space before them.
    pub fn is_glued(&self) -> bool {
        let is_apart = |token: &TokenTree| matches!(token, TokenTree::Group(_));
        self.last.as_ref().zip(self.peek()).is_some_and(|(last, next)| {
            !(is_apart(last) || is_apart(next) || is_punct(next, '#') || is_punct(next, ','))
                && touch(last.span(), next.span())
        })
    }

    /// The tokens that are still to come.
    pub fn ahead(&self) -> impl Iterator<Item = &TokenTree> {
        self.rest.iter()
    }
}

pub fn is_punct(token: &TokenTree, c: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == c)
}

pub fn is_keyword(token: &TokenTree, keyword: &str) -> bool {
    matches!(token, TokenTree::Ident(name) if name == keyword)
}

pub fn is_invisible(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::None)
}

/// The token inside any invisible groups that hold it alone.
pub fn visible(token: &TokenTree) -> TokenTree {
    if let TokenTree::Group(group) = token
        && is_invisible(token)
        && let [inner] = &group.stream().into_iter().collect::<Vec<_>>()[..]
    {
        return visible(inner);
    }
    token.clone()
}

/// Whether nothing stands between two tokens. Generated tokens, which share one span, do not touch.
pub fn touch(left: Span, right: Span) -> bool {
    left.end() == right.start() && left.start() != right.start()
}

/// Whether this Rust ends in `;`, and so has no value.
pub fn is_statement(rust: &TokenStream) -> bool {
    rust.clone().into_iter().last().is_some_and(|last| is_punct(&last, ';'))
}

/// A variable of the expansion, one of many.
pub fn numbered(kind: &str, number: usize) -> Ident {
    Ident::new(&format!("__{kind}{number}"), Span::mixed_site())
}

/// False only if hygiene is known to keep two identifiers apart.
///
/// Stable Rust cannot compare spans, but it prints the hygiene of one as `#3`. Where it does not, rustc is
/// left to tell the two apart, and reports a name that it cannot find.
pub fn may_share_hygiene(a: &Ident, b: &Ident) -> bool {
    let hygiene = |name: &Ident| {
        let printed = format!("{:?}", name.span());
        printed.strip_prefix('#')?.split(' ').next()?.parse::<u32>().ok()
    };
    hygiene(a).zip(hygiene(b)).is_none_or(|(a, b)| a == b)
}

/// A call of a method, all of which has this span, and so is where a panic or a debugger stops.
pub fn method_call(
    receiver: &TokenStream,
    method: &str,
    span: Span,
    arguments: &TokenStream,
) -> TokenStream {
    let method = Ident::new(method, span);
    quote::quote_spanned!(span=> (#receiver).#method(#arguments))
}
