//! Finding the variables that a piece of Rust mentions.
//!
//! This goes by tokens and by Rust's conventions, and so may err. Only lints, and the choice between
//! expansions that mean the same, depend on it: which variable an identifier means is left to rustc.

use proc_macro2::{Delimiter, Ident, Spacing, TokenStream, TokenTree};
use syn::LitStr;

use crate::lifetimes::PRIMITIVES;
use crate::pattern::{bindings, split_guard};
use crate::syntax::spelling;
use crate::tokens::{is_invisible, is_keyword, is_punct};

pub struct Mention {
    pub name: Ident,
    /// Whether the identifier comes from outside: the Rust does not bind it itself.
    pub is_free: bool,
    /// Whether the identifier is called, as `f` is in `f(x)`.
    is_called: bool,
    /// The method that is called on the identifier, or the field that is taken from it.
    member: Option<String>,
}

impl Mention {
    /// Whether the identifier could be a variable from outside, which by convention starts in lower case.
    pub fn may_be_captured(&self) -> bool {
        let text = self.name.to_string();
        let is_keyword = text != "self" && syn::parse_str::<Ident>(&text).is_err();
        self.is_free
            && !is_keyword
            && !text.starts_with(char::is_uppercase)
            && !PRIMITIVES.contains(&&*text)
    }
}

/// The identifiers in this Rust that may be variables. `bound` are the names that it is known to bind.
pub fn mentions(rust: &TokenStream, bound: &[Ident]) -> Vec<Mention> {
    let mut scan = Scan { bound: bound.iter().map(spelling).collect(), found: Vec::new() };
    scan.tokens(&rust.clone().into_iter().collect::<Vec<_>>());
    scan.found
}

/// Whether the name stands anywhere in the tokens, even inside a string. If not, they cannot mean it.
pub fn spells(rust: &TokenStream, name: &str) -> bool {
    let is_spelled = |text: String| {
        let mut words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
        // In a format string, a width such as `0n$` follows a zero.
        words.any(|word| word.trim_start_matches('0') == name)
    };
    rust.clone().into_iter().any(|token| match token {
        TokenTree::Group(group) => spells(&group.stream(), name),
        TokenTree::Ident(other) => spelling(&other) == name,
        TokenTree::Literal(literal) => is_spelled(literal.to_string()),
        TokenTree::Punct(_) => false,
    })
}

/// Whether this Rust seems to read a variable from outside the program, whose own names are `names`.
pub fn reads_a_capture(rust: &TokenStream, names: &[String]) -> bool {
    captures(rust, names).any(|it| !it.is_called)
}

/// The methods that store a value through a shared reference, such as those of `Cell` and `Mutex`.
const STORING: &[&str] = &[
    "borrow_mut",
    "try_borrow_mut",
    "lock",
    "try_lock",
    "write",
    "set",
    "replace",
    "send",
    "try_send",
    "push",
    "insert",
    "get_or_init",
];

/// Whether this Rust seems to put a value into a variable from outside the program.
pub fn stores_in_a_capture(rust: &TokenStream, names: &[String]) -> bool {
    captures(rust, names).any(|it| it.member.is_some_and(|member| STORING.contains(&&*member)))
}

fn captures(rust: &TokenStream, names: &[String]) -> impl Iterator<Item = Mention> {
    mentions(rust, &[])
        .into_iter()
        .filter(|it| it.may_be_captured() && !names.contains(&spelling(&it.name)))
}

fn is_joint(token: &TokenTree, c: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == c && punct.spacing() == Spacing::Joint)
}

fn is_delimited(token: &TokenTree, delimiter: Delimiter) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == delimiter)
}

/// False for a field, a method, a label, a macro, and a part of a path.
fn is_variable(tokens: &[TokenTree], at: usize) -> bool {
    let is_member = match &tokens[..at] {
        [.., first, dot] if is_joint(first, '.') && is_punct(dot, '.') => false,
        [.., first, colon] if is_joint(first, ':') && is_punct(colon, ':') => true,
        [.., last] => is_punct(last, '.') || is_punct(last, '\''),
        [] => false,
    };
    let leads = match &tokens[at + 1..] {
        [bang, TokenTree::Group(_), ..] if is_punct(bang, '!') => true,
        [next, ..] => is_punct(next, ':'),
        [] => false,
    };
    !is_member && !leads
}

/// The index of the first token from `start` on that passes the test, or else the length.
fn find(tokens: &[TokenTree], start: usize, test: impl Fn(&TokenTree) -> bool) -> usize {
    (start..tokens.len()).find(|&at| test(&tokens[at])).unwrap_or(tokens.len())
}

struct Scan {
    bound: Vec<String>,
    found: Vec<Mention>,
}

impl Scan {
    fn tokens(&mut self, tokens: &[TokenTree]) {
        let (outer, mut at) = (self.bound.len(), 0);
        while at < tokens.len() {
            at = self.binder(tokens, at).unwrap_or_else(|| {
                self.token(tokens, at);
                at + 1
            });
        }
        self.bound.truncate(outer);
    }

    fn token(&mut self, tokens: &[TokenTree], at: usize) {
        match &tokens[at] {
            TokenTree::Group(group) => {
                let inside: Vec<_> = group.stream().into_iter().collect();
                let follows_macro = at > 1 && is_punct(&tokens[at - 1], '!');
                if follows_macro && is_keyword(&tokens[at - 2], "matches") {
                    let comma = find(&inside, 0, |token| is_punct(token, ','));
                    self.tokens(&inside[..comma]);
                    return self.arm(&inside[comma..], &[]);
                }
                if follows_macro {
                    inside.iter().for_each(|argument| self.format_string(argument));
                }
                self.tokens(&inside);
            }
            TokenTree::Ident(name) if is_variable(tokens, at) => {
                self.mention(name.clone(), &tokens[at + 1..])
            }
            _ => {}
        }
    }

    fn mention(&mut self, name: Ident, after: &[TokenTree]) {
        let is_free = !self.bound.contains(&spelling(&name));
        let is_called =
            after.first().is_some_and(|next| is_delimited(next, Delimiter::Parenthesis));
        // In `self.log.push(x)`, what counts is the first method.
        let path = after.chunks_exact(2).take_while(|pair| is_punct(&pair[0], '.'));
        let member = path.last().map(|pair| pair[1].to_string());
        self.found.push(Mention { name, is_free, is_called, member });
    }

    /// Notes `name` and `width` in `"{name:width$}"`.
    fn format_string(&mut self, token: &TokenTree) {
        let is_literal = matches!(token, TokenTree::Literal(_)) || is_invisible(token);
        let Some(text) =
            is_literal.then(|| syn::parse2::<LitStr>(token.clone().into()).ok()).flatten()
        else {
            return;
        };
        for field in text.value().replace("{{", "").split('{').skip(1) {
            let field = field.split('}').next().unwrap_or_default();
            let (value, format) = field.split_once(':').unwrap_or((field, ""));
            let counts = format.split_inclusive('$').filter_map(|part| part.strip_suffix('$'));
            let counts = counts
                .filter_map(|part| part.rsplit(|c: char| !c.is_alphanumeric() && c != '_').next());
            for name in counts.map(|name| name.trim_start_matches('0')).chain([value.trim()]) {
                if let Ok(mut name) = syn::parse_str::<Ident>(name) {
                    name.set_span(text.span());
                    self.mention(name, &[]);
                }
            }
        }
    }

    /// Scans a construct that binds names, if one starts here, and returns where to go on.
    fn binder(&mut self, tokens: &[TokenTree], at: usize) -> Option<usize> {
        let before = at.checked_sub(1).map(|before| &tokens[before]);
        let next_block = |start| find(tokens, start, |token| is_delimited(token, Delimiter::Brace));
        let next_comma = |start| find(tokens, start, |token| is_punct(token, ','));
        let part =
            |start: usize, end: usize| tokens.get(start..end.min(tokens.len())).unwrap_or_default();
        let starts_item =
            before.is_none_or(|it| is_punct(it, ',') || is_delimited(it, Delimiter::Brace));
        let arrow = starts_item.then(|| {
            (at..next_comma(at)).find(|&at| {
                is_joint(&tokens[at], '=') && tokens.get(at + 1).is_some_and(|it| is_punct(it, '>'))
            })
        });
        if let Some(arrow) = arrow.flatten() {
            let end = if next_block(arrow) == arrow + 2 { arrow + 3 } else { next_comma(arrow) };
            self.arm(part(at, arrow), part(arrow + 2, end));
            return Some(end);
        }
        let is_for = is_keyword(&tokens[at], "for");
        if is_for || is_keyword(&tokens[at], "let") {
            let middle = find(tokens, at, |it| {
                is_keyword(it, "in") || is_punct(it, '=') || is_punct(it, ';')
            });
            let has_block = is_for
                || before.is_some_and(|it| {
                    is_keyword(it, "if") || is_keyword(it, "while") || is_punct(it, '&')
                });
            let end = if has_block {
                next_block(middle)
            } else {
                find(tokens, middle, |it| is_punct(it, ';'))
            };
            self.tokens(part(middle + 1, end));
            if has_block {
                self.within(part(at + 1, middle), part(end, end + 1));
            } else {
                self.bind(part(at + 1, middle));
            }
            return Some(end + 1);
        }
        let starts_operand = before.is_none_or(|it| {
            matches!(it, TokenTree::Punct(punct) if !matches!(punct.as_char(), '|' | '?'))
                || is_keyword(it, "move")
                || is_keyword(it, "return")
        });
        (is_punct(&tokens[at], '|') && starts_operand).then(|| {
            let close = find(tokens, at + 1, |it| is_punct(it, '|'));
            let end = find(tokens, close, |it| is_punct(it, ',') || is_punct(it, ';'));
            self.within(part(at + 1, close), part(close + 1, end));
            end
        })
    }

    fn arm(&mut self, head: &[TokenTree], body: &[TokenTree]) {
        let (pattern, guard) = split_guard(head);
        self.within(pattern, guard);
        self.within(pattern, body);
    }

    fn within(&mut self, pattern: &[TokenTree], body: &[TokenTree]) {
        let outer = self.bound.len();
        self.bind(pattern);
        self.tokens(body);
        self.bound.truncate(outer);
    }

    /// Notes the names that `patterns` bind. The patterns are separated by commas, and each may have a type.
    fn bind(&mut self, patterns: &[TokenTree]) {
        for typed in patterns.split(|token| is_punct(token, ',')) {
            let is_colon = |at: &usize| {
                is_punct(&typed[*at], ':')
                    && !typed[at.saturating_sub(1)..=*at].iter().any(|it| is_joint(it, ':'))
            };
            for name in bindings(&typed[..(0..typed.len()).find(is_colon).unwrap_or(typed.len())]) {
                self.bound.push(spelling(&name));
                self.mention(name, &[]);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::mentions;

    fn is_free(rust: &str) -> bool {
        mentions(&rust.parse().unwrap(), &[]).iter().any(|it| it.name == "k" && it.is_free)
    }

    #[test]
    fn a_name_is_free_unless_the_rust_binds_it() {
        let free = [
            "k + 1",
            "|x| x * k",
            "0..k",
            "P { k }",
            "P { x: k }",
            "a | k | b",
            "a || k",
            r#"format!("{k}")"#,
            r#"format!("{x:>k$}")"#,
            "{ let k = k + 1; k }",
            "(f(|k| k), k)",
            "for k in 0..k { }",
            "match a { Some(k) => k, None => k }",
            "if let Some(k) = a { k } else { k }",
            "k != (1)",
        ];
        let bound = [
            "|k| k + 1",
            "move |x: u8, k: u8| k",
            "p.k",
            "m::k",
            "k::f()",
            "P { k: 1 }",
            r#"f("{k}")"#,
            r#"format!("{{k}}")"#,
            "{ let (a, k) = p; k }",
            "for k in a { k }",
            "k!(1)",
            "match a { Some(k) if k > 0 => { k } _ => 0 }",
            "matches!(a, Some(k) if k > 0)",
            "|&k| k",
        ];
        assert_eq!(free.iter().find(|rust| !is_free(rust)), None);
        assert_eq!(bound.iter().find(|rust| is_free(rust)), None);
    }
}
