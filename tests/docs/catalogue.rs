//! The catalogue has just the words of the macro, and each row is true.

use std::collections::BTreeMap;

use typed_stack::code::ErrorKind;
use typed_stack::{DynCode, program};
use typed_stack_vocabulary::WORDS;

use crate::pages::rows;

#[test]
fn the_catalogue_lists_the_words_with_their_types_and_engines() {
    let mut unlisted: BTreeMap<_, _> = WORDS.iter().map(|word| (word.text, word)).collect();
    for [word, .., engines, builder] in
        rows::<6>("docs/words.md").into_iter().filter(|row| row[0] != "#")
    {
        let entry = unlisted
            .remove(&*word)
            .unwrap_or_else(|| panic!("`{word}` is no word, or is listed twice"));
        // `eval` is a closure that only the macro can write.
        let ty = if word == "eval" { "none" } else { entry.ty };
        assert_eq!((builder.split([':', '(']).next(), engines == "all"), (Some(ty), entry.in_text));
    }
    assert!(unlisted.is_empty(), "{unlisted:?}");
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
        { 4 let(n) eval(n * n) }
        { push([7, 8]) let(xs) 1 at_unchecked(xs) }
        { push(2 + 3) }
        { true if { 1 } else { todo } }
        { 3 #(typed_stack::word::Neg) }
        { 2 3 apply(i64::pow) }
        { 1 2 pack(2) }
        { push((1, 2)) unpack }
        { push(program! { 7 }) call }
        { 7 inspect(|_| ()) }
        { push(Some(7)) if_some { } else { 0 } }
        { push(u8::try_from(300)) if_ok { } else { drop 0 } }
        { 0 push([1, 2, 3]) each { + } }
        { push(Some(7)) match { Some(n) => { n } None => { 0 } } }
        { ( -- Option<u8> ) push(Some(6)) ? 1 + apply(Some) }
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
