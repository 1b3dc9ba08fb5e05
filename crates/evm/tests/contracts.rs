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

/// As code, these bytes would be a `PUSH16` that hides the `JUMPDEST`s after it.
fn data() -> Assembly<Evm, Stack![]> {
    Assembly::instruction(Instruction::new("data", *b"hello"))
}

#[test]
fn data_is_kept_wherever_a_path_has_ended() {
    let named = program! { ( -- ) #(op::GAS) let(gas) gas gas #(op::RETURN) }.assemble::<Evm>();
    let wrapped = program! { ( -- ) #(data()) };
    let ends: [(Assembly<Evm, Stack![]>, &[u8]); 6] = [
        (program! { #(op::STOP) #(op::INVALID) #(data()) }.assemble(), b"\x00\xfehello"),
        (program! { #(op::STOP) #(op::INVALID) }.assemble(), b"\x00"),
        (program! { #named #(data()) }.assemble(), b"\xf3hello"),
        (program! { #(op::STOP) #wrapped #wrapped }.assemble(), b"\x00hellohello"),
        (
            program! { true if { #(op::STOP) } else { #(op::INVALID) } #(data()) }.assemble(),
            b"\xfehello",
        ),
        (program! { #(program! { ( -- ) loop { } }) #(data()) }.assemble(), b"\x56hello"),
    ];
    for (code, end) in ends {
        assert!(code.to_bytes().unwrap().ends_with(end), "{code}");
    }

    // As code, `DUP1 SWAP1` would be merged.
    let byte = |byte| Assembly::<Evm, Stack![]>::instruction(Instruction::new("byte", [byte]));
    assert_eq!(
        bytes(program! { #(op::STOP) #(byte(0x80)) #(byte(0x90)) }.assemble()),
        [0, 0x80, 0x90]
    );
}

#[test]
fn data_lies_after_all_code() {
    let square = program! { ( U256 -- U256 ) dup 9_U256 == if { #(op::INVALID) #(data()) } dup * };
    let square = square.assemble::<Evm>().subroutine();
    let code = program! {
        ( U256 -- U256 )
        dup 0_U256 != assert dup 1_U256 != assert dup 2_U256 == if { #(op::STOP) #(data()) } #square
    };
    let code = code.assemble::<Evm>();
    let bytes = code.to_bytes().unwrap();
    assert!(bytes.ends_with(b"\x00hellohello") && code.data_len() == 10, "{code}");
    let outcomes = [1, 2, 3].map(|n| run(&bytes, &[U256::from(n)]));
    assert_eq!(outcomes.each_ref().map(|it| it.end), [Revert, Stop, Stop]);
    assert_eq!(outcomes[2].stack, [U256::from(9)]);
}

#[test]
fn a_label_can_lie_inside_or_around_each() {
    macro_rules! check {
        ($($words:tt)*) => {{
            let program = program! { ( [U256; 3] -- U256 ) 0_U256 swap $($words)* };
            let code = bytes(program.assemble());
            for inputs in [[1, 2, 3], [4, 20, 5], [30, 1, 1]].map(|row| row.map(U256::from)) {
                assert_eq!(run(&code, &inputs).stack, [program.call(inputs)], "{program}");
            }
        }};
    }
    check!(each { 'up: loop { dup 9_U256 > if { break 'up } 2_U256 + } + });
    check!(each { 'turn: { dup 9_U256 > if { drop break 'turn } + } });
    check!('all: { each { dup 9_U256 > if { drop break 'all } + } 1_U256 + });
    check!(let(row) 2 'again: times { row each { dup 9_U256 > if { drop continue 'again } + } });
    check!('all: { 'row: each { dup 9_U256 > if { drop break 'all } + } 1_U256 + });
    check!(each { let(n) 'on: while { dup n < } do { 3_U256 + 2 times { continue 'on } } });

    let early = program! { ( [U256; 2] -- ) each { 0_U256 == if { break } } }.assemble::<Evm>();
    assert_eq!(early.to_bytes().unwrap_err().kind(), AssemblyErrorKind::Unsupported);
}

#[test]
fn a_constructor_has_to_go_on_to_return_the_code() {
    type Constructor = Assembly<Evm, Stack![]>;
    let runtime = program! { ( -- ) #(op::STOP) #(data()) }.assemble::<Evm>();
    let stop = program! { ( -- ) #(op::STOP) }.assemble::<Evm>().subroutine();
    let stopping: [Constructor; 5] = [
        program! { 7_U256 0_U256 #(op::SSTORE) #(op::STOP) }.assemble(),
        program! { #(op::GAS) #(op::ISZERO) if { 0_U256 0_U256 #(op::RETURN) } }.assemble(),
        program! { #(op::CALLER) #(op::SELFDESTRUCT) #(data()) }.assemble(),
        program! { #(op::GAS) #(op::ISZERO) if { #stop } }.assemble(),
        Assembly::instruction(Instruction::new("mine", [0x5b, 0x00])),
    ];
    for constructor in stopping {
        let error = init_code(&constructor, &runtime).unwrap_err();
        assert!(error.to_string().contains("without returning"), "{constructor}");
    }

    for cut_short in [&[0x7f][..], &[0x60], &[0x61, 0x01]] {
        let constructor = Constructor::instruction(Instruction::new("mine", cut_short));
        let error = init_code(&constructor, &runtime).unwrap_err();
        assert!(error.to_string().contains("inside this push"), "{constructor}");
    }

    let like_a_stop = Constructor::instruction(Instruction::new("data", [0x5b, 0x00, 0x7f]));
    let going_on: [Constructor; 3] = [
        program! { 0xf300ff_U256 0_U256 #(op::MSTORE) true assert }.assemble(),
        program! { true if { return } #(op::INVALID) }.assemble(),
        program! { false if { #(op::INVALID) #like_a_stop } }.assemble(),
    ];
    for constructor in going_on {
        let code = init_code(&constructor, &runtime).unwrap();
        assert_eq!(run(&code, &[]).returned, b"\x00hello", "{constructor}");
    }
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
fn word_for_word_reaches_into_subroutines_and_keeps_a_second_halt() {
    let idle = program! { ( U256 -- U256 ) dup swap drop }.assemble::<Evm>().subroutine();
    let code = program! { ( U256 -- ) #idle 0_U256 == assert #(op::STOP) #(op::INVALID) }
        .assemble::<Evm>();
    let exact = bytes(code.word_for_word());
    let has = |part: &[u8]| exact.windows(part.len()).any(|window| window == part);
    assert!(
        has(&[0x5f, 0x14, 0x58]) && has(&[0x00, 0xfe]) && has(&[0x80, 0x90, 0x50]),
        "{exact:02x?}"
    );
    assert_eq!([0, 1].map(|n| run(&exact, &[U256::from(n)]).end), [Stop, Revert]);
}

#[test]
fn code_of_several_shapes_can_be_a_subroutine() {
    let two = program! { ( U256, U256 -- U256 ) - }.assemble::<Evm>();
    let code = bytes(two.or_else(&program! { ( U256 -- U256 ) }.assemble()).subroutine());
    assert_eq!(run(&code, &[7, 3, 1].map(U256::from)).stack, [U256::from(4)]);
    assert_eq!(run(&code, &[7, 0].map(U256::from)).stack, [U256::from(7)]);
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
    check!(rotl);
    check!(rotr);
    check!(wrapping_add);
    check!(wrapping_sub);
    check!(wrapping_mul);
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
