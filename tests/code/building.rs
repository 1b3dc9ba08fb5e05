//! Making `Code` in Rust.

use typed_stack::code::{Array, ErrorKind};
use typed_stack::paper::compiler::{BSub7, Halt7, rep7};
use typed_stack::{Code, DynCode, Program, Stack, Value, names, program, stack};

fn square() -> Program!(i64 -- i64; Copy + Trace + Emit) {
    program! { ( i64 -- i64 ) dup * }
}

#[test]
fn code_splices_at_any_depth_and_inside_blocks() {
    let squared = square().compile();
    let steps = [squared.clone(), program! { ( i64 -- i64 ) 1 + }.compile()];
    let all = steps.iter().fold(program! { ( i64 -- i64 ) }.compile(), |before, step| {
        program! { ( i64 -- i64 ) #before #step }.compile()
    });
    let code = program! {
        ( f64, i64, bool -- f64, i64, bool ) dip { 2 times { #all } } dup if { dip { #squared } }
    };
    assert_eq!(code.compile().call((0.5, 1, true)), Ok((0.5, 25, true)));
    assert_eq!(code.call((0.5, 1, true)), (0.5, 25, true));
    assert_eq!(code.compile().to_string(), code.to_string());
    assert_eq!(all.run(stack!["kept", 3]), Ok(stack!["kept", 10]));
}

#[test]
#[should_panic = "division by zero in `/`"]
fn a_fault_inside_an_uncompiled_program_is_a_panic() {
    let divide = program! { ( i64, i64 -- i64 ) / }.compile();
    program! { 1 0 #divide }.call(());
}

#[test]
fn the_papers_code_converts() {
    assert_eq!(Code::from(rep7(&"(3 - 4) - 5".parse().unwrap())).call(()), Ok(-6));
    assert_eq!(Code::from(BSub7(Halt7())).call((3, 4)), Ok(-1));
}

#[test]
fn a_cast_checks_both_sides_of_the_signature() {
    let code: DynCode = "( i64 -- f64 ) to_f64".parse().unwrap();
    assert_eq!(Code::<Stack![i64], Stack![f64]>::try_from(code.clone()).unwrap().call(2), Ok(2.0));
    assert!(Code::<Stack![f64], Stack![f64]>::try_from(code.clone()).is_err());
    let error = Code::<Stack![i64], Stack![i64]>::try_from(code).unwrap_err();
    assert_eq!(error.to_string(), "the code has the signature ( i64 -- f64 ), not ( i64 -- i64 )");
}

#[test]
fn code_is_shared_between_threads() {
    let code = DynCode::from(square().compile());
    assert_eq!(format!("{code:?}"), "DynCode { ( i64 -- i64 ) dup * }");
    std::thread::scope(|scope| {
        for n in 0..4 {
            let code = &code;
            scope.spawn(move || assert_eq!(code.run(&[n.into()]), Ok(vec![Value::I64(n * n)])));
        }
    });
}

/// The catalogue's example for each word that text has, in the form of its last column.
#[test]
fn the_builder_takes_every_word_that_text_has() {
    use typed_stack::word::*;
    names!(a, b, xs);
    let mut unbuilt: Vec<_> =
        typed_stack_vocabulary::WORDS.iter().filter(|word| word.in_text).collect();
    macro_rules! build {
        ($($word:literal: $parts:tt $leaves:literal;)*) => {$(
            let start = DynCode::builder(&[]).with_array(&Array::of("xs", &[7_i64, 8]));
            let code = start.then($parts).unwrap().finish();
            let left: Vec<_> = code.run(&[]).unwrap().iter().map(Value::to_string).collect();
            assert_eq!((&*left.join(" "), &*crate::results(&code.to_string())), ($leaves, $leaves), "{code}");
            unbuilt.retain(|word| word.text != $word);
        )*};
    }
    build! {
        "dup": (1, Dup) "1 1";
        "drop": (1, 2, Drop) "1";
        "swap": (1, 2, Swap) "2 1";
        "over": (1, 2, Over) "1 2 1";
        "rot": (1, 2, 3, Rot) "2 3 1";
        "nip": (1, 2, Nip) "2";
        "tuck": (1, 2, Tuck) "2 1 2";
        "2dup": (1, 2, TwoDup) "1 2 1 2";
        "2drop": (1, 2, 3, TwoDrop) "1";
        "2swap": (1, 2, 3, 4, TwoSwap) "3 4 1 2";
        "2over": (1, 2, 3, 4, TwoOver) "1 2 3 4 1 2";
        "+": (7, 2, Add) "9";
        "-": (7, 2, Sub) "5";
        "*": (7, 2, Mul) "14";
        "/": (-7, 2, Div) "-3";
        "%": (-7, 2, Rem) "-1";
        "neg": (7, Neg) "-7";
        "abs": (-7, Abs) "7";
        "min": (7, 2, Min::new()) "2";
        "max": (7, 2, Max::new()) "7";
        "sqrt": (9.0, Sqrt) "3.0";
        "floor": (-1.5, Floor) "-2.0";
        "ceil": (-1.5, Ceil) "-1.0";
        "round": (-2.5, Round) "-3.0";
        "trunc": (-1.5, Trunc) "-1.0";
        "sin": (0.0, Sin) "0.0";
        "cos": (0.0, Cos) "1.0";
        "tan": (0.0, Tan) "0.0";
        "exp": (0.0, Exp) "1.0";
        "ln": (1.0, Ln) "0.0";
        "log10": (100.0, Log10) "2.0";
        "pow": (2.0, 3.0, Pow) "8.0";
        "to_f64": (7, ToF64) "7.0";
        "to_i64": (-1.5, ToI64) "-1";
        "==": (1, 2, Eq) "false";
        "!=": (1, 2, Ne) "true";
        "<": (1, 2, Lt) "true";
        "<=": (2, 2, Le) "true";
        ">": (1, 2, Gt) "false";
        ">=": (1, 2, Ge) "false";
        "and": (6, 3, And) "2";
        "or": (true, false, Or) "true";
        "xor": (6, 3, Xor) "5";
        "not": (true, Not) "false";
        "shl": (1, 4, Shl) "16";
        "shr": (-16, 2, Shr) "-4";
        "rotl": (-8, 2, wraparound::Rotl) "-29";
        "rotr": (-29, 2, wraparound::Rotr) "-8";
        "wrapping_add": (7, 2, wraparound::WrappingAdd) "9";
        "wrapping_sub": (7, 2, wraparound::WrappingSub) "5";
        "wrapping_mul": (7, 2, wraparound::WrappingMul) "14";
        "pick": (Lit(1), Push(2), Splice(3), Pick::<2>) "1 2 3 1";
        "roll": (1, 2, 3, Roll::<2>) "2 3 1";
        "bury": (1, 2, 3, Bury::<2>) "3 1 2";
        "if": (false, If(1, 2)) "2";
        "while": (1, While((Dup, 9, Lt), (2, Mul))) "16";
        "times": (1, 3, Times((2, Mul))) "8";
        "loop": (1, Loop((2, Mul, Dup, 9, Gt, If(Break, ())))) "16";
        "dip": (1, 2, Dip::<1, _>(Neg)) "-1 2";
        "shape": (true, 1.5, AssertShape::<Stack![bool, f64]>::new()) "true 1.5";
        "assert": (1, true, Assert("never")) "1";
        "fail": (true, If(1, Fail("never"))) "1";
        "checked": (2, Checked((3, Mul))) "6";
        "let": (1, 2, Let::<Stack![a, b], _>::new((Get::<b, _>::new(), Get::<a, _>::new()))) "2 1";
        "set": (1, Let::<Stack![a], _>::new((2, Set::<a, _>::new(), Get::<a, _>::new()))) "2";
        "move": (1, Let::<Stack![a], _>::new(Move::<a, _>::new())) "1";
        "at": (1, At::<xs, _>::new()) "8";
        "put": (5, 1, Put::<xs, _>::new(), 1, At::<xs, _>::new()) "5";
        "len": (0, Len::<xs, _>::new()) "0 2";
        "break": (1, 9, Times((2, Mul, Dup, 5, Gt, If(Break, ())))) "8";
        "continue": (1, 3, Times((Dup, 1, Gt, If(Continue, ()), 2, Mul))) "2";
        "return": (1, Forever((Neg, Return))) "-1";
    }
    let unbuilt: Vec<_> = unbuilt.iter().map(|word| word.text).collect();
    assert!(unbuilt.is_empty(), "add a line to this test for each of {unbuilt:?}");

    let start = || DynCode::builder(&[]).then(1).unwrap();
    let refusals = [
        start().then((Let::<Stack![a], _>::new(()), Get::<a, _>::new())),
        start().then(At::<xs, _>::new()),
        start().then(Let::<Stack![a], _>::new((Move::<a, _>::new(), Get::<a, _>::new()))),
        start().then((2, Let::<Stack![a, a], _>::new(()))),
        start().then(AssertShape::<Stack![f64]>::new()),
    ];
    use ErrorKind::{Moved, Syntax, TypeMismatch, UnknownWord};
    assert_eq!(
        refusals.map(|it| it.unwrap_err().kind()),
        [UnknownWord, UnknownWord, Moved, Syntax, TypeMismatch]
    );
}
