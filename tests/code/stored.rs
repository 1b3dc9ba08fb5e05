//! Stored code means the same when it is read.

use proptest::prelude::*;
use typed_stack::code::{Array, Dictionary, Function, Limits, Session, Type, Var};
use typed_stack::{Code, DynCode, Stack, Value, program};

use crate::dictionaries::{self, Effects, Host};
use crate::{results, seeded};

fn effects(code: &DynCode, host: &Host, cells: [i64; 2]) -> Effects {
    let mut session = Session::new();
    host.arrays.iter().zip(cells).for_each(|(array, cell)| session.array(array)[0] = cell);
    let [Value::I64(result)] = session.run(code, &mut (), &[]).unwrap()[..] else {
        panic!("{code}")
    };
    let cells = host.arrays.each_ref().map(|array| session.array(array)[0]);
    Effects { result, cells, log: std::mem::take(&mut host.log.lock().unwrap()) }
}

proptest! {
    #![proptest_config(seeded::cases(600))]

    #[test]
    fn a_dictionary_reads_back_what_it_has_lent(case in dictionaries::cases()) {
        let host = Host::new();
        let dictionary = case.dictionary(&host);
        let code = dictionary.parse(&case.text()).unwrap();
        let stored = code.to_string();
        let reread = dictionary.parse(&stored).unwrap_or_else(|error| panic!("{error}\n{stored}"));
        for code in [&code, &reread] {
            prop_assert_eq!(effects(code, &host, [5, 70]), case.expected([5, 70]), "{}", stored);
        }
        prop_assert_eq!(&reread.to_string(), &stored);
        prop_assert_eq!(reread.trace(&[], |_| ()), Ok(vec![case.expected([0, 0]).result.into()]));
        host.log.lock().unwrap().clear();
        #[cfg(feature = "serde")]
        prop_assert_eq!(serde_json::to_value(&code).unwrap(), serde_json::Value::from(&*stored));

        // Without the dictionary, the text is refused or works on fresh copies.
        if let Ok(alone) = stored.parse::<DynCode>() {
            let expected = case.expected([0, 0]);
            prop_assert_eq!((alone.run(&[]), vec![]), (Ok(vec![expected.result.into()]), expected.log));
            // What it prints keeps the marks, but it cannot know which built-in words are hidden.
            if case.hides_a_built_in_word() {
                return Ok(());
            }
            let again = dictionary.clone().with_limits(Limits::new()).parse(&alone.to_string()).unwrap();
            prop_assert_eq!(effects(&again, &host, [5, 70]), case.expected([5, 70]), "{}", alone);
        }
    }
}

#[test]
fn stored_text_has_no_more_access_than_the_dictionary_gives() {
    let prices = Array::of("prices", &[4_i64, 9]);
    let shop = Dictionary::new().with("price", prices.at());
    let stored = shop.parse("1 price").unwrap().to_string();
    assert_eq!(stored, "( -- i64 ) array prices: lent [i64] = [4, 9] 1 lent(price) { at(prices) }");
    assert_eq!(results(&stored), "9");

    let error = shop.parse(&format!("{stored} 0 1 put(prices)")).unwrap_err();
    assert!(error.to_string().starts_with("the array `prices` is lent"), "{error}");
    let mut session = Session::new();
    let own = shop.parse("array prices: [i64; 2] 7 1 put(prices) 1 price").unwrap();
    assert_eq!(session.run(&own, &mut (), &[]), Ok(vec![Value::I64(9)]));
}

#[test]
fn a_dictionary_that_has_only_some_of_the_words_refuses_the_text() {
    let cell = Array::<i64>::new("cell", 1);
    let reading = Dictionary::new().with("get", cell.at());
    let stored =
        reading.clone().with("store", cell.put()).parse("7 0 store 0 get").unwrap().to_string();
    let error = reading.parse(&stored).unwrap_err();
    assert_eq!(&stored[error.span()], "lent(store)");
}

#[test]
fn code_that_also_uses_a_lent_array_directly_keeps_its_meaning_or_has_no_text() {
    let (cell, same) = (Array::<i64>::new("cell", 1), Code::host("same", |n: i64| n));
    let logged = program! { ( i64 -- i64 ) #(cell.at()) #same }.compile();
    let words = Dictionary::new().with("get", cell.at()).with("get_logged", logged);
    let reread = |text| {
        let rule = words.parse_as::<Stack![], Stack![i64]>(text).unwrap();
        let stored = program! { 7 0 #(cell.put()) #rule }.compile().to_string();
        words.parse(&stored).ok().map(|code| code.run(&[]).unwrap())
    };
    assert_eq!([reread("0 get"), reread("0 get_logged")], [Some(vec![Value::I64(7)]), None]);
}

#[test]
fn a_word_that_calls_the_host_shares_its_variable() {
    let (v, same) = (Var::<i64>::named("v"), Code::host("same", |n: i64| n));
    let logged = program! { ( i64 -- ) #same #(v.set()) }.compile();
    let words = Dictionary::new().with("store_logged", logged).with("load", v.get());
    let code = words.parse("2 store_logged load").unwrap();
    assert_eq!(code.to_string(), "( -- i64 ) 2 store_logged lent(load) { $v }");
    assert!(words.clone().with_limits(Limits::new().words(2)).parse("2 store_logged").is_ok());
    let mut steps = Vec::new();
    assert_eq!(code.trace(&[], |step| steps.push(step.to_string())), Ok(vec![Value::I64(2)]));
    assert_eq!(steps, ["2 → [2]", "same → [2]", "set($v) → []", "store_logged → []", "$v → [2]"]);
}

#[test]
fn no_word_of_the_host_comes_back_as_a_built_in_one() {
    for name in ["round", "Round", "dup"] {
        let host = Code::host(name, f64::round_ties_even);
        let undefined = Function::declare(name, &[Type::F64], &[Type::F64]).call();
        let spliced = program! { ( f64 -- f64 ) #host }.to_string();
        for text in [host.to_string(), undefined.to_string(), spliced] {
            assert!(
                text.parse::<DynCode>().unwrap_err().to_string().contains("unknown word"),
                "{text}"
            );
            let reread = Dictionary::new().with(name, host.clone()).parse(&text).unwrap();
            assert_eq!(reread.run(&[2.5.into()]), Ok(vec![Value::F64(2.0)]));
        }
    }
}

#[test]
fn text_that_stands_for_its_code_says_that_it_is_checked() {
    let strict = Dictionary::new().checked().with_limits(Limits::new().words(2));
    let stored = strict.parse("-9223372036854775808 neg").unwrap().to_string();
    assert!(strict.parse(&stored).is_ok() && stored.parse::<DynCode>().unwrap().run(&[]).is_err());
}

/// Each line of the file has a text that version 3 printed, and what it gave there. It is never edited.
#[test]
fn text_of_version_3_still_opens() {
    let prices = Array::of("prices", &[4_i64, 9]);
    let dictionary = crate::random::dictionary()
        .with("price", prices.at())
        .with("round", Code::host("round", f64::round_ties_even))
        .with(
            "logged",
            program! { ( i64 -- i64 ) #(Code::host("inner", |n: i64| n)) 1 + }.compile(),
        );
    let lines = include_str!("version_3.tsv").lines();
    assert!(lines.clone().count() > 40);
    for line in lines {
        let [text, args, expected] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let args: Vec<Value> = args.split_whitespace().map(|arg| arg.parse().unwrap()).collect();
        let code = dictionary.parse(text).unwrap_or_else(|error| panic!("{error}"));
        let outcome = code.run_with_fuel(&args, 60).map_err(|fault| fault.to_string());
        assert_eq!(format!("{outcome:?}"), expected, "{text}");
    }
}

#[cfg(feature = "serde")]
#[test]
fn serde_refuses_to_write_what_it_could_not_read() {
    let mut escaped = None;
    drop(Code::<Stack![], Stack![]>::block(|exit| {
        escaped.insert(program! { ( -- ) #exit }.compile()).clone()
    }));
    for (code, cause) in [
        (Var::<i64>::new().get().into(), "read before it is set"),
        (Function::declare("f", &[], &[]).call(), "does not define it"),
        (escaped.unwrap().into(), "outside its `Code::block`"),
        (Array::<bool>::new("huge", usize::MAX).len().into(), "too large"),
    ] {
        let error = serde_json::to_string::<DynCode>(&code).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    let host = serde_json::to_string(&Code::host("round", f64::round_ties_even)).unwrap();
    assert!(serde_json::from_str::<DynCode>(&host).is_err());
}

#[cfg(feature = "serde")]
#[test]
fn json_keeps_every_kind_of_float() {
    let values = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, -0.0, 1e300].map(Value::F64);
    let json = serde_json::to_string(&values).unwrap();
    assert!(json.starts_with(r#"["nan","inf","-inf",-0.0,"#), "{json}");
    let reread: Vec<Value> = serde_json::from_str(&json).unwrap();
    assert_eq!(format!("{reread:?}"), format!("{values:?}"));
    assert!(serde_json::from_str::<Value>(r#""1""#).is_err());
}

#[test]
fn text_of_version_3_that_moves_a_name_on_each_turn_opens_and_copies() {
    let inner = "'b: { 1 let(x) loop { move(x) drop break 'b } }";
    for (body, expected) in [
        (format!("3 times {{ move(a) + {inner} }}"), 15),
        (format!("3 times {{ move(a) + {inner} nothing }} a +"), 20),
        (format!("3 times {{ a 1 + set(a) move(a) + {inner} continue }}"), 21),
        (format!("while {{ dup move(a) < {inner} }} do {{ 2 + }}"), 6),
        (format!("'out: {{ move(a) + {inner} }}"), 5),
    ] {
        let text = format!("def nothing ( -- ) {{ }} 5 let(a) 0 {body}");
        let code: DynCode = text.parse().unwrap_or_else(|error| panic!("{error}"));
        let expected = Ok(vec![Value::I64(expected)]);
        assert_eq!(code.run(&[]), expected, "{text}");
        assert_eq!(code.trace(&[], |_| ()), expected, "{text}");
        assert_eq!(code.to_string().parse::<DynCode>().unwrap().run(&[]), expected, "{text}");
    }
}
