//! What whole contracts need: halting, shared code, checked words, deployment and reach.

#[allow(dead_code, reason = "the other suite uses the rest")]
mod support;

use revm_interpreter::InstructionResult::{Revert, Stop};
use support::run;
use typed_stack::assembly::{Assembly, AssemblyErrorKind, Instruction};
use typed_stack::{Stack, program};
use typed_stack_evm::{Evm, U256, init_code, op};

fn bytes<In, Out>(code: Assembly<Evm, In, Out>) -> Vec<u8> {
    code.to_bytes().unwrap()
}

#[test]
fn only_data_is_emitted_after_an_opcode_that_halts() {
    assert_eq!(
        bytes(program! { ( U256 -- U256, U256 ) #(op::STOP) 1_U256 #(op::NOT) }.assemble()),
        [0x00]
    );
    let data = Assembly::<Evm, Stack![]>::instruction(Instruction::new("data", [1, 2]));
    assert_eq!(
        bytes(program! { #(op::INVALID) #data #(op::GAS) drop #data }.assemble()),
        [0xfe, 1, 2]
    );
}

#[test]
fn asserts_share_one_revert() {
    let code = bytes(program! { ( bool, bool, bool -- ) assert assert assert }.assemble());
    assert_eq!(code.iter().filter(|&&byte| byte == 0xfd).count(), 1);
    for wrong in 0..4 {
        let inputs = [0, 1, 2].map(|at| U256::from(at != wrong));
        assert_eq!(run(&code, &inputs).end, if wrong < 3 { Revert } else { Stop });
    }
}

#[test]
fn a_subroutine_is_emitted_once() {
    let square = program! { ( U256 -- U256 ) dup * }.assemble::<Evm>().subroutine();
    let fourth = program! { ( U256 -- U256 ) #square #square }.assemble::<Evm>().subroutine();
    let code =
        program! { ( U256 -- U256, U256 ) dup #fourth swap #square #fourth }.assemble::<Evm>();
    assert_eq!(code.to_string().matches("MUL").count(), 1);
    let outcome = run(&code.to_bytes().unwrap(), &[U256::from(2)]);
    assert_eq!((outcome.end, outcome.stack), (Stop, [16, 256].map(U256::from).into()));
    assert!(outcome.peak <= code.peak_depth());

    let both = bytes(
        program! { ( U256, U256 -- U256, U256 ) #square swap checked { #square } }.assemble(),
    );
    assert_eq!(
        [[U256::ONE, U256::MAX], [U256::MAX, U256::ONE]].map(|inputs| run(&both, &inputs).end),
        [Stop, Revert]
    );
}

#[test]
fn checked_reverts_just_where_rust_panics() {
    macro_rules! check {
        ($($words:tt)*) => {{
            let program = program! { ( U256, U256 -- U256 ) checked { $($words)* } };
            let code = program.assemble::<Evm>();
            let edges = [0, 1, 2, 255, 256].map(U256::from).into_iter().chain([U256::MAX, U256::ONE << 128, U256::ONE << 255]);
            for (a, b) in edges.clone().flat_map(|a| edges.clone().map(move |b| (a, b))) {
                let (outcome, expected) = (run(&code.to_bytes().unwrap(), &[a, b]), std::panic::catch_unwind(|| program.call((a, b))));
                assert_eq!((outcome.end == Stop).then(|| outcome.stack[0]), expected.ok(), "{program} on {a} and {b}");
                assert!(outcome.peak <= code.peak_depth());
            }
        }};
    }
    check!(+);
    check!(-);
    check!(*);
    check!(/);
    check!(%);
    check!(shl);
    check!(drop neg);
}

#[test]
fn a_suffix_makes_a_literal_of_any_size() {
    let most = program! { 0xffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff_U256 1_000U256 };
    assert_eq!(most.call(()), (U256::MAX, U256::from(1000)));
}

#[test]
fn init_code_returns_the_runtime_and_has_its_own_limit() {
    let filler =
        |size| Assembly::<Evm, Stack![]>::instruction(Instruction::new("filler", vec![0x5b; size]));
    for (constructor, runtime) in [(0, 0), (246, 300), (247, 300), (30_000, 19_000)] {
        assert_eq!(
            run(&init_code(&filler(constructor), &filler(runtime)).unwrap(), &[]).returned,
            vec![0x5b; runtime]
        );
    }
    for (constructor, runtime) in [(30_000, 19_150), (0, 24_577)] {
        assert_eq!(
            init_code(&filler(constructor), &filler(runtime)).unwrap_err().kind(),
            AssemblyErrorKind::TooLarge
        );
    }
}

#[test]
fn nothing_is_out_of_reach_where_a_way_exists() {
    let inputs: Vec<_> = (0..18).map(U256::from).collect();
    assert_eq!(
        run(&bytes(program! { ( [U256; 17], U256 -- U256 ) nip }.assemble()), &inputs).stack,
        [inputs[17]]
    );

    let constants: [U256; 16] = std::array::from_fn(|at| U256::ONE << (10 * at));
    let sums = program! {
        ( U256 -- U256 ) push(constants) unpack let(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p)
        3_u64 times { a + b + c + d + e + f + g + h + i + j + k + l + m + n + o + p + }
    };
    assert_eq!(run(&bytes(sums.assemble()), &[U256::ONE]).stack, [sums.call(U256::ONE)]);
}
