//! By how many values words change the depth of the stack, where their text says so.
//!
//! Nothing is accepted or refused by this. It only chooses a layout, or the wording of an error.

use typed_stack_vocabulary::{Entry, Form, look_up};

use crate::syntax::{Kind, Word, always_exits};
use crate::tokens::is_statement;

/// The growth of a word of the vocabulary that takes no argument and no block.
fn of_entry(entry: &Entry) -> Option<isize> {
    let leaves = entry.effect.split("--").nth(1)?.split_whitespace().count();
    (entry.is_operator() || entry.form == Form::Shuffle)
        .then_some(leaves as isize - entry.takes as isize)
}

pub fn of_word(kind: &Kind) -> Option<isize> {
    Some(match kind {
        Kind::Literal(_) | Kind::Push(_) | Kind::Get(_) | Kind::Move(_) => 1,
        Kind::Eval(rust) => isize::from(!is_statement(rust)),
        Kind::Set(_) => -1,
        Kind::Assert(entry, _) if entry.text == "assert" => -1,
        Kind::Let(names) => -(names.len() as isize),
        Kind::Simple(entry) => of_entry(entry)?,
        Kind::Indexed(entry, _) if entry.text != "pack" => isize::from(entry.text == "pick"),
        Kind::Branch(entry, first, second) if entry.text == "if" => {
            of_block(if always_exits(first) { second } else { first })? - 1
        }
        Kind::Loop(it) => match &it.condition {
            Some(condition) => of_block(condition)? - 1,
            None => -(it.entry.takes as isize),
        },
        Kind::Dip(_, body) | Kind::Checked(body) => of_block(body)?,
        _ => return None,
    })
}

pub fn of_block(words: &[Word]) -> Option<isize> {
    words.iter().map(|word| of_word(&word.kind)).sum()
}

/// A use of a name that was probably meant as the word that it hides: with that word in its place, the block
/// would grow by `wanted`.
pub fn hidden_word(words: &[Word], wanted: Option<isize>) -> Option<&Word> {
    let missing = wanted? - of_block(words)?;
    let would_mend = |word: &&Word| look_up(&word.text).and_then(of_entry) == Some(missing + 1);
    words.iter().filter(|word| missing != 0 && matches!(word.kind, Kind::Get(_))).rfind(would_mend)
}
