//! Rust that sees the names.

use std::cell::Cell;
use std::time::{Duration, Instant};

use typed_stack::{Mistake, Program, first_mistake, program};

#[test]
fn a_name_hides_a_rust_variable() {
    let k = 1000;
    assert_eq!(program! { ( k: i64 -- i64 ) eval(2 * k) }.call(3), 6);
    assert_eq!(program! { ( n: i64 -- i64 ) eval(n * k) }.call(3), 3000);
    assert_eq!(program! { ( n: u8 -- String ) eval(format!("{n} of {k}")) }.call(3), "3 of 1000");
}

#[test]
fn it_runs_each_time_the_word_does() {
    let turns = &Cell::new(0);
    let count = program! { 3 times { eval(turns.set(turns.get() + 1);) } };
    assert_eq!(turns.get(), 0);
    count.call(());
    assert_eq!(turns.get(), 3);

    let first = program! { ( v: Vec<i64> -- i64 ) eval(v.is_empty()) if { 0 } else { eval(v[0]) } };
    assert_eq!([first.call(vec![]), first.call(vec![7])], [0, 7]);
}

#[test]
fn it_changes_names_in_place_and_clones_nothing() {
    struct Tally(Vec<i64>);
    let fill = program! { ( tally: Tally, n: i64 -- Tally ) 3 times { eval(tally.0.push(n); n += 1;) } move(tally) };
    assert_eq!(fill.call((Tally(Vec::new()), 4)).0, [4, 5, 6]);
}

#[test]
fn it_has_fields_ranges_and_operators_between_types() {
    assert_eq!(program! { ( p: (u32, u32) -- u32 ) 0 eval(p.0..p.1) each { + } }.call((2, 5)), 9);
    let now = Instant::now();
    assert_eq!(
        program! { ( t: Instant, d: Duration -- Instant ) eval(t + d) }.call((now, Duration::ZERO)),
        now
    );
}

#[test]
fn it_works_in_generic_code_and_in_a_returned_program() {
    fn longer<T>() -> Program! { Vec<T>, usize -- bool } {
        program! { ( all: Vec<T>, n: usize -- bool ) eval(all.len() > n) }
    }
    assert!(longer().call((vec!["a"], 0)));
}

#[test]
fn first_mistake_answers_for_it() {
    assert_eq!(first_mistake! { ( n: i64 -- i64 ) eval(n + 1) }, None);
    assert_eq!(
        first_mistake! { ( n: i64 -- i64 ) eval(n > 1) 1_i64 + },
        Some((Mistake::TypeMismatch, "+"))
    );
    assert_eq!(
        first_mistake! { ( n: i64 -- i64 ) eval(n += 1;) n + },
        Some((Mistake::Underflow, "+"))
    );
}

#[derive(Debug, PartialEq)]
enum Token {
    Number(u32),
    Word(String),
    Symbol(char),
}

#[test]
fn a_lexer_needs_no_dropped_unit_and_no_dummy_value() {
    use std::iter::Peekable;
    use std::str::Chars;

    fn lex(text: &str, tokens: &mut Vec<Token>) -> Result<usize, String> {
        let lexer = program! {
            ( chars: Peekable<Chars<'_>>, tokens: &mut Vec<Token> -- Result<usize, String> )
            loop {
                eval(chars.next()) match {
                    None => { eval(Ok(tokens.len())) return }
                    Some(' ') => { }
                    Some(c @ ('+' | '=')) => { eval(tokens.push(Token::Symbol(c));) }
                    Some(first) => {
                        eval(String::from(first)) let(word)
                        loop { eval(chars.next_if(char::is_ascii_alphanumeric)) if_some { let(c) eval(word.push(c);) } else { break } }
                        eval(first.is_ascii_digit()) if {
                            eval(word.parse().map_err(|_| format!("`{word}` is no number"))) ? let(n)
                            eval(tokens.push(Token::Number(n));)
                        } else {
                            eval(tokens.push(Token::Word(word.clone()));)
                        }
                    }
                }
            }
        };
        lexer.call((text.chars().peekable(), tokens))
    }

    let mut tokens = Vec::new();
    assert_eq!(lex("x1 = 42+", &mut tokens), Ok(4));
    assert_eq!(
        tokens,
        [Token::Word("x1".into()), Token::Symbol('='), Token::Number(42), Token::Symbol('+')]
    );
    assert_eq!(lex("4x", &mut tokens), Err("`4x` is no number".into()));
}

#[test]
fn it_may_move_a_name_and_borrow_from_one() {
    assert_eq!(program! { ( s: String -- Vec<u8> ) eval(s.into_bytes()) }.call("a".into()), b"a");
    assert_eq!(
        program! { ( s: String -- usize ) eval(s.trim()) apply(str::len) }.call(" a ".into()),
        1
    );
}

#[test]
fn it_returns_from_the_program() {
    let positive = program! { ( n: i64 -- i64 ) eval(if n < 0 { return 0 } n) 1 + };
    assert_eq!([positive.call(-5), positive.call(5)], [0, 6]);
    let parsed = program! { ( s: &str -- Option<u8> ) eval(s.parse::<u8>().ok()?) 1 + apply(Some) };
    assert_eq!([parsed.call("1"), parsed.call("x")], [Some(2), None]);
}

#[test]
#[allow(unused_variables, reason = "they are there to be mistaken for the names")]
fn macros_closures_and_hygiene_mean_what_they_do_in_a_function() {
    macro_rules! pair {
        ($key:tt : $value:expr) => {
            ($key, $value)
        };
    }
    macro_rules! plus {
        ($e:expr) => { program! { ( v: Vec<u8> -- usize ) eval(v.len() + $e) } };
    }
    let (r#type, key, v) = ("outer", "outer", Box::new([0_u8; 100]));
    assert_eq!(program! { ( r#type: u8 -- String ) eval(format!("{type}")) }.call(1), "1");
    assert_eq!(program! { ( key: u8 -- _ ) eval(pair!(key: 1)) }.call(7), (7, 1));
    assert_eq!(plus!(size_of_val(&v)).call(vec![]), size_of::<usize>());
    let copied = program! { ( a: [i64; 1] -- i64, [i64; 1] ) eval(let mut add = move || { a[0] += 8; a[0] }; add()) a };
    assert_eq!(copied.call([1]), (9, [1]));
}

#[test]
fn inside_a_scope_it_sees_no_name_from_around_that() {
    let k = 1000;
    assert_eq!(program! { ( k: i64 -- i64 ) k #{ eval(k) + } }.call(1), 1001);
}

#[test]
fn its_value_may_have_a_type_with_no_name() {
    let doubled = program! { ( all: Vec<u8> -- _ ) eval(all.into_iter().map(|n| 2 * n)) };
    assert_eq!(doubled.call(vec![1, 2]).sum::<u8>(), 6);
    assert_eq!(program! { 0 eval((1..3).map(|n| 2 * n)) each { + } }.call(()), 6);
}

#[test]
fn a_trace_shows_it_and_every_name() {
    let mut steps = Vec::new();
    program! { ( n: u8 -- u8 ) eval(n + 1) let(n) 1 times { eval(n *= 2;) } n }
        .trace(1, |step| steps.push(step.to_string()));
    assert_eq!(steps[1], "eval(n + 1) → [2] with n = 1");
    assert_eq!(steps[5], "times { eval(n *= 2;) } → [] with n = 1, n = 4");
}
