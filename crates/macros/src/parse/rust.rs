//! Recognizing Rust that is written as if it were words, and giving it back in the form that works.
//!
//! Nothing here changes what a program means: each case is text that is a mistake anyway.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use syn::Error;
use typed_stack_vocabulary::{Form, look_up};

use super::NEEDS_NO_MUT;
use crate::mentions::spells;
use crate::syntax::{Kind, Word, spelling};
use crate::tokens::{Tokens, is_invisible, is_keyword, is_punct, touch, visible};

/// The macros that are there for what they do, and so have no value worth pushing.
const STATEMENTS: &[&str] =
    &["print", "println", "eprint", "eprintln", "assert", "assert_eq", "assert_ne", "debug_assert"];

fn is_group(token: &TokenTree, delimiter: Delimiter) -> bool {
    matches!(visible(token), TokenTree::Group(group) if group.delimiter() == delimiter)
}

/// The tokens as they were typed, with a space wherever two do not touch.
fn typed<'a>(tokens: impl IntoIterator<Item = &'a TokenTree>) -> String {
    let (mut text, mut last) = (String::new(), None::<&TokenTree>);
    for token in tokens {
        let is_joined = |last: &TokenTree| {
            touch(last.span(), token.span())
                || matches!(last, TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint)
        };
        text.extend(last.replace(token).filter(|last| !is_joined(last)).map(|_| ' '));
        text.push_str(&token.to_string());
    }
    text
}

/// Takes the tokens that follow `start` with no space between, and gives all of that as text.
pub fn phrase(start: &str, tokens: &mut Tokens) -> String {
    let mut text = start.to_string();
    while let Some(last) = tokens.last.as_ref().map(TokenTree::span)
        && let Some(next) = tokens.next_if(|next| {
            touch(last, next.span()) && !is_punct(next, ';') && !is_group(next, Delimiter::Brace)
        })
    {
        text.push_str(&next.to_string());
    }
    text
}

/// What to write for a phrase that is a Rust expression, if it looks like one.
pub fn advice(phrase: &str, names: &[String]) -> Option<String> {
    let is_part = |c: char| c.is_alphanumeric() || c == '_';
    let has_a_name =
        phrase.split(|c| !is_part(c)).any(|part| names.iter().any(|name| name == part));
    let (head, last) = (phrase.split(|c| !is_part(c)).next()?, phrase.rsplit("::").next()?);
    let after_head = &phrase[head.len()..];
    let form = match head {
        _ if phrase.ends_with(".await") => return None,
        "panic" | "unreachable" | "unimplemented" if after_head.starts_with('!') => {
            match &after_head[1..] {
                message if message.contains('{') => format!("fail(format!{message})"),
                message => format!("fail{}", message.trim_start_matches("()")),
            }
        }
        "todo" if after_head.starts_with('!') => "todo".into(),
        _ if after_head.starts_with('!') && STATEMENTS.contains(&head) => {
            format!("eval({phrase};)")
        }
        "" if phrase.starts_with('.')
            && !phrase.starts_with("..")
            && phrase[1..].starts_with(is_part) =>
        {
            return Some(format!(
                "`{phrase}` is Rust, and not a word: write `apply(|x| x{phrase})`, or give the value a name and write `eval(x{phrase})`"
            ));
        }
        _ if has_a_name => format!("eval({phrase})"),
        _ if phrase.ends_with(')') => format!("eval({phrase})"),
        _ if phrase.contains("..") || phrase.ends_with(']') => format!("push({phrase})"),
        _ if phrase.contains("::")
            && last.contains(char::is_lowercase)
            && !last.starts_with(char::is_uppercase) =>
        {
            format!("apply({phrase})")
        }
        _ if phrase.contains("::") => format!("push({phrase})"),
        _ => return None,
    };
    Some(format!("`{phrase}` is Rust, and not a word: write `{form}`"))
}

/// Rust for a value, as the words that push it. A row of words stays as it is.
fn as_words(tokens: &[&TokenTree]) -> String {
    let text = typed(tokens.iter().copied());
    let ends_in_a_word = text.rsplit(' ').next().is_some_and(|last| look_up(last).is_some());
    let is_one_value = matches!(tokens, [TokenTree::Ident(_) | TokenTree::Literal(_)]);
    match tokens {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis => {
            as_words(&group.stream().into_iter().collect::<Vec<_>>().iter().collect::<Vec<_>>())
        }
        _ if ends_in_a_word
            || is_one_value
            || text.starts_with("eval(")
            || text.starts_with('#') =>
        {
            text
        }
        _ => format!("eval({text})"),
    }
}

/// The error for Rust that starts at `first`, and that no word could be. `last` is the word before it.
pub fn written_as_words(
    first: &TokenTree,
    tokens: &mut Tokens,
    last: Option<&Word>,
    names: &[String],
) -> Option<Error> {
    let is_name = matches!(first, TokenTree::Ident(name) if names.contains(&spelling(name)));
    let message = match first {
        TokenTree::Ident(_)
            if is_name && !tokens.is_before_group() && !is_before_index(first, tokens) =>
        {
            return None;
        }
        TokenTree::Ident(word) => {
            keyword(&word.to_string(), tokens).or_else(|| call(first, tokens, names))?
        }
        TokenTree::Punct(punct) if matches!(punct.as_char(), ';' | ',') => {
            format!("words are separated by spaces alone, so leave out the `{punct}`")
        }
        TokenTree::Punct(_) if is_closure(first, tokens) => {
            "a closure is Rust, and not a word: write `apply(|x| …)`, or give the value a name and write `let(x) eval(…)`".into()
        }
        TokenTree::Punct(_) => assignment(first, tokens, last?)?,
        TokenTree::Group(group)
            if group.delimiter() == Delimiter::Parenthesis && !group.to_string().contains("--") =>
        {
            let is_operand = tokens.peek().is_some_and(|next| "+-*/%".chars().any(|c| is_punct(next, c)));
            match is_operand {
                true => format!("parentheses do not group words, and an operator comes after its operands; if this is Rust, write all of it in `eval({group} …)`"),
                false => format!("parentheses do not group words; if this is Rust, write `eval{group}`"),
            }
        }
        TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket => {
            advice(&group.to_string(), names)?
        }
        _ => return None,
    };
    Some(Error::new(first.span(), message))
}

fn is_closure(first: &TokenTree, tokens: &Tokens) -> bool {
    let is_before_a_pattern =
        tokens.peek().is_some_and(|next| touch(first.span(), next.span()) && !is_punct(next, '|'));
    is_punct(first, '|') && is_before_a_pattern && tokens.ahead().any(|token| is_punct(token, '|'))
}

/// The variables that the outermost `let`s of this Rust declare.
pub fn variables(rust: &TokenStream) -> Vec<String> {
    let tokens: Vec<_> = rust.clone().into_iter().filter(|it| !is_keyword(it, "mut")).collect();
    let lets = tokens.windows(2).filter(|pair| is_keyword(&pair[0], "let"));
    lets.map(|pair| pair[1].to_string()).collect()
}

/// Refuses `let(mut n)`, which would bind two names. `mut` is one only if the words after it use it.
pub fn refuse_mut(names: &Group, after: &Tokens) -> syn::Result<()> {
    let names: Vec<_> = names.stream().into_iter().collect();
    let is_rusts = |pair: &&[TokenTree]| is_keyword(&pair[0], "mut") && !is_punct(&pair[1], ',');
    match names.windows(2).find(is_rusts) {
        Some(pair) if !spells(&after.ahead().cloned().collect(), "mut") => {
            Err(Error::new(pair[0].span(), NEEDS_NO_MUT))
        }
        _ => Ok(()),
    }
}

fn is_before_index(first: &TokenTree, tokens: &Tokens) -> bool {
    tokens
        .peek()
        .is_some_and(|next| is_group(next, Delimiter::Bracket) && touch(first.span(), next.span()))
}

/// The advice for a Rust statement or a cast that starts with this keyword.
fn keyword(word: &str, tokens: &Tokens) -> Option<String> {
    let next =
        tokens.peek().filter(|next| !is_invisible(next) && !is_group(next, Delimiter::Brace))?;
    let head = || {
        tokens.ahead().take_while(|token| !is_group(token, Delimiter::Brace)).collect::<Vec<_>>()
    };
    let has_block = || tokens.ahead().any(|token| is_group(token, Delimiter::Brace));
    Some(match word {
        "as" => {
            let own = ["f64", "i64"].iter().find(|ty| is_keyword(next, ty));
            let own = own.map(|ty| format!(", or the word `to_{ty}` between a float and an integer")).unwrap_or_default();
            format!("a cast is Rust, and not a word: write `apply(|n| n as {next})`{own}")
        }
        "let" if !is_group(next, Delimiter::Parenthesis) => {
            let statement: Vec<_> = tokens.ahead().take_while(|token| !is_punct(token, ';')).filter(|token| !is_keyword(token, "mut")).collect();
            let value = statement.iter().position(|token| is_punct(token, '=')).filter(|_| statement.len() < tokens.ahead().count());
            let value = value.map(|at| as_words(&statement[at + 1..]) + " ").unwrap_or_default();
            format!("`let` takes its value from the stack: write `{value}let({})`", statement.first()?)
        }
        "if" if is_keyword(next, "let") => "to test a pattern, push the value and write `if_some { … }`, `if_ok { … }` or `match { … }`".into(),
        "while" if has_block() => {
            let condition: Vec<_> = head().into_iter().filter(|token| !is_keyword(token, "do")).collect();
            format!("the condition of a `while` is a block: write `while {{ {} }} do {{ … }}`", as_words(&condition))
        }
        "if" if has_block() => format!("the condition comes before `if`: write `{} if {{ … }}`", as_words(&head())),
        "match" | "times" | "each" | "if_some" | "if_ok" if has_block() => {
            format!("`{word}` takes its value from the stack: write `{} {word} {{ … }}`", as_words(&head()))
        }
        "for" => {
            let head = head();
            let at = head.iter().position(|token| is_keyword(token, "in"))?;
            let (pattern, items) = (typed(head[..at].iter().copied()), as_words(&head[at + 1..]));
            let bind = if pattern == "_" { "drop".into() } else { format!("let({pattern})") };
            format!("there is no `for`: write `{items} each {{ {bind} … }}`")
        }
        _ => return None,
    })
}

/// The advice for an identifier that has arguments or an index, and is no word that takes those.
fn call(first: &TokenTree, tokens: &mut Tokens, names: &[String]) -> Option<String> {
    let (word, entry) = (first.to_string(), look_up(&first.to_string()));
    let has_arguments = tokens.peek().is_some_and(|next| {
        is_group(next, Delimiter::Parenthesis) && touch(first.span(), next.span())
    });
    match (entry, &*word) {
        (Some(entry), _)
            if has_arguments
                && matches!(entry.form, Form::Unit | Form::Shuffle | Form::Constructed) =>
        {
            let TokenTree::Group(arguments) = tokens.next()? else { return None };
            let arguments: Vec<_> = arguments.stream().into_iter().collect();
            let operands =
                arguments.split(|token| is_punct(token, ',')).filter(|operand| !operand.is_empty());
            let operands: String = operands
                .map(|operand| as_words(&operand.iter().collect::<Vec<_>>()) + " ")
                .collect();
            Some(format!("`{word}` takes its values from the stack: write `{operands}{word}`"))
        }
        (None, _) if has_arguments => advice(&phrase(&word, tokens), names),
        _ if is_before_index(first, tokens) => advice(&phrase(&word, tokens), names),
        (None, "Some" | "Ok" | "Err") if !tokens.is_glued() => {
            Some(format!("`{word}` is a Rust function, and not a word: write `apply({word})`"))
        }
        (None, "None") => Some("`None` is a Rust value, and not a word: write `push(None)`".into()),
        _ => None,
    }
}

/// The advice for `= value` or `+= value` after a name.
fn assignment(first: &TokenTree, tokens: &Tokens, last: &Word) -> Option<String> {
    let Kind::Get(name) = &last.kind else { return None };
    let is_joint = matches!(first, TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint);
    let is_compound = is_joint
        && "+-*/%^&|".chars().any(|c| is_punct(first, c))
        && tokens.peek().is_some_and(|next| is_punct(next, '='));
    let ends = tokens.ahead().position(|token| is_punct(token, ';'));
    if !(is_compound || is_punct(first, '=') && !is_joint && ends.is_some()) {
        return None;
    }
    let rest = typed([first].into_iter().chain(tokens.ahead().take(ends.unwrap_or(2))));
    Some(format!(
        "an assignment is Rust, and not a word: write `eval({name} {rest};)`, or push a value and write `set({name})`"
    ))
}
