//! What to say about a token that starts no word.

use proc_macro2::{Delimiter, Group, TokenTree};
use syn::Error;
use typed_stack_vocabulary::hints::{self, COMMENT};
use typed_stack_vocabulary::{Form, look_up};

pub const NEEDS_NO_MUT: &str =
    "a name needs no `mut`: `set(name)` and `eval(…)` can change any name";

/// The message for an unknown word. `names` are those in sight, outermost first, and `next` is the token
/// after it.
pub fn unknown(written: &str, names: &[String], next: Option<&TokenTree>) -> String {
    let is_name = written.chars().all(|c| c.is_alphanumeric() || c == '_')
        && !written.starts_with(char::is_numeric);
    let has_block =
        matches!(next, Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace);
    let splice = match has_block {
        true => format!("to pass the block to a definition, write `#{written} {{ … }}`"),
        false => {
            format!("to splice a program write `#{written}`, and to push a value `push({written})`")
        }
    };
    let nearest = hints::nearest(written, names.iter().rev().map(String::as_str), false)
        .filter(|word| !has_block || may_take_a_block(word));
    let is_glued = !is_name && written.contains(char::is_alphanumeric);
    let advice = match (written, hints::advice(written), nearest) {
        ("else", ..) => {
            return "`else` must follow the block of an `if`, `if_some` or `if_ok`".into();
        }
        ("do", ..) => return "`do` must follow the condition of a `while`".into(),
        ("def", ..) => {
            "a definition stands outside the program, in `define! { def name ( … -- … ) { … } }`"
                .into()
        }
        (_, Some(advice), _) => advice.into(),
        _ if written.ends_with(".await") => hints::advice("await").unwrap_or_default().into(),
        (.., Some(word)) if is_name => format!("did you mean `{word}`?\notherwise, {splice}"),
        (.., Some(word)) if !is_glued || !written.contains(word) => {
            format!("did you mean `{word}`?")
        }
        _ if is_name => splice,
        _ => "words are separated by spaces".into(),
    };
    format!("unknown word `{written}`: {advice}")
}

fn may_take_a_block(word: &str) -> bool {
    look_up(word).is_some_and(|it| matches!(it.form, Form::Branch | Form::Loop | Form::Special))
}

pub fn stray(group: &Group) -> Error {
    let message = match group.delimiter() {
        Delimiter::Parenthesis => &format!("a signature must come first, and {COMMENT}"),
        Delimiter::Brace => "a block must follow a word that takes one, such as `if` or `times`",
        _ => "to push an array, write `push([…])`; to index a name, `eval(name[…])`",
    };
    Error::new(group.span(), message)
}
