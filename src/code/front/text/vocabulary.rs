//! The words that are a name alone, and what to say about a token that is no word.

use typed_stack_vocabulary::hints::{self, COMMENT};

use crate::code::bytecode::{Binary, Op, Shuffle, Unary};

/// The word that is just this name, with no number or block after it.
pub(super) fn plain_word(name: &str) -> Option<Op> {
    let binary = || Binary::ALL.iter().find(|word| word.name() == name).copied().map(Op::Binary);
    let shuffle = || Shuffle::ALL.iter().find(|word| word.name() == name).copied().map(Op::Shuffle);
    let unary = || Unary::ALL.iter().find(|word| word.name() == name).copied().map(Op::Unary);
    binary().or_else(shuffle).or_else(unary)
}

/// Whether a token that starts like a number is rather a slip for `2dup` or one of its kin.
pub(super) fn resembles_pair_word(name: &str) -> bool {
    let is_letters = |rest: &str| rest.chars().all(char::is_alphabetic);
    name.strip_prefix('2').is_some_and(|rest| rest.len() > 1 && is_letters(rest))
        && hints::nearest(name, [].into_iter(), true).is_some_and(|word| word.starts_with('2'))
}

/// The message for punctuation, or a part of a word, that stands where a word should.
pub(super) fn misplaced(token: &str) -> Option<String> {
    let message = match token {
        "else" => "`else` must follow the block of an `if`",
        "do" => {
            "`do` must follow the condition of a `while`; to repeat a block, write `10 times { … }`"
        }
        "{" => "a block must follow a word that takes one, such as `if` or `times`",
        "(" => return Some(format!("a signature must come first, and {COMMENT}")),
        ")" => "this `)` closes nothing",
        "--" => "`--` belongs in the signature, which comes first and in parentheses",
        "," => "words are separated by spaces, not commas",
        ":" => "`:` belongs in a signature; a function is `def name ( i64 -- i64 ) { … }`",
        "array" => "an array is declared outside any block, as in `array xs: [i64; 10]`",
        "def" => "`def` belongs at the top level, outside any block",
        _ => return None,
    };
    Some(message.into())
}

/// The message for a word that is unknown. `written` is already cut to a length that suits one.
pub(super) fn unknown<'a>(written: &str, names: impl Iterator<Item = &'a str>) -> String {
    if let Some(advice) = hints::advice(written) {
        return format!("unknown word `{written}`: {advice}");
    }
    if hints::needs_rust(written) {
        let comment = if written.starts_with('#') { format!("; {COMMENT}") } else { String::new() };
        return format!(
            "`{written}` needs Rust, so it works in `program!` but not in text{comment}"
        );
    }
    match hints::nearest(written, names, true) {
        Some(word) => {
            format!("unknown word `{written}`: did you mean `{}`?", crate::printable::quote(word))
        }
        None => format!("unknown word `{written}`"),
    }
}
