//! Each rule of the verifier and the linker, just inside its edge and just past it.

use typed_stack::code::ErrorKind::{self, *};
use typed_stack::code::{Dictionary, Limits, MAX_MOVES, Type, Var};
use typed_stack::{Code, DynCode, Fault, Stack, program, word};

use crate::results;

type Step = Code<Stack![i64], Stack![i64]>;

fn verdict(text: &str) -> Result<(), ErrorKind> {
    text.parse::<DynCode>().map(drop).map_err(|error| error.kind())
}

fn accepts(limits: Limits, text: &str) -> bool {
    Dictionary::new().with_limits(limits).parse(text).is_ok()
}

#[test]
fn a_name_is_moved_in_a_loop_only_on_a_path_that_never_comes_back() {
    for (body, accepted, refused) in [
        ("move(a) drop", "return", ""),
        ("move(a) drop", "fail", "break"),
        ("move(a) drop 2 let(b) move(b) drop", "return", ""),
        ("move(a) drop 0 times { }", "return", "continue"),
        ("2 let(b) loop { move(b) drop", "continue 'turns }", "break }"),
        ("2 let(b) loop { move(a) move(b) 2drop", "return }", "continue 'turns }"),
        ("2 let(b) loop { move(b) move(a) 2drop", "return }", "continue 'turns }"),
        ("2 let(b) move(a) drop loop { move(b) drop", "return }", "continue 'turns }"),
        (
            "move(a) drop 'inner: loop { 2 let(b) loop { move(b) drop",
            "continue 'inner } }",
            "continue 'turns } }",
        ),
    ] {
        let text = |end| format!("1 let(a) 'turns: loop {{ {body} {end} }}");
        assert_eq!(
            [accepted, refused].map(|end| verdict(&text(end))),
            [Ok(()), Err(Moved)],
            "{body}"
        );
    }
}

#[test]
fn a_label_names_its_own_block() {
    for (text, expected) in [
        ("0 2 'a: times { 3 times { 1 + continue 'a } }", "2"),
        ("0 2 'a: times { true if { } 3 times { 1 + break 'a } }", "1"),
        ("0 2 'a: times { 1 'b: times { } 3 times { 1 + break 'a } }", "1"),
        ("0 2 'a: times { 'b: while { true } do { 1 + continue 'a } }", "2"),
        ("0 'a: loop { while { 1 + break 'a } do { } }", "1"),
    ] {
        assert_eq!(results(text), expected, "{text}");
    }
}

#[test]
fn a_far_move_needs_just_its_values() {
    for word in ["roll(2)", "bury(2)", "pick(2)", "dip(3) { }"] {
        assert_eq!(verdict(&format!("1 2 3 {word}")), Ok(()));
        let error = format!("1 2 {word}").parse::<DynCode>().unwrap_err();
        assert_eq!((error.kind(), error.expected()), (Underflow, Some(&[None; 3][..])));
    }
}

#[test]
fn a_meeting_counts_what_its_own_paths_have_set() {
    let text = "1 set($a) true if { 2 set($b) 3 set($c) 4 set($d) }";
    // The end of the routine is a meeting too, which counts `$a`.
    assert_eq!([4, 3].map(|most| accepts(Limits::new().moves(most), text)), [true, false]);
}

#[test]
fn the_depth_counts_the_stack_the_names_and_what_is_set_aside() {
    let text = "1 2 3 let(a, b, c) 4 5 dip(2) { 6 7 8 9 }";
    assert_eq!([9, 8].map(|most| accepts(Limits::new().depth(most), text)), [true, false]);
}

#[test]
fn the_block_of_a_checked_dictionary_is_no_nesting() {
    let flat = Dictionary::new().checked().with_limits(Limits::new().nesting(1));
    assert!(flat.parse("1 times { }").is_ok() && flat.parse("1 times { 1 times { } }").is_err());
}

#[test]
fn calls_that_leave_many_values_have_a_limit() {
    let text = |under: usize, last: &str| {
        let (wide, narrow) =
            ("i64 ".repeat(1024), "def one ( -- i64 ) { 1 } def two ( -- i64 i64 ) { 1 2 }");
        let calls = format!("{}{}", "wide ".repeat(under / 1024), "1 ".repeat(under % 1024));
        format!("def wide ( -- {wide} ) {{ fail }} {narrow} {calls} 1 2 dip(2) {{ {last} fail }}")
    };
    let most = 1 << 20;
    assert_eq!(verdict(&text(most - 4, "two")), Ok(()));
    assert_eq!(verdict(&text(most - 3, "two")), Err(TooLarge));
    assert_eq!(verdict(&text(most - 2, "two")), Err(TooLarge));
    assert_eq!(verdict(&text(most - 2, "one")), Ok(()));
}

#[test]
fn a_function_counts_once_although_it_is_linked_both_plain_and_checked() {
    let rolls = "roll(65535) ".repeat(MAX_MOVES / 65535 * 2 / 3);
    let body: Code =
        format!("true if {{ return }} {} {rolls} fail", "1 ".repeat(1 << 16)).parse().unwrap();
    let [f, g] = ["f", "g"].map(|name| Code::recursive(name, |_| body.clone()));
    assert_eq!(program! { #f checked { #f } }.compile().call(()), Ok(()));
    assert!(matches!(
        program! { #f checked { #f #g } }.compile().call(()),
        Err(Fault::TooLarge { .. })
    ));
}

#[test]
fn a_builder_holds_an_exit_to_the_results_of_its_block() {
    let leaving = |value: typed_stack::Value| {
        DynCode::builder(&[Type::Bool])
            .block(0, &[Type::I64], |body, exit| body.then(value)?.then(exit))
    };
    assert_eq!(leaving(1.into()).unwrap().stack(), [Type::Bool, Type::I64]);
    assert_eq!(leaving(1.5.into()).unwrap_err().kind(), TypeMismatch);
    assert!(
        DynCode::builder(&[])
            .block(0, &[], |body, exit| body.then(exit)?.then(word::Fail("")))
            .is_err()
    );
}

#[test]
fn blocks_and_exits_that_cannot_run_are_left_out() {
    let never = program! { ( i64 -- i64, i64 ) drop fail }.compile();
    let sum =
        Code::<_, Stack![i64]>::block(|exit| program! { ( i64, i64 -- i64 ) + #exit }.compile());
    let code = Step::block(|exit| program! { ( i64 -- i64 ) #never #sum #exit }.compile());
    assert!(matches!(code.call(1), Err(Fault::Assertion { .. })));
}

#[test]
fn an_exit_dips_only_to_drop_what_lies_under_its_results() {
    let texts = [
        Step::block(|exit| program! { ( i64 -- i64 ) 1 #exit }.compile()).to_string(),
        Step::block(|exit| program! { ( i64 -- i64 ) #exit }.compile()).to_string(),
        Code::<_, Stack![]>::block(|exit| program! { ( i64 -- ) #exit }.compile()).to_string(),
    ];
    assert_eq!(texts.map(|text| text.contains("dip")), [true, false, false]);
}

#[test]
fn code_with_exits_keeps_its_faults() {
    let x = Var::<i64>::new();
    let unset = Step::block(|exit| program! { ( i64 -- i64 ) #(x.get()) #exit }.compile());
    assert!(matches!(unset.call(1), Err(Fault::Unset { .. })));

    let same = Step::block(|exit| program! { ( i64 -- i64 ) #exit }.compile());
    let parsed = Dictionary::new().with("same", same).parse("1 same\n0 /").unwrap();
    let site = parsed.run(&[]).unwrap_err().site().unwrap();
    assert_eq!((site.line(), site.column()), (Some(2), Some(3)));
}

#[test]
fn a_place_covers_just_its_words_also_in_a_function() {
    let divide = program! { ( i64, i64 -- i64 ) / }.compile();
    let twice = program! { ( i64, i64, i64 -- i64 ) #(divide.located(7, 2)) #divide }.compile();
    let called = Code::recursive("f", |_| twice.clone());
    for code in [twice, program! { ( i64, i64, i64 -- i64 ) neg neg #called }.compile()] {
        let line = |inputs| code.call(inputs).unwrap_err().site().unwrap().line();
        assert_eq!([line((1, 1, 0)), line((1, 0, 1))], [Some(7), None]);
    }
}

#[test]
fn a_block_has_no_next_turn() {
    assert_eq!(
        ["break", "continue"].map(|it| verdict(&format!("loop {{ 'a: {{ {it} 'a }} }}"))),
        [Ok(()), Err(Syntax)]
    );
}

#[test]
fn a_return_from_a_splice_meets_its_end_and_one_from_the_routine_meets_nothing() {
    let text = |first: &str| format!("#{{ true if {{ {first} return }} 1 set($x) }} $x");
    assert_eq!(["2 set($x)", ""].map(|it| verdict(&text(it))), [Ok(()), Err(Unset)]);
    assert_eq!(verdict("1 let(a) true if { move(a) return } a"), Ok(()));
    assert_eq!(verdict("( a: i64 -- i64 ) true if { move(a) return } a"), Ok(()));
    assert!(accepts(Limits::new().moves(0), "1 set($x) return"));
}

#[test]
fn a_move_on_the_way_out_of_an_inner_block_changes_no_verdict_on_other_blocks() {
    let inner = "'b: { 1 let(x) loop { move(x) drop break 'b } }";
    assert_eq!(
        verdict(&format!("1 let(a) loop {{ {inner} loop {{ move(a) drop }} }}")),
        Err(Moved)
    );
    assert_eq!(
        verdict(&format!("1 let(a) 1 times {{ {inner} }} loop {{ move(a) drop }}")),
        Err(Moved)
    );
    assert_eq!(verdict(&format!("{inner} 1 let(y) loop {{ break }}")), Ok(()));
}

#[test]
fn a_variable_is_set_after_a_block_only_if_each_of_its_exits_sets_it() {
    for missing in [None, Some(0), Some(1), Some(2), Some(3)] {
        let [a, b, c, end] =
            [0, 1, 2, 3].map(|at| if missing == Some(at) { "" } else { "1 set($x)" });
        let exits =
            [a, b, c].map(|set| format!("true if {{ {set} break 'a }}")).join(" 2 set($y) ");
        let expected = missing.map_or(Ok(()), |_| Err(Unset));
        assert_eq!(verdict(&format!("'a: {{ {exits} {end} }} $x")), expected);
    }
}
