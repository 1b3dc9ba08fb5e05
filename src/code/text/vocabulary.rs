//! The names of the words, and what to say about one that is not among them.

use crate::code::Op;
use crate::code::op::{Binary, Shuffle, Unary};

const OTHER_NAMES: &[&str] = &[
    "pick", "roll", "bury", "if", "else", "while", "do", "times", "dip", "shape", "true", "false",
    "inf", "nan",
];

const MACRO_ONLY: &[&str] =
    &["push", "apply", "pack", "unpack", "call", "inspect", "if_some", "if_ok", "each"];

/// What Rust, Forth and word processors make of some of our words.
#[rustfmt::skip]
const SYNONYMS: &[(&str, &str)] = &[
    ("=", "=="), ("<>", "!="), ("&&", "and"), ("&", "and"), ("||", "or"), ("|", "or"), ("^", "xor"),
    ("!", "not"), ("<<", "shl"), (">>", "shr"), ("mod", "%"), ("negate", "neg"), ("pop", "drop"),
    ("add", "+"), ("sub", "-"), ("mul", "*"), ("div", "/"), ("×", "*"), ("÷", "/"), ("–", "-"),
];

fn plain_words() -> impl Iterator<Item = (&'static str, Op)> {
    let binary = Binary::ALL.iter().map(|&word| (word.name(), Op::Binary(word)));
    let shuffles = Shuffle::ALL.iter().map(|&word| (word.name(), Op::Shuffle(word)));
    let unary = Unary::ALL.iter().map(|&word| (word.name(), Op::Unary(word)));
    binary.chain(shuffles).chain(unary)
}

/// The word that is just this name, with no number or block after it.
pub(super) fn plain_word(name: &str) -> Option<Op> {
    plain_words().find(|word| word.0 == name).map(|word| word.1)
}

/// Whether a token that starts like a number is rather a slip for `2dup` or one of its kin.
pub(super) fn resembles_pair_word(name: &str) -> bool {
    let is_letters = |rest: &str| rest.chars().all(char::is_alphabetic);
    name.strip_prefix('2').is_some_and(|rest| rest.len() > 1 && is_letters(rest))
        && nearest(name).is_some_and(|word| word.starts_with('2'))
}

/// The message for a word that is unknown. `written` is already cut to a length that suits one.
pub(super) fn unknown(written: &str) -> String {
    let name = written.to_ascii_lowercase();
    if name.starts_with('#') || MACRO_ONLY.contains(&&*name) {
        return format!("`{written}` needs Rust, so it works in `program!` but not in text");
    }
    match nearest(&name) {
        Some(word) => format!("unknown word `{written}`: did you mean `{word}`?"),
        None => format!("unknown word `{written}`"),
    }
}

fn nearest(name: &str) -> Option<&'static str> {
    let synonym = SYNONYMS.iter().find(|pair| pair.0 == name).map(|pair| pair.1);
    let names = plain_words().map(|word| word.0).chain(OTHER_NAMES.iter().copied());
    let (distance, word) = names.map(|word| (strsim::osa_distance(name, word), word)).min()?;
    synonym.or((distance <= (name.chars().count() + 1) / 3).then_some(word))
}

#[test]
fn the_catalogue_has_every_word() {
    let catalogue = include_str!("../../../docs/words.md");
    for (name, _) in plain_words() {
        assert!(catalogue.contains(&format!("\n| `{name}` |")), "`{name}` is missing");
    }
}
