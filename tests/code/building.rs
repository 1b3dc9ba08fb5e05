//! Making `Code` in Rust.

use typed_stack::paper::compiler::{BSub7, Halt7, rep7};
use typed_stack::{Code, DynCode, Program, Stack, Value, program, stack};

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
