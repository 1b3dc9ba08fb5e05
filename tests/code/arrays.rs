//! Arrays, and the state that a caller keeps or lends.

use typed_stack::code::{Array, Dictionary, ErrorKind, Limits, MAX_ELEMENTS, Session};
use typed_stack::{Code, DynCode, Fault, Stack, Value, program};

use crate::results;

#[test]
fn functions_share_them_and_each_call_starts_afresh() {
    let code: DynCode =
        "array n: [i64; 1] def bump ( -- ) { 0 at(n) 1 + 0 put(n) } bump bump 0 at(n)"
            .parse()
            .unwrap();
    assert_eq!([code.run(&[]), code.run(&[])], [Ok(vec![Value::I64(2)]), Ok(vec![Value::I64(2)])]);
}

#[test]
fn declarations_are_read_as_people_write_them() {
    assert_eq!(results("ARRAY xs:[F64;2]=[1.5 -2.0,]1 at(xs) len(xs)"), "-2.0 2");
    assert_eq!(
        results(
            "1 at(\"a b\") 1 array \"a b\": [i64] = \"é\\n\" array e: [bool] = [] len(e) + len(\"a b\")"
        ),
        "169 1 3"
    );
    assert_eq!(results("1 1 array xs: [i64; 0] =="), "true");
    for (text, kind, column) in [
        ("array xs: [i64; -1]", ErrorKind::Syntax, 17),
        ("array xs: [i64] = [1, 2.0]", ErrorKind::Syntax, 23),
        ("array xs: [i64] = [1", ErrorKind::Syntax, 21),
        ("array xs: [i64; 3] = [1]", ErrorKind::Syntax, 7),
        ("array xs: [f64] = \"a\"", ErrorKind::Syntax, 19),
        ("array a: [i64; 1] array a: [f64; 1]", ErrorKind::Syntax, 25),
        ("true if { array xs: [i64; 1] }", ErrorKind::Syntax, 11),
        ("0 at(xs)", ErrorKind::UnknownWord, 6),
        ("array xs: [f64; 1] 1 0 put(xs)", ErrorKind::TypeMismatch, 24),
    ] {
        let error = text.parse::<DynCode>().unwrap_err();
        assert_eq!((error.kind(), error.column()), (kind, column), "{error}");
    }
}

#[test]
fn their_words_are_still_free_as_names() {
    assert_eq!(
        results("def put ( -- i64 ) { 4 } 1 2 3 let(at, len, array) array at len put"),
        "3 1 2 4"
    );
    assert_eq!(results("array len: [i64; 7] 1 let(len) len(len) len"), "7 1");
}

#[test]
fn two_of_one_name_print_apart() {
    let (a, b) = (Array::of("xs", &[1_i64]), Array::text("xs", "\"\n"));
    let code = program! { 0 #(a.at()) 1 #(b.at()) }.compile();
    assert_eq!(results(&code.to_string()), "1 10");
}

#[test]
fn their_size_is_bounded_and_costs_nothing_until_a_run() {
    let largest = format!("array xs: [i64; {MAX_ELEMENTS}] 0 at(xs)");
    assert!(
        allocation_counter::measure(|| drop(largest.parse::<DynCode>().unwrap())).bytes_max
            < 1 << 20
    );
    assert_eq!(
        format!("{largest} array y: [bool; 1]").parse::<DynCode>().unwrap_err().kind(),
        ErrorKind::TooLarge
    );
    assert!(matches!(
        Array::<i64>::new("xs", usize::MAX).at().call(0),
        Err(Fault::TooLarge { .. })
    ));

    let strict = Dictionary::new()
        .with_limits(Limits::new().elements(10))
        .with("big", Array::<i64>::new("big", 8).at());
    assert!(strict.parse("array xs: [i64; 10]").is_ok());
    for text in ["array xs: [i64; 11]", "array xs: [i64; 3] 0 big"] {
        assert!(strict.parse(text).unwrap_err().to_string().contains("10 elements"));
    }
}

#[test]
fn a_session_keeps_them_across_different_code() {
    let (xs, ys) = (Array::<i64>::new("xs", 2), Array::<f64>::new("ys", 1));
    let write = program! { 0.5 0 #(ys.put()) 7 1 #(xs.put()) 2 #(xs.at()) }.compile();
    let read = program! { 1 #(xs.at()) 0 #(xs.at()) }.compile();
    let mut session = Session::new();
    session.array(&xs)[0] = 3;
    assert!(matches!(
        session.call(&write, &mut (), ()),
        Err(Fault::OutOfBounds { index: 2, length: 2, .. })
    ));
    assert_eq!(session.call(&read, &mut (), ()), Ok((7, 3)));
    assert_eq!(session.array(&ys), [0.5]);
    session.reset();
    assert_eq!(session.call(&read, &mut (), ()), Ok((0, 0)));
}

#[test]
fn an_import_is_lent_state_that_borrows_and_reads_the_arrays() {
    struct Output<'a>(&'a mut String);
    let say = Code::<Stack![], Stack![]>::import("say");
    let code = Dictionary::new()
        .with("say", say.clone())
        .parse("array s: [i64] = \"hi\" say 111 1 put(s) say")
        .unwrap();
    let (text, mut said) = (code.array::<i64>("s").unwrap(), String::new());
    let mut session = Session::new().with(&say, |output: &mut Output<'_>, arrays, ()| {
        output.0.extend(arrays.get(&text).iter().map(|&byte| char::from(byte as u8)));
    });
    let mut output = Output(&mut said);
    session.run(&code, &mut output, &[]).unwrap();
    session.trace(&code, &mut output, &[], |_| ()).unwrap();
    assert_eq!(output.0, "hihohoho");
    assert!(code.run(&[]).unwrap_err().to_string().contains("`Session`"));
}

#[test]
fn threads_share_nothing() {
    let n = Array::<i64>::new("n", 1);
    let count = program! { 1000 times { 0 #(n.at()) 1 + 0 #(n.put()) } 0 #(n.at()) }.compile();
    std::thread::scope(|threads| {
        for _ in 0..4 {
            threads.spawn(|| (0..50).for_each(|_| assert_eq!(count.call(()), Ok(1000))));
        }
    });
}

#[test]
#[should_panic(expected = "has to be compiled")]
fn a_put_is_not_lost_in_a_program_that_is_called_directly() {
    let xs = Array::<i64>::new("xs", 1);
    program! { 7 0 #(xs.put()) 0 #(xs.at()) }.call(());
}

#[test]
fn commas_need_no_spaces_unless_they_seem_to_group_thousands() {
    let list = |ty: &str, list: &str| format!("array a: [{ty}] = [{list}] len(a) 1 at(a)");
    for (ty, elements, expected) in [
        ("i64", "1,2,3", "3 2"),
        ("i64", "100,200,300", "3 200"),
        ("i64", "1,-2,3, 4,500,\n6,", "6 -2"),
        ("i64", " 100,200, \n300,400, // the last\n", "4 200"),
        ("f64", "1.5,2.5", "2 2.5"),
        ("bool", "true,false", "2 false"),
    ] {
        assert_eq!(results(&list(ty, elements)), expected);
    }
    for (elements, place) in [
        ("1,000", "1,000"),
        ("7, 1,500, 2,250", "1,500,"),
        ("1,500 2,250", "1,500"),
        ("1,500,\t-2,250", "1,500,"),
        ("7\u{a0}1,500", "1,500"),
    ] {
        let text = list("i64", elements);
        let error = text.parse::<DynCode>().unwrap_err();
        assert_eq!((error.kind(), &text[error.span()]), (ErrorKind::InvalidNumber, place));
    }
    assert!(list("f64", "1,5").parse::<DynCode>().is_err());
}

#[test]
fn declarations_and_elements_count_as_they_are_read() {
    let guard = Dictionary::new().with_limits(Limits::new().words(10).elements(100));
    let declarations =
        |count| (0..count).map(|n| format!("array a{n}: [bool; 0] ")).collect::<String>();
    let literal = |count| format!("array a: [i64; 50] array b: [i64] = [{}]", "1,".repeat(count));
    let string = |count| format!("array a: [i64] = \"{}\"", "x".repeat(count));
    assert!([declarations(10), literal(50), string(100)].iter().all(|it| guard.parse(it).is_ok()));
    for text in [declarations(11), declarations(30_000), literal(51), literal(1 << 20), string(101)]
    {
        let refuse = || assert_eq!(guard.parse(&text).unwrap_err().kind(), ErrorKind::TooLarge);
        assert!(allocation_counter::measure(refuse).bytes_max < 10_000);
    }
}

#[test]
fn a_session_frees_the_arrays_of_code_that_has_been_dropped() {
    let script = || "array n: [i64; 1000] 0 at(n) 1 + dup 0 put(n)".parse::<DynCode>().unwrap();
    let (kept, mut session) = (script(), Session::new());
    let memory = allocation_counter::measure(|| {
        for turn in 1..=500 {
            assert_eq!(session.run(&script(), &mut (), &[]), Ok(vec![Value::I64(1)]));
            assert_eq!(session.run(&kept, &mut (), &[]), Ok(vec![Value::I64(turn)]));
        }
    });
    assert!(memory.bytes_max < 100_000, "{memory:?}");
}

#[test]
fn a_table_that_is_only_read_is_built_once() {
    let table = Array::of("table", &[7_i64; 100_000]);
    let look_up = table.at();
    assert_eq!(look_up.call(0), Ok(7));
    let memory = allocation_counter::measure(|| {
        assert_eq!(look_up.call(1), Ok(7));
        assert_eq!(look_up.call_columns(&[5; 40]), Ok(vec![7; 40]));
        assert_eq!(Session::new().call(&look_up, &mut (), 2), Ok(7));
    });
    assert!(memory.bytes_total < 100_000, "{memory:?}");
}

#[test]
fn no_write_reaches_a_later_call_through_a_table_that_was_only_read() {
    let (table, other) = (Array::of("table", &[7_i64]), Array::of("other", &[0_i64]));
    let writes: [&dyn Fn(&mut Session<'_>); 2] =
        [&|session| session.array(&table)[0] = 1, &|session| {
            session.call(&table.put(), &mut (), (1, 0)).unwrap()
        }];
    for write in writes {
        let mut session = Session::new();
        assert_eq!(session.call(&table.at(), &mut (), 0), Ok(7));
        write(&mut session);
        assert_eq!(session.call(&other.at(), &mut (), 0), Ok(0));
        assert_eq!(session.call(&table.at(), &mut (), 0), Ok(1));
        drop(session);
        assert_eq!(table.at().call(0), Ok(7));
    }
}

#[test]
fn an_import_writes_to_arrays_that_the_code_reads_or_does_not_know() {
    let (input, aside) = (Array::of("input", &[1_i64]), Array::<i64>::new("aside", 1));
    let read = Code::<Stack![i64], Stack![]>::import("read");
    let code = DynCode::from(program! { 0 #(input.at()) 5 #read 0 #(input.at()) }.compile());
    let mut session = Session::new().with_mut(&read, |(), arrays, n| {
        arrays.get_mut(&aside)[0] += arrays.get(&input)[0];
        arrays.get_mut(&input)[0] += n;
    });
    assert_eq!(session.run(&code, &mut (), &[]), Ok([1, 6].map(Value::I64).into()));
    assert_eq!(session.trace(&code, &mut (), &[], |_| ()), Ok([6, 11].map(Value::I64).into()));
    assert_eq!(session.array(&aside), [7]);
    drop(session);
    assert_eq!(input.at().call(0), Ok(1));
}

#[test]
fn a_program_that_is_called_directly_agrees_with_its_code_or_panics() {
    type Step = Code<Stack![i64], Stack![i64]>;
    let echo: Step = "array t: [i64; 4] array one: [i64] = [1] def save ( i64 -- ) { 2 put(t) } \
                      save 2 at(t) 0 at(one) +"
        .parse()
        .unwrap();
    let twice = program! { 7 #echo checked { #echo } };
    assert_eq!((twice.call(()), twice.compile().call(())), (9, Ok(9)));

    let sum: Step = "array t: [i64; 2] dup 1 put(t) 0 at(t) + dup 0 put(t)".parse().unwrap();
    assert_eq!(program! { 7 #sum #sum }.compile().call(()), Ok(14));
    let handle = DynCode::from(echo.clone()).array::<i64>("t").unwrap();
    for panic in [
        std::panic::catch_unwind(|| program! { 7 #sum #sum }.call(())),
        std::panic::catch_unwind(|| program! { 2 #echo drop 2 #(handle.at()) }.call(())),
    ] {
        assert!(
            panic.unwrap_err().downcast_ref::<String>().unwrap().contains("has to be compiled")
        );
    }
}
