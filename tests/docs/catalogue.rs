//! The catalogue has just the words of the macro, and each row is true.

use std::collections::BTreeSet;

use typed_stack::code::ErrorKind;
use typed_stack::{DynCode, program};

use crate::pages::rows;

/// A proc-macro crate exports only macros, so its table is read from the source.
#[allow(dead_code)]
#[path = "../../macros/src/vocabulary.rs"]
mod vocabulary;

#[test]
fn the_catalogue_lists_the_macros_words_and_their_types() {
    use vocabulary::Form::{Branch, Constructed, Indexed, Loop, Unit};
    let mut unlisted: BTreeSet<_> = vocabulary::WORDS.iter().map(|word| word.0).collect();
    for [word, .., builder] in rows::<6>("docs/words.md").into_iter().filter(|row| row[0] != "#") {
        assert!(unlisted.remove(&*word), "`{word}` is no word, or is listed twice");
        if let Ok(Unit(ty) | Constructed(ty) | Indexed(ty) | Branch(ty) | Loop(ty)) =
            vocabulary::look_up(&word)
        {
            assert_eq!(builder.split([':', '(']).next(), Some(ty));
        }
    }
    assert_eq!(unlisted, BTreeSet::new());
}

/// Each example with no spaces, and the stack that it leaves.
macro_rules! run_in_rust {
    ($({ $($words:tt)* })*) => {
        [$((stringify!($($words)*).replace(char::is_whitespace, ""), format!("{:?}", program! { $($words)* }.call(())))),*]
    };
}

#[test]
fn every_example_leaves_what_it_says_on_the_engines_that_it_says() {
    let in_rust = run_in_rust! {
        { push(2 + 3) }
        { 3 #(typed_stack::word::Neg) }
        { 2 3 apply(i64::pow) }
        { 1 2 pack(2) }
        { push((1, 2)) unpack }
        { push(program! { 7 }) call }
        { 7 inspect(|_| ()) }
        { push(Some(7)) if_some { } else { 0 } }
        { push(u8::try_from(300)) if_ok { } else { drop 0 } }
        { 0 push([1, 2, 3]) each { + } }
    };
    let bare = |stack: &str| stack.replace(['(', ')', ','], "");
    for [word, _, example, leaves, engines, _] in rows("docs/words.md") {
        let actual = if engines == "all" {
            let results = example.parse::<DynCode>().unwrap().run(&[]).unwrap();
            results.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
        } else {
            assert_eq!(word.parse::<DynCode>().unwrap_err().kind(), ErrorKind::UnknownWord);
            let run = in_rust.iter().find(|run| run.0 == example.replace(' ', ""));
            run.unwrap_or_else(|| panic!("`{example}` is not run")).1.clone()
        };
        assert_eq!(bare(&actual), bare(&leaves), "{example}");
    }
}
