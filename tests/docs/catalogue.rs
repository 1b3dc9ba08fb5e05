//! The tables of the catalogue are those that the vocabulary gives, and each of their examples is true.
//!
//! With `BLESS=1` in the environment, the first test writes the tables.

use std::{env, fs};

use typed_stack::code::ErrorKind;
use typed_stack::{DynCode, program};
use typed_stack_vocabulary::{Entry, Form, WORDS};

const PAGE: &str = "docs/words.md";
const HEADER: &str = "| Word | Effect | What it does | Example | Leaves | Engines | Builder |\n\
                      |---|---|---|---|---|---|---|\n";

fn row(word: &Entry) -> String {
    let builder = match word.built_as {
        Some("") => "none".into(),
        Some(value) => format!("`{value}`"),
        None if word.form == Form::Constructed => format!("`{}::new()`", word.ty),
        None => format!("`{}`", word.ty),
    };
    let does: Vec<_> = [word.does].into_iter().chain(word.failure.sentence()).collect();
    let engines = if word.in_text { "all" } else { "`Program`" };
    let (does, example, leaves) =
        (does.join(" "), word.example.replace('|', "\\|"), word.leaves.join(" "));
    let Entry { text, effect, .. } = word;
    format!(
        "| `{text}` | `{effect}` | {does} | `{example}` | `{leaves}` | {engines} | {builder} |\n"
    )
}

#[test]
fn the_catalogue_has_the_rows_of_the_vocabulary() {
    let page = fs::read_to_string(PAGE).unwrap();
    let (mut wanted, mut section, mut listed) = (String::new(), "", 0);
    for line in page.lines() {
        section = line.strip_prefix("## ").unwrap_or(section);
        if line.starts_with("| Word |") {
            wanted += HEADER;
            for word in WORDS.iter().filter(|word| word.section == section) {
                wanted += &row(word);
                listed += 1;
            }
        } else if !line.starts_with('|') {
            wanted = wanted + line + "\n";
        }
    }
    assert_eq!(
        listed,
        WORDS.len(),
        "give each section of the vocabulary a heading and a table in {PAGE}"
    );
    if env::var_os("BLESS").is_some() {
        fs::write(PAGE, wanted).unwrap();
    } else {
        assert!(page == wanted, "{PAGE} is stale: run `BLESS=1 cargo test --test docs catalogue`");
    }
}

#[test]
fn text_runs_the_example_of_each_word_that_it_has_and_refuses_the_others() {
    for word in WORDS {
        if word.in_text {
            let results = word.example.parse::<DynCode>().unwrap().run(&[]).unwrap();
            let results: Vec<_> = results.iter().map(ToString::to_string).collect();
            assert_eq!(results, word.leaves, "{}", word.example);
        } else {
            assert_eq!(word.text.parse::<DynCode>().unwrap_err().kind(), ErrorKind::UnknownWord);
        }
    }
}

/// The example of every other word is a doctest on the page of its type.
#[test]
fn a_program_runs_the_examples_of_the_words_that_have_no_page() {
    macro_rules! run {
        ($({ $($words:tt)* })*) => {
            [$((stringify!($($words)*), program! { $($words)* }.call(()).to_string())),*]
        };
    }
    let runs = run! { { true if { 1 } else { todo } } { 4 let(n) eval(n * n) } };
    let bare = |text: &str| text.replace(char::is_whitespace, "");
    let rows = WORDS.iter().filter(|word| matches!(word.text, "todo" | "eval"));
    let rows: Vec<_> = rows.map(|word| (bare(word.example), word.leaves.concat())).collect();
    assert_eq!(rows, runs.map(|(example, leaves)| (bare(example), leaves)));
}
