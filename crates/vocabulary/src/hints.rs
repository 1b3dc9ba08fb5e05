//! What to say about a word that is not in the language.

use crate::{WORDS, look_up};

/// What Rust, Forth and word processors make of some of our words.
#[rustfmt::skip]
const SYNONYMS: &[(&str, &str)] = &[
    ("=", "=="), ("<>", "!="), ("&&", "and"), ("&", "and"), ("||", "or"), ("|", "or"), ("^", "xor"),
    ("!", "not"), ("<<", "shl"), (">>", "shr"), ("mod", "%"), ("negate", "neg"), ("pop", "drop"),
    ("add", "+"), ("sub", "-"), ("mul", "*"), ("div", "/"), ("×", "*"), ("÷", "/"), ("–", "-"),
    ("-rot", "bury(2)"), ("**", "pow"), ("powf", "pow"), ("log", "ln"), ("leave", "break"),
    ("exit", "return"), ("invert", "not"), ("lshift", "shl"), ("rshift", "shr"),
];

/// How a branch is written.
pub const BRANCH: &str = "a branch has braces and no `then`, as in `if { … } else { … }`";

/// How a chain of branches is written.
pub const ELSE_IF: &str =
    "a condition comes before its `if`, so nest the second branch: `else { condition if { … } }`";

/// How a comment is written.
pub const COMMENT: &str = "a comment starts with `//` and runs to the end of the line";

/// What to write in place of a construct from another language.
#[must_use]
pub fn advice(written: &str) -> Option<&'static str> {
    Some(match &*written.to_ascii_lowercase() {
        "then" | "endif" => BRANCH,
        ">r" | "r>" | "r@" => "there is no return stack; `dip { … }` sets the top value aside",
        "for" | "+loop" | "next" => "to repeat a block, write `10 times { … }`",
        "begin" | "until" | "repeat" | "again" => {
            "a loop is `while { condition } do { body }`, or `loop { body }`"
        }
        "await" | ".await" | "async" => {
            "a program is not `async`; await the value first, and pass it in as an input"
        }
        "elif" | "elseif" | "elsif" => ELSE_IF,
        "#" | "*/" => COMMENT,
        comment if comment.starts_with("/*") => COMMENT,
        _ => return None,
    })
}

/// The word, or the one of `names`, that `written` is most likely a slip for.
pub fn nearest<'a>(
    written: &str,
    names: impl Iterator<Item = &'a str>,
    in_text: bool,
) -> Option<&'a str> {
    let written = written.to_lowercase();
    let synonym = SYNONYMS.iter().find(|pair| pair.0 == written).map(|pair| pair.1);
    let words = WORDS.iter().filter(|word| word.in_text || !in_text).map(|word| word.text);
    let length = written.chars().count();
    let reach = (length + 1) / 3;
    let candidates =
        names.chain(words.chain(["true", "false", "inf", "nan"]).map(|word| -> &'a str { word }));
    let close = candidates
        .filter(|word| word.chars().count().abs_diff(length) <= reach)
        .map(|word| (strsim::osa_distance(&written, &word.to_lowercase()), word))
        .min_by_key(|candidate| candidate.0);
    synonym.or(close.filter(|candidate| candidate.0 <= reach).map(|candidate| candidate.1))
}

/// Whether this is a word that only `program!` has.
#[must_use]
pub fn needs_rust(written: &str) -> bool {
    written.starts_with('#')
        || look_up(&written.to_ascii_lowercase()).is_some_and(|word| !word.in_text)
}
