//! The optimizing machine against the reference interpreter, and its faults.

use proptest::prelude::*;
use typed_stack::code::Type;
use typed_stack::{Code, DynCode, Fault, Stack, Value, program};

use crate::reference::Failure;
use crate::{random, results, seeded};

const FUEL: u64 = 60;

/// As text, in which NaN equals NaN and 0.0 differs from -0.0.
fn comparable(outcome: Result<Vec<Value>, Fault>) -> String {
    let failure = |fault| match fault {
        Fault::DivisionByZero { at, .. } => (Failure::Zero, at.index()),
        Fault::DivisionOverflow { at, .. } => (Failure::Overflow, at.index()),
        Fault::Overflow { at, .. } => (Failure::Checked, at.index()),
        Fault::Assertion { at, .. } => (Failure::Assertion, at.index()),
        Fault::OutOfBounds { at, .. } => (Failure::Bounds, at.index()),
        Fault::Host { at, .. } => (Failure::Host, at.index()),
        Fault::OutOfFuel { at, .. } => (Failure::Fuel, at.index()),
        other => panic!("{other}"),
    };
    format!("{:?}", outcome.map_err(failure))
}

proptest! {
    #![proptest_config(seeded::cases(3000))]

    #[test]
    fn the_machine_and_the_tracer_agree_with_the_reference(case in random::programs()) {
        let (code, (outcome, fuel_left, log), mut fuel) = (case.code(), case.expected(FUEL), FUEL);
        // On a new thread, calls have to make room for themselves.
        let run = || comparable(code.run_with_fuel(&case.args, FUEL));
        let cold = std::thread::scope(|scope| scope.spawn(run).join().unwrap());

        let expected = (format!("{outcome:?}"), log);
        random::LOG.take();
        prop_assert_eq!(&(comparable(code.run_metered(&case.args, &mut fuel)), random::LOG.take()), &expected);
        prop_assert_eq!((fuel, &cold), (fuel_left, &expected.0));
        prop_assert_eq!(&(comparable(code.trace_with_fuel(&case.args, FUEL, |_| {})), random::LOG.take()), &expected);
        // The faults are equal only if they list the same calls.
        prop_assert_eq!(code.run_with_fuel(&case.args, FUEL).err(), code.trace_with_fuel(&case.args, FUEL, |_| {}).err());
    }
}

/// The machine has an instruction for many pairs of operators. The tracer has none.
#[test]
fn every_pair_of_operators_agrees_with_the_tracer() {
    let integers =
        [[7, -3, 2, 9], [0, 5, 0, -1], [i64::MIN, -1, 6, 6]].map(|ns| ns.map(Value::I64));
    let floats = [[1.5, -3.0, 2.0, 9.0], [0.0, f64::NAN, -0.0, 0.0]].map(|xs| xs.map(Value::F64));
    let operators: Vec<_> =
        "+ - * / % min max and or xor shl shr == != < <= > >=".split(' ').collect();
    let mut compared = 0;
    for (f, g) in operators.iter().flat_map(|f| operators.iter().map(move |g| (f, g))) {
        let bodies = [
            format!("{f} {g}"),
            format!("{f} swap {g}"),
            format!("max tuck {f} {g}"),
            format!("max dup pick(2) {f} {g}"),
            format!("{f} dip {{ {f} }} {g}"),
            format!("{f} dip {{ {g} }}"),
            format!("{f} dup rot {g}"),
            format!("2 times {{ over {f} }} {g}"),
            format!("2over {f} bury(2) {g} if {{ drop 1 times {{ }} }} else {{ nip }}"),
            format!("{f} dup rot {g} if {{ swap }}"),
            format!("{f} bury(2) {g} and if {{ 1 }} else {{ 2 }}"),
            format!("while {{ 2over 2over {f} bury(2) {g} and }} do {{ roll(3) }}"),
            format!("let(a, b, c, d) a b {f} dup * c d {g} a c {f} d b {g} set(a) a"),
        ];
        for (body, args) in
            bodies.iter().flat_map(|b| integers.iter().chain(&floats).map(move |a| (b, a)))
        {
            let inputs = format!("{} ", args[0].ty()).repeat(4);
            let pushes = args.map(|arg| arg.to_string()).join(" ");
            let Ok(folded) = format!("{pushes} {body}").parse::<DynCode>() else { continue };
            let outputs: String = folded.outputs().iter().map(|ty| format!("{ty} ")).collect();
            let code: DynCode = format!("({inputs}-- {outputs}) {body}").parse().unwrap();
            let traced = code.trace_with_fuel(args, 5, |_| {});
            assert_eq!(comparable(code.run_with_fuel(args, 5)), comparable(traced), "{code}");
            compared += 1;
        }
    }
    assert!(compared > 5000);
}

#[test]
fn long_runs_keep_count_of_fuel_and_do_not_overflow_the_call_stack() {
    let skips = "dup 0 < if { 3 / } ".repeat(20_000);
    let text = format!("{} {skips} 100_000 times {{ 1 + }}", "dup 2 * swap - ".repeat(20_000));
    let code: Code<Stack![i64], Stack![i64]> = text.parse().unwrap();
    assert_eq!(
        [100_000, 99_999].map(|fuel| code.call_with_fuel(5, fuel).ok()),
        [Some(100_005), None]
    );
}

#[test]
fn arithmetic_is_webassemblys() {
    for (text, expected) in [
        ("9223372036854775807 1 +", "-9223372036854775808"),
        ("-9223372036854775808 -1 %", "0"),
        ("-7 2 / -7 2 %", "-3 -1"),
        ("1 65 shl -8 65 shr", "2 -4"),
        ("0.0 -0.0 min -0.0 0.0 max 1.0 nan min", "-0.0 0.0 nan"),
        ("nan to_i64 -inf to_i64", "0 -9223372036854775808"),
        ("5 -3 times { 1 + }", "5"),
    ] {
        assert_eq!(results(text), expected, "{text}");
    }
}

#[test]
fn division_by_a_power_of_two_truncates() {
    for divisor in [1, 2, 8, 1 << 62] {
        let code =
            program! { ( i64 -- i64, i64 ) dup push(divisor) / swap push(divisor) % }.compile();
        for n in [i64::MIN, i64::MIN + 1, -9, -8, -1, 0, 7, 8, i64::MAX] {
            assert_eq!(code.call(n), Ok((n / divisor, n % divisor)));
        }
    }
}

#[test]
fn every_size_of_frame_and_any_number_of_constants_work() {
    for count in [5, 95, 97, 150, 155, 156, 157, 158, 256, 3000_i64] {
        let pushes: String = (1..=count).map(|n| format!("dup {n} * swap ")).collect();
        let text = format!("{pushes} 1 times {{ }} {}", "+ ".repeat(count as usize));
        let code: Code<Stack![i64], Stack![i64]> = text.parse().unwrap();
        assert_eq!(code.call(2), Ok(count * (count + 1) + 2));
    }
}

#[test]
fn a_fault_says_which_word_failed() {
    let parsed: Code<Stack![i64], Stack![i64]> = "8 2 /\n  swap %".parse().unwrap();
    let fault = parsed.call(0).unwrap_err();
    assert_eq!(fault.to_string(), "division by zero in `%` at line 2, column 8");
    let site = fault.site().unwrap();
    assert_eq!((site.word(), site.index(), site.line(), site.column()), ("%", 4, Some(2), Some(8)));

    let spliced = program! { ( i64 -- ) 1 - #parsed drop }.compile();
    assert_eq!(
        spliced.call(1).unwrap_err().to_string(),
        "division by zero in `%`, word 7 of the code"
    );
    let overflow = program! { ( i64 -- i64 ) -1 / }.compile().call(i64::MIN);
    assert!(matches!(overflow, Err(Fault::DivisionOverflow { .. })));
}

#[test]
fn each_turn_of_any_loop_burns_one_unit_of_fuel() {
    let nested = program! { ( -- i64 ) 0 3 times { 4 times { 1 + } } }.compile();
    assert_eq!(nested.call_with_fuel((), 15), Ok(12));
    assert_eq!(nested.call_with_fuel((), 14).unwrap_err().site().unwrap().index(), 4);
    let empty: DynCode = "9223372036854775807 times { }".parse().unwrap();
    assert!(matches!(empty.run_with_fuel(&[], 1000), Err(Fault::OutOfFuel { .. })));
}

#[test]
fn arguments_are_checked() {
    let code: DynCode = "( i64 f64 -- ) 2drop".parse().unwrap();
    let fault = code.run(&[Value::I64(1)]).unwrap_err();
    assert_eq!(fault.to_string(), "wrong arguments: the code takes [i64, f64] but is given [i64]");
    assert!(code.run(&[Value::F64(1.0), Value::I64(1)]).is_err());
    assert_eq!(code.inputs(), [Type::I64, Type::F64]);
}

#[test]
fn a_call_allocates_nothing() {
    let gcd: Code<Stack![i64, i64], Stack![i64]> =
        "while { dup 0 != } do { tuck % } drop".parse().unwrap();
    let deep: Code<Stack![], Stack![i64]> = ("1 ".repeat(100) + &"+ ".repeat(99)).parse().unwrap();
    let allocations = allocation_counter::measure(|| {
        assert_eq!((gcd.call((12, 18)), deep.call(())), (Ok(6), Ok(100)));
    });
    assert_eq!(allocations.count_total, 0);
}

#[test]
fn a_trace_has_the_same_steps_as_a_programs() {
    let program = program! {
        ( i64 -- i64, f64 )
        1.5 dip { 2 times { dup 4 < if { 2 * } else { neg } } while { dup 0 < } do { 3 + } }
    };
    let (mut expected, mut steps) = (Vec::new(), Vec::new());
    assert_eq!(program.trace(2, |step| expected.push(step.to_string())), (2, 1.5));
    let code = DynCode::from(program.compile());
    code.trace(&[Value::I64(2)], |step| steps.push(step.to_string())).unwrap();
    assert_eq!(steps, expected);
}

/// An access shares an instruction with the branch or the step after it. The tracer has no such pairs.
#[test]
fn accesses_beside_other_words_agree_with_the_tracer() {
    let arrays = "array i64s: [i64] = [3, 1, 2] array f64s: [f64] = [2.0, nan, 0.5] \
                  array bools: [bool] = [true, true, false]";
    let mut compared = 0;
    for (ty, x) in [("i64", "2"), ("f64", "1.0"), ("bool", "true")] {
        for (index, g) in ["i", "i 1 -", "i i +"].iter().flat_map(|index| {
            "+ - * min max xor == != < <= > >=".split(' ').map(move |g| (index, g))
        }) {
            let (at, put) = (format!("{index} at({ty}s)"), format!("{index} put({ty}s)"));
            for body in [
                format!("{at} {x} {g} if {{ 7 i / set(i) }}"),
                format!("while {{ {at} {x} {g} }} do {{ i 1 + set(i) }}"),
                format!("while {{ {at} dup {x} {g} }} do {{ {put} i 1 - set(i) }} drop"),
                format!("2 times {{ {x} {put} 2 i {g} set(i) }}"),
                format!("{x} {at} {g} {put}"),
                format!("0 at({ty}s) {x} {g} {put}"),
            ] {
                let all = format!("0 at({ty}s) 1 at({ty}s) 2 at({ty}s)");
                let text = format!("{arrays} ( i: i64 -- i64, {ty}, {ty}, {ty} ) {body} i {all}");
                let Ok(code) = text.parse::<DynCode>() else { continue };
                for args in (-1..4).map(|i| [Value::I64(i)]) {
                    let traced = code.trace_with_fuel(&args, 5, |_| {});
                    assert_eq!(
                        comparable(code.run_with_fuel(&args, 5)),
                        comparable(traced),
                        "{code}"
                    );
                    compared += 1;
                }
            }
        }
    }
    assert!(compared > 900, "{compared}");
}

/// One handler runs all the turns of such a loop, so it has its own ways to fault, to pause and to burn fuel.
#[test]
fn tight_loops_agree_with_the_tracer() {
    let mut bodies = Vec::new();
    for test in ["<", "<=", ">", ">=", "!="] {
        for (ty, x) in [("i64", "7"), ("f64", "7.0"), ("bool", "true")] {
            let fill = format!("while {{ i n {test} }} do {{ {x} i put(xs) i 3 + set(i) }}");
            bodies.push((ty, fill));
        }
        for (ty, x, step) in
            [("i64", "7", "-"), ("i64", "7", "+"), ("f64", "7.0", "-"), ("f64", "7.0", "+")]
        {
            let (stop, turn) = (format!("{x} n put(xs)"), format!("i put(xs) i 1 {step} set(i)"));
            for condition in [format!("dup {x} {test}"), format!("{x} over {test}")] {
                let shift =
                    format!("while {{ i 1 {step} at(xs) {condition} }} do {{ {turn} }} drop");
                bodies.push((ty, format!("{stop} {shift}")));
            }
        }
    }
    for (ty, body) in bodies {
        let results = format!("i64, {ty}, {ty}");
        let text = format!(
            "array xs: [{ty}; 900] ( i: i64, n: i64 -- {results} ) {body} i 1 * n at(xs) 6 at(xs)"
        );
        let code: DynCode = text.parse().unwrap();
        for args in [[0, 899], [899, 0], [900, 5], [-1, 5], [5, 2], [3, 2000]] {
            for fuel in [0, 2, 299, 300, 897, 898, 1000] {
                let args = args.map(Value::I64);
                let traced = code.trace_with_fuel(&args, fuel, |_| {});
                assert_eq!(
                    comparable(code.run_with_fuel(&args, fuel)),
                    comparable(traced),
                    "{code} {args:?}"
                );
            }
        }
    }
}
