//! Small text never costs much memory, and a host can ask for less still.

use typed_stack::code::{Dictionary, ErrorKind, Limits, MAX_CALLS};
use typed_stack::{Code, DynCode, Fault, Stack, Value, program};

const MEGABYTE: u64 = 1 << 20;

fn peak_bytes(work: impl FnOnce()) -> u64 {
    allocation_counter::measure(work).bytes_max
}

#[test]
fn far_moves_take_memory_for_their_words_alone() {
    let names: String = (0..3000).map(|n| format!("1 let(n{n}) ")).collect();
    for text in [
        "1 ".repeat(16_385) + &"roll(16384) 0 times{}".repeat(2047),
        "1 ".repeat(16_384) + &"dip(16384){0 times{}}0 times{}".repeat(2047),
        "1 1. ".repeat(8193) + &"roll(16384)".repeat(2047),
        "1 1. ".repeat(8193) + &"bury(16384) true if{}".repeat(2047),
        names + &"n0 0 > if{n1 set(n0)}".repeat(2500),
        format!(
            "def f({0}--{0}){{}}{1}{2}",
            "i64 ".repeat(1000),
            "1 ".repeat(1000),
            "f ".repeat(16_000)
        ),
    ] {
        let peak = peak_bytes(|| drop(text.parse::<DynCode>().unwrap().run(&[]).unwrap()));
        assert!(
            text.len() < 100_000 && peak < 20 * MEGABYTE,
            "{peak} bytes for {}",
            &text[text.len() - 40..]
        );
    }
    let peak = peak_bytes(|| {
        assert!(format!("{:?}", "pick(16777216)".parse::<DynCode>().unwrap_err()).len() < 300)
    });
    assert!(peak < MEGABYTE);
}

#[cfg(feature = "wasm")]
#[test]
fn a_module_is_refused_before_it_grows_large() {
    let code: DynCode =
        ("1 ".repeat(16_385) + &"roll(16384) 0 times{}".repeat(2047) + &"+ ".repeat(16_384))
            .parse()
            .unwrap();
    assert!(peak_bytes(|| assert!(code.to_wasm("f").is_err())) < 40 * MEGABYTE);
}

/// docs/text.md states the bound.
#[test]
fn no_shape_takes_more_than_the_stated_bytes_a_word() {
    const COUNT: usize = 4100;
    let deep = "1 1. ".repeat(500);
    let mut worst = 0;
    for (lead, opener, closer, words) in [
        ("", "1 ", "", 1),
        ("1 ", "1 / ", "", 2),
        ("", "while{true}do{", "}", 2),
        ("", "while{", "true}do{}", 2),
        ("", "1 times{", "}", 2),
        ("", "true if{", "}", 2),
        ("", "dip(0){", "}", 1),
        ("", "#{", "}", 1),
        ("", "1 let(a) ", "", 2),
        ("", "true assert ", "", 2),
        ("def f(--){} ", "f ", "", 1),
        (&deep, "roll(12) 0 times{} ", "", 3),
        (&deep, "dip(12){0 times{}} ", "", 3),
        (&deep, "dip(777){}", "", 1),
        (&deep, "roll(12) while{false}do{} ", "", 3),
        (&deep, "roll(777) 0 times{", "}bury(777) ", 4),
        (&deep, "2swap 2swap 2over 0 times{} 2drop ", "", 6),
    ] {
        let text = format!("{lead}{}{}", opener.repeat(COUNT), closer.repeat(COUNT));
        let each = peak_bytes(|| drop(text.parse::<DynCode>().unwrap())) / (COUNT * words) as u64;
        println!("{each:>6} {opener}");
        worst = worst.max(each);
    }
    assert!((800..1600).contains(&worst), "{worst}");
}

#[test]
fn each_limit_stops_at_its_word() {
    for (limits, accepted, refused, word) in [
        (Limits::new().words(3), "1 2 +", "1 2 + neg", "neg"),
        (Limits::new().words(3), "def f(--){1 drop}", "def f(--){1 drop} f", "f"),
        (Limits::new().depth(2), "1 let(a) 2", "1 let(a) 2 dip{ 3 }", "3"),
        (Limits::new().nesting(1), "1 times{} 1 times{}", "1 times{ true if{} }", "if"),
        (Limits::new().moves(3), "1 2 3 roll(2) bury(1)", "1 2 3 roll(2) bury(2)", "bury(2)"),
    ] {
        let dictionary = Dictionary::new().with_limits(limits);
        assert!(dictionary.parse(accepted).is_ok(), "{accepted}");
        let error = dictionary.parse(refused).unwrap_err();
        assert_eq!((error.kind(), &refused[error.span()]), (ErrorKind::TooLarge, word));
    }
}

/// `.ci/run` runs this in the profile of a build-dependency too.
#[test]
fn a_run_fits_in_a_small_native_stack() {
    let long =
        format!("{} 10_000 times {{ 1 + }}", "dup 2 * swap - dup 0 < if { 3 / } ".repeat(2000));
    let long: Code<Stack![i64], Stack![i64]> = long.parse().unwrap();
    let deep: DynCode =
        "( i64 -- i64 ) f def f ( n: i64 -- i64 ) { n 1 > if { n 1 - f 1 + } else { 1 } }"
            .parse()
            .unwrap();
    let runs = move || {
        let most = MAX_CALLS as i64;
        assert_eq!(
            (long.call(5), deep.run(&[most.into()])),
            (Ok(10_005), Ok(vec![Value::I64(most)]))
        );
        assert!(matches!(deep.run(&[(most + 1).into()]), Err(Fault::TooDeep { .. })));
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(runs).unwrap().join().unwrap();
}

#[test]
fn exits_over_a_growing_stack_take_memory_for_their_words_alone() {
    const EXITS: i64 = 3000;
    let code = Code::<Stack![i64], Stack![i64]>::block(|exit| {
        (0..EXITS).fold(program! { ( i64 -- i64 ) }.compile(), |inner, _| {
            program! { ( i64 -- i64 ) dup 0 == if { #exit } dup 1 - #inner + }.compile()
        })
    });
    assert!(peak_bytes(|| assert_eq!(code.call(EXITS - 1), Ok(0))) < 20 * MEGABYTE);
    let reread: Code<Stack![i64], Stack![i64]> = code.to_string().parse().unwrap();
    assert_eq!([reread.call(100), reread.call(EXITS)], [Ok(0), Ok(EXITS * (EXITS + 1) / 2)]);
}

#[test]
fn a_trace_does_not_copy_a_large_frame_for_each_call() {
    let text = format!("def f ( -- ) {{ }} {} 5000 times {{ f }}", "1 ".repeat(5000));
    let code: DynCode = text.parse().unwrap();
    let trace = || assert_eq!(code.trace(&[], |_| ()), Ok(vec![Value::I64(1); 5000]));
    assert!(allocation_counter::measure(trace).bytes_total < 20 * MEGABYTE);
}
