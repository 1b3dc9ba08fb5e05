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
