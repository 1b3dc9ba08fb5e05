//! Which borrows a program takes. Most of these tests are that the code compiles.

use std::cell::RefCell;

use typed_stack::{Program, program};

/// Calls the program on borrows that each end before the next begins.
macro_rules! on_short_borrows {
    ($program:expr, |$line:ident| $input:expr => $expected:expr) => {
        let program = $program;
        for n in 1..3 {
            let $line = format!(" {n} ");
            assert_eq!(program.call($input).to_string(), $expected.to_string());
        }
    };
}

struct Line<'a>(&'a str);

#[test]
fn eval_works_on_any_borrow() {
    let extra = 10;
    on_short_borrows!(program! { ( s: &str -- usize ) eval(s.len() + extra) }, |line| &line => 13);
    on_short_borrows!(program! { ( s: &str -- &str ) eval(s.trim()) }, |line| &line => line.trim());
    on_short_borrows!(program! { ( s: Line<'_> -- usize ) eval(s.0.len()) }, |line| Line(&line) => 3);
    on_short_borrows!(program! { ( a: &str, b: &str -- bool ) eval(a == b) }, |line| (&line, &line.clone()) => true);
    let double = program! { ( usize -- usize ) 2 * };
    on_short_borrows!(program! { ( s: &str -- usize ) eval(s.len()) #double }, |line| &line => 6);
}

#[test]
fn for_asks_for_any_borrow_where_elision_cannot() {
    let later = program! { ( for<'a> a: &'a str, b: &'a str -- &'a str ) eval(a.max(b)) };
    on_short_borrows!(later, |line| (&line, "") => line);
}

#[test]
fn a_program_without_eval_takes_whatever_its_words_do() {
    on_short_borrows!(program! { ( _ -- _ ) apply(str::trim) }, |line| &line => line.trim());
    on_short_borrows!(program! { ( &'static str -- usize ) apply(str::len) }, |line| &line => 3);
    on_short_borrows!(program! { ( Line -- usize ) apply(|line: Line| line.0.len()) }, |line| Line(&line) => 3);

    // Each result has the lifetime of just the input that it comes from.
    let (kept, first) = (String::from("kept"), program! { ( &str, &str -- &str ) drop });
    let result = first.call((&kept, &String::from("temporary")));
    assert_eq!(result, "kept");
}

#[test]
fn a_borrow_can_come_from_a_capture_and_go_to_one() {
    let (fallback, line) = (String::from("none"), String::from("line"));
    let (fallback, seen) = (fallback.as_str(), &RefCell::new(Vec::new()));
    assert_eq!(
        program! { ( s: &str -- &str ) eval(if s.is_empty() { fallback } else { s }) }.call(""),
        "none"
    );
    program! { ( s: &str -- ) eval(seen.borrow_mut().push(s);) }.call(&line);
    let mut all = Vec::new();
    program! { ( all: &mut Vec<&str>, s: &str -- ) eval(all.push(s);) }.call((&mut all, &line));
    assert_eq!(seen.take(), all);
}

#[test]
fn a_splice_that_has_one_lifetime_still_fits() {
    fn trim<'a>() -> Program! { &'a str -- &'a str } {
        program! { ( &'a str -- &'a str ) apply(str::trim) }
    }
    let line = String::from(" a ");
    assert_eq!(
        program! { ( s: &str -- usize ) eval(&s[1..]) #trim apply(str::len) }.call(&line),
        1
    );
    assert_eq!(program! { ( &str -- usize ) #trim apply(str::len) }.call(&line), 1);
}

#[test]
fn a_closure_beside_an_eval_still_borrows_what_it_captures() {
    let text = String::from("abc");
    assert_eq!(program! { eval(1_usize) apply(|n| n.max(text.len())) }.call(()), 3);
    assert_eq!(text, "abc");
}

#[test]
fn a_borrow_in_the_program_may_meet_a_shorter_one_among_the_inputs() {
    let most = program! { ( &str -- &str ) "x" max };
    let or_else = program! { ( Option<&str> -- &str ) if_some { } else { "x" } };
    let trim = program! { ( &str -- &str ) apply(str::trim) };
    let is_a = program! { ( text: &str -- bool ) text #trim "a" == };
    for text in [" a", "z"].map(String::from) {
        assert_eq!(most.call(&text), text.as_str().max("x"));
        assert_eq!(or_else.call(Some(&text)), text);
        assert_eq!(is_a.call(&text), text == " a");
    }
    assert!(is_a.to_string().starts_with("( text: &str -- bool ) text "), "{is_a}");
}

#[test]
fn a_closure_that_makes_a_type_or_has_a_static_exists_once() {
    use std::sync::atomic::{AtomicU8, Ordering};

    let doubles = program! { ( u32 -- _ ) apply(|n| (0..n).map(|i| i * 2)) };
    assert_eq!(doubles.call(3).sum::<u32>(), 6);
    let count = program! {
        apply(|| { static COUNT: AtomicU8 = AtomicU8::new(0); COUNT.fetch_add(1, Ordering::Relaxed) })
    };
    assert_eq!([count.call(()), count.trace((), |_| ()), count.call(())], [0, 1, 2]);
}
