//! Variables, functions, host calls, dictionaries and checked arithmetic.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex};

use typed_stack::code::{Dictionary, ErrorKind, Function, Type, Var};
use typed_stack::{Code, DynCode, Fault, Stack, Value, program, word};

use crate::results;

type Step = Code<Stack![i64], Stack![i64]>;

#[test]
fn each_call_has_its_own_variables() {
    let n = Var::<i64>::named("n");
    let factorial = Step::recursive("factorial", |again| {
        program! { ( i64 -- i64 ) #(n.set()) #(n.get()) 1 > if { #(n.get()) 1 - #again #(n.get()) * } else { 1 } }.compile()
    });
    assert_eq!(factorial.call(10), Ok(3_628_800));
    assert_eq!(factorial.to_string().parse::<Step>().unwrap().call(10), Ok(3_628_800));
}

#[test]
fn variables_and_functions_of_one_name_stay_apart_in_text() {
    let [a, b] = ["x y", "x y"].map(Var::<i64>::named);
    let [f, g] =
        [1, 2].map(|n| Step::recursive("dup", |_| program! { ( i64 -- i64 ) push(n) + }.compile()));
    let code = program! { 10 #(a.set()) 20 #(b.set()) #(a.get()) #f dup #(b.get()) #g }.compile();
    assert_eq!((code.call(()), &*results(&code.to_string())), (Ok((11, 11, 22)), "11 11 22"));
}

#[test]
fn a_variable_that_may_be_unset_is_an_error() {
    for text in [
        "$x",
        "true if { 1 set($x) } $x",
        "1 times { 1 set($x) } $x",
        "1 set($x) f def f ( -- i64 ) { $x }",
    ] {
        assert_eq!(text.parse::<DynCode>().unwrap_err().kind(), ErrorKind::Unset, "{text}");
    }
    assert_eq!(results("true if { 1 set($x) } else { 2 set($x) } $x"), "1");
    let fault = Var::<f64>::named("rate").get().call(()).unwrap_err();
    assert!(fault.to_string().starts_with("the variable `rate` may be read before it is set"));
}

#[test]
fn calls_burn_fuel_and_a_fault_names_its_function() {
    let endless: DynCode = "a def a ( -- ) { b } def b ( -- ) { a }".parse().unwrap();
    assert_eq!(endless.run_with_fuel(&[], 4).unwrap_err().function(), Some("b"));
    assert!(matches!(endless.run(&[]), Err(Fault::TooDeep { .. })));
    let fault = "0 inverse\ndef inverse ( i64 -- i64 ) { 1 swap / }"
        .parse::<DynCode>()
        .unwrap()
        .run(&[])
        .unwrap_err();
    assert_eq!(
        fault.to_string(),
        "division by zero in `/` at line 2, column 37, in the function `inverse`"
    );
}

#[test]
fn a_call_that_has_to_wait_for_memory_keeps_its_argument() {
    for argument in ["n 1 -", "n 3 xor 3 xor 1 -", "n 1 - 0 max"] {
        let text = format!(
            "5000 1 + sum def sum ( n: i64 -- i64 ) {{ n 0 > if {{ {argument} sum n + }} else {{ 0 }} }}"
        );
        // A new thread has no memory left over from another run.
        assert_eq!(std::thread::spawn(move || results(&text)).join().unwrap(), "12507501");
    }
}

#[test]
fn a_call_without_its_definition_is_a_fault() {
    let declared = Function::declare("later", &[], &[]);
    assert!(matches!(declared.call().run(&[]), Err(Fault::Undefined { .. })));
    assert!(declared.define(program! { 1 }.compile()).is_err());
}

#[test]
fn host_calls_are_neither_folded_nor_dropped() {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let log = seen.clone();
    let note = Code::host("note", move |n: i64| {
        log.lock().unwrap().push(n);
        n
    });
    program! { 1 #note 1 #note 2 #note swap 2drop drop false if { 3 #note drop } }
        .compile()
        .call(())
        .unwrap();
    assert_eq!(*seen.lock().unwrap(), [1, 1, 2]);
}

#[test]
fn a_host_function_may_call_code_or_panic() {
    let inner: Step = "dup 1 + dup * swap /".parse().unwrap();
    let host =
        Code::host("inner", move |n: i64| if n < 0 { panic!("negative") } else { inner.call(n) });
    let outer = program! { ( n: i64 -- i64 ) n 100 * n #host + n + }.compile();
    assert!(catch_unwind(AssertUnwindSafe(|| outer.call(-1))).is_err());
    assert!(outer.call(0).unwrap_err().to_string().starts_with("`inner` failed: division by zero"));
    assert_eq!(outer.call(3), Ok(308));
}

#[test]
fn a_dictionary_supplies_words_inputs_and_checks() {
    let double: Step = "2 *".parse().unwrap();
    let shop = Dictionary::new()
        .with("double", double)
        .with_input("price", Type::I64)
        .with_input("unit count", Type::I64)
        .checked();
    let rule = shop.parse(r#"price "unit count" * double"#).unwrap();
    assert_eq!(rule.input_names().collect::<Vec<_>>(), [Some("price"), Some("unit count")]);
    assert_eq!(rule.run(&[3.into(), 4.into()]), Ok(vec![Value::I64(24)]));
    assert!(matches!(rule.run(&[i64::MAX.into(), 1.into()]), Err(Fault::Overflow { .. })));
    assert_eq!(shop.parse(&rule.to_string()).unwrap().to_string(), rule.to_string());
    for (text, hint) in [
        ("1 duoble", "`double`?"),
        ("1 let(total) totl", "`total`?"),
        ("( f64 -- ) drop", "differs from the inputs"),
    ] {
        assert!(shop.parse(text).unwrap_err().to_string().contains(hint), "{text}");
    }
    let named: DynCode = "( i64 -- half: i64, bool ) true".parse().unwrap();
    assert_eq!(named.output_names().collect::<Vec<_>>(), [Some("half"), None]);
}

#[test]
fn checked_reaches_into_what_is_spliced_on_every_engine() {
    let times = program! { ( i64, i64 -- i64 ) * };
    let (code, big) = (times.compile(), (5_000_000_000, 2_000_000_000));
    assert!(code.call(big).unwrap() < 0);
    assert!(matches!(
        program! { ( i64, i64 -- i64 ) checked { #code } }.compile().call(big),
        Err(Fault::Overflow { .. })
    ));
    assert!(catch_unwind(|| program! { ( i64, i64 -- i64 ) checked { #code } }.call(big)).is_err());
    let panic =
        catch_unwind(|| program! { ( i64, i64 -- i64 ) checked { #times } }.call(big)).unwrap_err();
    assert!(panic.downcast_ref::<String>().unwrap().starts_with("overflow: the result of `*`"));
    assert!(catch_unwind(|| program! { checked { 3_u8 7 shl } }.call(())).is_err());
    assert!(catch_unwind(|| program! { checked { 1e19 to_i64 } }.call(())).is_err());
}

#[test]
fn text_can_fail_on_purpose() {
    let fault =
        r#"false assert("no \"credit\"\n")"#.parse::<DynCode>().unwrap().run(&[]).unwrap_err();
    assert_eq!(
        fault.to_string(),
        r#"assertion failed: no "credit" , in `assert` at line 1, column 7"#
    );
}

#[test]
fn the_builder_has_loops_and_the_verifiers_errors() -> Result<(), Box<dyn std::error::Error>> {
    let doubled =
        DynCode::builder(&[Type::I64]).then(3)?.times(|body| body.then(2)?.then(word::Mul))?;
    assert_eq!(doubled.finish().to_string(), "( i64 -- i64 ) 3 times { 2 * }");
    let error = DynCode::builder(&[Type::Bool]).branch(|yes| yes.then(1), Ok).unwrap_err();
    assert_eq!(
        (error.kind(), error.expected()),
        (ErrorKind::BranchMismatch, Some(&[Some(Type::I64)][..]))
    );
    Ok(())
}

#[test]
fn a_name_hides_a_word_but_not_in_what_is_spliced() {
    let square = program! { ( i64 -- i64 ) dup * }.compile();
    let code = program! { ( dup: i64 -- i64 ) dup 1 + #square dup + }.compile();
    assert_eq!([code.call(2), code.to_string().parse::<Step>().unwrap().call(2)], [Ok(11), Ok(11)]);
}

#[cfg(feature = "serde")]
#[test]
fn serde_stores_code_as_verified_text_and_values_as_themselves() {
    let stored = serde_json::to_string(&(
        program! { ( n: i64 -- i64 ) n n * }.compile(),
        [Value::I64(1), 1.0.into(), true.into()],
    ))
    .unwrap();
    assert_eq!(stored, r#"["( n: i64 -- i64 ) n n *",[1,1.0,true]]"#);
    let (code, values): (Step, Vec<Value>) = serde_json::from_str(&stored).unwrap();
    assert_eq!((code.call(7), values), (Ok(49), vec![Value::I64(1), 1.0.into(), true.into()]));
    assert!(
        serde_json::from_str::<Step>(r#""+""#)
            .unwrap_err()
            .to_string()
            .starts_with("stack underflow")
    );
    assert!(serde_json::from_str::<Value>("9223372036854775808").is_err());
}

#[test]
fn a_fault_lists_the_calls_under_way() {
    let code: DynCode = "( i64 -- i64 ) done\ndown
        def done ( -- ) { }
        def down ( n: i64 -- i64 ) { n 1 > if { n 1 - down } else { 1 n / } }"
        .parse()
        .unwrap();
    for (n, fuel, lines) in [(0, 9, &[2][..]), (9, 4, &[4, 4, 2]), (9, 2, &[2]), (9, 1, &[])] {
        let args = [Value::I64(n)];
        for outcome in [code.run_with_fuel(&args, fuel), code.trace_with_fuel(&args, fuel, |_| ())]
        {
            let fault = outcome.unwrap_err();
            let calls: Vec<_> =
                fault.calls().map(|(name, site)| (name, site.line().unwrap())).collect();
            assert_eq!(calls, lines.iter().map(|&line| ("down", line)).collect::<Vec<_>>());
        }
    }
    let too_deep = code.run(&[Value::I64(1 << 20)]).unwrap_err();
    assert_eq!(too_deep.calls().len(), typed_stack::code::MAX_CALLS);
    assert!(format!("{too_deep:?}").len() < 300);
    let shown = format!("{too_deep:#}");
    assert!(
        shown.ends_with("`down` was called by `call` at line 4, column 55\n  and 131062 more"),
        "{shown}"
    );
    assert_eq!((shown.lines().count(), too_deep.to_string().lines().count()), (12, 1));
}
