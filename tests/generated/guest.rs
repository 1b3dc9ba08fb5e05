//! The expansion is a guest in the user's crate: it has to work under any lint, with no prelude, and beside
//! items of any spelling.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use crate::run;

/// Programs that between them have every kind of word. `EXPECTED` is what they give.
const PROGRAMS: &str = r#"
::typed_stack::define! {
    def halve ( count: i64 -- i64; Emit ) { count 2 < if { 0 return } count 2 / #halve 1 + }
    def trimmed ( line: &str -- &str ) { eval(line.trim()) }
    def twice<Lower: ::typed_stack::shape::Shape>(action: { ...Lower -- ...Lower }) ( ...Lower -- ...Lower ) { #action #action }
}

pub(crate) fn all_of_them() -> [i64; 5] {
    let plain_one = ::typed_stack::program! { 1 2 3 dip { neg } roll(2) pack(2) unpack dip(2) { 1.5 to_i64 } + + + abs 1 shl };
    let with_names = ::typed_stack::program! {
        ( count: i64, cells: [i64; 2] -- i64 )
        count 1 + let(count) 0 let(tally)
        'rows: loop { 3 times { tally count + set(tally) tally 9 > if { break 'rows } continue } }
        while { false } do { } tally 0 put(cells) 0 at(cells) len(cells) + shape(i64)
        checked { dup * } #{ dup 0 < if { return } } 'done: { true if { break 'done } } move(count) + #plain_one +
    };
    let with_rust = ::typed_stack::program! {
        ( line: &str -- ::core::option::Option<i64> )
        line #trimmed apply(str::parse::<i64>) if_ok { } else { drop fail("no number") } let(count)
        eval(count += 1;) count 0 > assert(format!("{count} is too small"))
        eval(count.checked_add(1)) ? push([1, 2]) each { + } inspect(|_| ()) apply(|count| count + 1)
        match { 0 => { 0 } other if other < 0 => { 1 } other => { other } }
        apply(&count, ::core::clone::Clone::clone) + #twice { count + } apply(::core::option::Option::Some)
    };
    let by_its_tree = ::typed_stack::program! { ( &'static str -- i64 ) apply(str::parse::<i64>) if_ok { 2 / } else { drop 0 } };
    let verdict = ::typed_stack::is_well_shaped! { 1 let(count) count dip { 1 } eval(count) + + };
    let traced = with_rust.trace(" 1 ", |_| ());
    [with_names.call((2, [0, 0])), traced.unwrap_or(0), by_its_tree.call("8"), halve().call(9), if verdict { 1 } else { 0 }]
}
"#;

const EXPECTED: &str = "[205, 13, 4, 3, 1]";

/// Every lint of stable Rust that an expansion could set off.
fn lints() -> Vec<String> {
    let help = Command::new("rustc").args(["-W", "help"]).output().unwrap().stdout;
    let help = String::from_utf8(help).unwrap();
    let unstable = [
        "provenance",
        "must-not-suspend",
        "multiple-supertrait",
        "non-exhaustive-omitted",
        "unqualified-local",
        "supertrait-item",
        "shadowing",
        "resolving-to-items",
        "deprecated-llvm",
        "default-overrides",
        "test-unstable",
    ];
    let about_the_crate = ["warnings", "unused-crate-dependencies", "missing-docs", "linker-"];
    let lint = |line: &str| match line.split_whitespace().collect::<Vec<_>>()[..] {
        [name, "allow" | "warn" | "deny", ..]
            if !unstable.iter().chain(&about_the_crate).any(|it| name.contains(it)) =>
        {
            Some(name.replace('-', "_"))
        }
        _ => None,
    };
    help.lines().filter_map(lint).collect()
}

/// Every word in the source of the macros, which has the name of each variable and item that they declare.
fn spellings(folder: &Path, all: &mut BTreeSet<String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            spellings(&path, all);
        } else {
            let words = fs::read_to_string(path).unwrap();
            all.extend(
                words
                    .split(|c: char| !c.is_ascii_alphanumeric() && c != '_')
                    .map(|word| word.trim_start_matches('_').into()),
            );
        }
    }
}

#[test]
fn the_expansion_is_a_guest_in_any_crate() {
    let (lints, mut words) = (lints(), BTreeSet::new());
    assert!(lints.len() > 200, "{lints:?}");
    spellings(Path::new("crates/macros/src"), &mut words);
    let own: BTreeSet<_> = PROGRAMS.split(|c: char| !c.is_alphanumeric() && c != '_').collect();
    let is_free = |word: &&String| {
        word.starts_with(char::is_alphabetic)
            && !own.contains(word.as_str())
            && !["self", "Self", "super"].contains(&word.as_str())
    };
    // A unit struct takes the spelling both from types and from patterns.
    let items: String =
        words.iter().filter(is_free).map(|word| format!("struct r#{word};")).collect();
    let main = format!("fn main() {{ assert_eq!(guest::all_of_them(), {EXPECTED}); }}");
    run(
        "strict.rs",
        &format!("#![forbid({})]\nmod guest {{ {PROGRAMS} }} {main}", lints.join(", ")),
    );
    run("bare.rs", &format!("#[no_implicit_prelude] mod guest {{ {PROGRAMS} }} {main}"));
    run(
        "crowded.rs",
        &format!(
            "#[allow(dead_code, non_camel_case_types)] mod guest {{ {items} {PROGRAMS} }} {main}"
        ),
    );
}
