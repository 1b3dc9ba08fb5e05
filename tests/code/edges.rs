//! Trees that only a builder makes, and text at the edge of a limit.

use typed_stack::code::{Dictionary, Limits, Type};
use typed_stack::word::{self, Drop, Get, Let, Lit, Plain, Return, Scope};
use typed_stack::{DynCode, Fault, Program, Stack, Value, names};

#[test]
fn a_let_ends_with_its_body() {
    names!(x, y);
    let body = (Plain(Lit(1.5)), Let::<Stack![y], _>::new(()), Get::<x, _>::new());
    let program = Program::<Stack![i64]>::new().then(Scope::new(Let::<Stack![x], _>::new(body)));
    assert_eq!(program.compile().call(7), Ok(7));
}

#[test]
fn words_after_a_return_are_left_out() {
    let body = Scope::returning::<Stack![i64]>((Return, Plain((Lit(1_i64), Drop))));
    assert_eq!(Program::<Stack![i64]>::new().then(body).compile().call(3), Ok(3));
}

#[test]
fn a_block_is_closed_only_by_the_builder_that_opened_it() {
    let built = DynCode::builder(&[Type::I64]).then(2).unwrap().times(|outer| {
        let mut kept = None;
        let _ = outer.then(3)?.times(|inner| {
            kept = Some(inner);
            DynCode::builder(&[]).then(word::Dup)
        });
        kept.unwrap().then(1)?.then(word::Add)
    });
    assert!(built.is_err());
}

#[test]
fn a_trace_is_too_deep_where_the_run_is() {
    let wide = format!("n 0 < if {{ {} {} }}", "0 ".repeat(100), "drop ".repeat(100));
    for text in [
        format!("def f ( -- ) {{ #{{ {} }} f }} f", "1 let(a) ".repeat(10)),
        format!("def f ( -- ) {{ {} f }} f", "1 let(a) ".repeat(10)),
        format!(
            "def f ( n: i64 -- i64 ) {{ {wide} n 0 == if {{ 0 return }} n 1 - f 1 + }} 100000 f"
        ),
    ] {
        let code: DynCode = text.parse().unwrap();
        let run = code.run_with_fuel(&[], 1_000_000);
        assert!(matches!(run, Err(Fault::TooDeep { .. })), "{run:?}");
        assert_eq!(code.trace_with_fuel(&[], 1_000_000, |_| ()), run);
    }
}

#[test]
fn a_trace_keeps_no_name_that_has_ended() {
    let code: DynCode =
        format!("def f ( -- ) {{ #{{ {} }} f }} f", "1 let(a) ".repeat(1000)).parse().unwrap();
    let peak =
        allocation_counter::measure(|| drop(code.trace_with_fuel(&[], 300, |_| ()))).bytes_max;
    assert!(peak < 2 << 20, "{peak}");
}

#[test]
fn an_error_quotes_the_limit_that_was_set_and_its_cause() {
    let error = |limits: Limits, text: &str| {
        Dictionary::new().with_limits(limits).parse(text).unwrap_err().to_string()
    };
    let words = error(Limits::new().words(2), "( x: i64 -- i64 ) x 1 +");
    assert!(words.contains("is 2 words"), "{words}");
    let moves = error(Limits::new().moves(0), "true if { 1 set($x) }");
    assert!(moves.contains("variable") && !moves.contains("roll"), "{moves}");
}

#[test]
fn a_dictionary_accepts_what_its_code_prints_as() {
    let dictionary = Dictionary::new().with_limits(Limits::new().words(2));
    let printed = dictionary.parse("( dup: i64 -- i64, i64 ) 1 DUP").unwrap().to_string();
    assert_eq!(
        dictionary.parse(&printed).unwrap().run(&[Value::I64(5)]),
        Ok(vec![Value::I64(1); 2])
    );
}

#[test]
fn a_variable_is_set_after_a_loop_if_every_way_out_sets_it() {
    let text = |first: &str| {
        format!("loop {{ true if {{ {first} break }} 2 set($x) break }} $x").parse::<DynCode>()
    };
    assert_eq!(text("1 set($x)").unwrap().run(&[]), Ok(vec![Value::I64(1)]));
    assert!(text("").is_err());
}

#[test]
fn the_new_words_are_still_free_as_names() {
    assert_eq!(
        crate::results("def fail ( -- i64 ) { 1 } 2 let(loop) 3 let(eval) fail loop eval"),
        "1 2 3"
    );
}
