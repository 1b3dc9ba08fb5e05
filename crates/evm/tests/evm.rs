//! The assembled code against revm.

#[path = "../../../tests/support/fragments.rs"]
mod fragments;
#[path = "../../../tests/support/seeded.rs"]
mod seeded;
mod support;

use std::collections::BTreeSet;

use fragments::{Both, Wide, both};
use proptest::prelude::*;
use revm_interpreter::InstructionResult;
use revm_interpreter::bytecode::OpCode;
use support::run;
use typed_stack::assembly::AssemblyErrorKind::OutOfReach;
use typed_stack::assembly::layout::Layout;
use typed_stack::assembly::{Assembly, AssemblyError, HeldValues, Instruction};
use typed_stack::{Stack, program};
use typed_stack_evm::{Address, Evm, TO_ADDRESS, TO_COUNT, U256, num, op, widen};

type Machine = Evm;
type Number = U256;

fn index(at: u8) -> u64 {
    at.into()
}

fn number(byte: u8) -> U256 {
    if byte < 200 { U256::from(byte % 9) } else { U256::MAX >> (byte - 200) }
}

/// The templates that need jumps, or arithmetic that wraps.
fn more(n: U256, choice: u8, p: &dyn Fn() -> Both) -> Both {
    // There are more templates than choices, so the number has a say too.
    match if n.byte(0) % 3 == 1 { 10 + choice % 4 } else { choice } {
        0 => both!([p] pick(2) - push(n) * dip(2) { neg } #p),
        1 => both!([p] let(x, w, y) x y #(num(1)) max / w y x #(num(1)) or % #p),
        2 => both!([p] push(n) xor not #(num(3)) shl pick(2) #(num(2)) shr and #p),
        3 => {
            both!([p] #(num(2)) let(left) while { left #(num(0)) > } do { #p left #(num(1)) - set(left) })
        }
        4 => both!([p] 3 times { dup push(n) > if { break } #p }),
        5 => {
            both!([p] dup let(k) 3 times { dip { swap dup k < if { k rot rot continue } swap } #p k #(num(1)) + set(k) })
        }
        6 => both!([p] dup push(n) == if { bury(2) swap return } #p),
        7 => {
            both!([p] let(x, w, y) 2 times { x y != if { y w x return } x w y #p set(y) set(w) set(x) } x w y)
        }
        9 => {
            let Both { rust, code } = p();
            Both { rust, code: code.subroutine() }
        }
        8 => both!([p] 2 'outer: times { loop { dup push(n) < if { continue 'outer } #p break } }),
        10 | 11 => with_data(p(), n),
        12 => {
            let Both { rust, code } = p();
            Both { rust, code: code.word_for_word() }
        }
        _ => {
            both!([p] #(num(3)) while { true } do { dup #(num(0)) == if { break } dip { #p } #(num(1)) - } drop)
        }
    }
}

/// Puts data behind a halt that never runs. As code, its last byte would be a push of what follows.
fn with_data(Both { rust, code }: Both, n: U256) -> Both {
    let bytes = [0x5b, n.byte(0), 0x7f - n.byte(0) % 32];
    let data = Assembly::<Evm, Stack![]>::instruction(Instruction::new("data", bytes));
    let code = program! {
        ( U256, Wide, U256 -- U256, Wide, U256 )
        false if { #(op::STOP) #(op::INVALID) #data } #code
    };
    Both { rust, code: code.assemble() }
}

proptest! {
    #![proptest_config(seeded::cases(2000))]

    #[test]
    fn random_programs_give_what_rust_gives(case in fragments::cases()) {
        // A few programs need more slots than the machine reaches. Proptest fails if many do.
        let code = &case.program.code;
        let reaches = |bytes: Result<_, AssemblyError>| !bytes.is_err_and(|error| error.kind() == OutOfReach);
        let ways = [code, &code.with_layout(Layout::V2), &code.word_for_word()];
        prop_assume!(ways.iter().all(|code| reaches(code.to_bytes())));
        for code in ways {
            let outcome = run(&code.to_bytes().unwrap(), &case.inputs);
            prop_assert_eq!((outcome.end, &outcome.stack[..]), (InstructionResult::Stop, &case.expected()[..]));
            prop_assert!(outcome.peak <= code.peak_depth());
        }

        let (code, inputs, expected) = case.on_a_bed();
        prop_assume!(reaches(code.to_bytes()));
        prop_assert_eq!(run(&code.to_bytes().unwrap(), &inputs).stack, expected);
    }
}

fn declared<In: HeldValues<Evm>, Out: HeldValues<Evm>>(
    name: &str,
    code: &Assembly<Evm, In, Out>,
) -> u8 {
    let [byte] = code.to_bytes().unwrap()[..] else { panic!("{name} is not one byte") };
    let opcode = OpCode::new(byte).unwrap();
    assert_eq!(opcode.as_str().replace("DIFFICULTY", "PREVRANDAO"), name);
    assert_eq!(
        (usize::from(opcode.inputs()), usize::from(opcode.outputs())),
        (In::LEN, Out::LEN),
        "{name}"
    );
    byte
}

#[test]
fn every_opcode_of_the_fork_has_the_effect_in_revms_table() {
    macro_rules! declared {
        ($($NAME:ident)*) => { BTreeSet::from([$(declared(stringify!($NAME), &op::$NAME)),*]) };
    }
    let ours = declared! {
        STOP ADD MUL SUB DIV SDIV MOD SMOD ADDMOD MULMOD EXP SIGNEXTEND LT GT SLT SGT EQ
        ISZERO AND OR XOR NOT BYTE SHL SHR SAR CLZ KECCAK256 ADDRESS BALANCE ORIGIN CALLER
        CALLVALUE CALLDATALOAD CALLDATASIZE CALLDATACOPY CODESIZE CODECOPY GASPRICE
        EXTCODESIZE EXTCODECOPY RETURNDATASIZE RETURNDATACOPY EXTCODEHASH BLOCKHASH COINBASE
        TIMESTAMP NUMBER PREVRANDAO GASLIMIT CHAINID SELFBALANCE BASEFEE BLOBHASH
        BLOBBASEFEE POP MLOAD MSTORE MSTORE8 SLOAD SSTORE PC MSIZE GAS TLOAD TSTORE MCOPY
        LOG0 LOG1 LOG2 LOG3 LOG4 CREATE CALL CALLCODE RETURN DELEGATECALL CREATE2 STATICCALL
        REVERT INVALID SELFDESTRUCT
    };
    let is_the_assemblers = |byte: &u8| matches!(byte, 0x56 | 0x57 | 0x5b | 0x5f..=0x9f);
    let is_active = |&byte: &u8| {
        // The stand-in host panics on `PREVRANDAO`.
        byte == 0x44
            || OpCode::new(byte).is_some()
                && run(&[byte], &[U256::ZERO; 7]).end != InstructionResult::NotActivated
    };
    assert_eq!(ours, (0..=255).filter(|byte| !is_the_assemblers(byte)).filter(is_active).collect());
}

#[test]
fn an_opcode_takes_its_first_operand_from_the_top() {
    let code =
        program! { ( a: U256, b: U256 -- U256, U256 ) a b - a b #(op::SUB) }.assemble::<Evm>();
    assert_eq!(
        run(&code.to_bytes().unwrap(), &[U256::from(5), U256::from(3)]).stack,
        [U256::from(2), -U256::from(2)]
    );
}

#[test]
fn assert_reverts() {
    let code = program! { ( U256 -- ) #(num(7)) < assert }.assemble::<Evm>();
    let outcomes = [6, 7].map(|n| run(&code.to_bytes().unwrap(), &[U256::from(n)]));
    assert_eq!(
        outcomes.each_ref().map(|it| it.end),
        [InstructionResult::Stop, InstructionResult::Revert]
    );
    assert_eq!((outcomes[0].peak, outcomes[1].returned.len()), (code.peak_depth(), 0));
}

#[test]
fn narrow_types_convert() {
    let code = program! {
        ( U256 -- U256, bool, U256 )
        dup #TO_ADDRESS dup #(widen()) swap push(Address::repeat_byte(0xff)) == rot #TO_COUNT #(widen())
    };
    let stack = run(&code.assemble::<Evm>().to_bytes().unwrap(), &[U256::MAX]).stack;
    assert_eq!(stack, [U256::MAX >> 96, U256::ONE, U256::from(u64::MAX)]);
}

#[test]
fn a_slot_out_of_reach_is_an_error_with_its_place() {
    let near = program! { ( U256, [U256; 15] -- U256, [U256; 15], U256 ) over }.assemble::<Evm>();
    assert_eq!(near.to_bytes().unwrap(), [0x8f]);
    let far = program! { ( U256, [U256; 16] -- U256, [U256; 16], bool ) #(op::PC) pick(2) == }
        .assemble::<Evm>();
    assert_eq!(
        far.to_bytes().unwrap_err().to_string(),
        "the machine `Evm` cannot reach the slot 17 places below the top, in `Copy(17)` at byte 1"
    );
}

#[test]
fn jumps_grow_with_their_offsets_until_the_code_is_too_large() {
    let skipping = |turns| {
        let step = program! { ( U256 -- U256 ) #(num(1)) + };
        let long = (0..turns).fold(program! { ( U256 -- U256 ) }.assemble::<Evm>(), |code, _| {
            program! { ( U256 -- U256 ) #code #step }.assemble()
        });
        program! { ( U256, bool -- U256 ) if { #long } }.assemble::<Evm>().to_bytes()
    };
    for turns in (80..90).chain([8190]) {
        let results = [0, 1]
            .map(|flag| run(&skipping(turns).unwrap(), &[U256::ZERO, U256::from(flag)]).stack);
        assert_eq!(results, [[U256::ZERO], [U256::from(turns)]]);
    }
    assert!(skipping(8191).unwrap_err().to_string().contains("at most 24576 bytes"));
}

/// The README has these sizes.
#[test]
fn routines_are_about_as_short_as_by_hand() {
    let compare = |ours: Vec<u8>, by_hand: &[u8], inputs: &[u64]| {
        let inputs: Vec<_> = inputs.iter().map(|&n| U256::from(n)).collect();
        assert_eq!(run(&ours, &inputs).stack, run(by_hand, &inputs).stack);
        (ours.len(), by_hand.len())
    };
    let gcd = program! { ( a: U256, b: U256 -- U256 ) while { b #(num(0)) != } do { b a b % set(b) set(a) } a };
    // JUMPDEST DUP1 ISZERO PUSH1 JUMPI  DUP1 SWAP2 MOD PUSH0 JUMP  JUMPDEST POP
    let gcd_by_hand = [0x5b, 0x80, 0x15, 0x60, 11, 0x57, 0x80, 0x91, 0x06, 0x5f, 0x56, 0x5b, 0x50];
    let average = program! { ( a: U256, b: U256 -- U256 ) a b and a b xor #(num(1)) shr + };
    // DUP2 DUP2 AND SWAP2 XOR PUSH1 SHR ADD
    let average_by_hand = [0x81, 0x81, 0x16, 0x91, 0x18, 0x60, 1, 0x1c, 0x01];
    let distance = program! { ( U256, U256 -- U256 ) 2dup >= if { swap } swap - };
    // DUP2 DUP2 GT PUSH1 JUMPI SWAP1 JUMPDEST SUB
    let distance_by_hand = [0x81, 0x81, 0x11, 0x60, 7, 0x57, 0x90, 0x5b, 0x03];
    let sizes = [
        compare(gcd.assemble::<Evm>().to_bytes().unwrap(), &gcd_by_hand, &[84, 36]),
        compare(average.assemble::<Evm>().to_bytes().unwrap(), &average_by_hand, &[84, 36]),
        compare(distance.assemble::<Evm>().to_bytes().unwrap(), &distance_by_hand, &[84, 36]),
    ];
    assert_eq!(
        sizes,
        [(13, 13), (9, 9), (9, 9)],
        "{}\n{}\n{}",
        gcd.assemble::<Evm>(),
        average.assemble::<Evm>(),
        distance.assemble::<Evm>()
    );
}

#[test]
fn code_in_the_machines_own_order_is_left_as_it_is() {
    use op::{CALL, CALLDATALOAD, CALLER, GAS, MSTORE};
    let zero = num(0);
    let call = program! { #zero #zero #zero #zero #zero #CALLER #GAS #CALL drop }.assemble::<Evm>();
    assert_eq!(call.to_bytes().unwrap(), [0x5f, 0x5f, 0x5f, 0x5f, 0x5f, 0x33, 0x5a, 0xf1, 0x50]);

    let store = program! { #(num(1)) #(num(4)) #CALLDATALOAD #(op::NOT) #MSTORE }.assemble::<Evm>();
    assert_eq!(store.to_bytes().unwrap(), [0x60, 1, 0x60, 4, 0x35, 0x19, 0x52]);
    let copy = program! { ( U256 -- U256 ) dup #GAS #MSTORE }.assemble::<Evm>();
    assert_eq!(copy.to_bytes().unwrap(), [0x80, 0x5a, 0x52]);

    let named =
        program! { ( to: Address, wei: U256 -- bool ) #zero #zero #zero #zero wei to #GAS #CALL };
    assert!(named.assemble::<Evm>().to_bytes().unwrap().ends_with(&[0x5a, 0xf1]));

    let four = program! { #GAS #GAS #GAS #GAS };
    let buried = program! { #zero #four #four #four #four #GAS }.assemble::<Evm>();
    assert_eq!(buried.to_bytes().unwrap(), [&[0x5f][..], &[0x5a; 17]].concat());
}

#[test]
fn an_instruction_of_no_bytes_causes_no_shuffle() {
    let under = program! { ( u64, U256 -- U256, U256 ) swap #(widen()) swap }.assemble::<Evm>();
    assert!(under.to_bytes().unwrap().is_empty());
}

#[test]
fn fail_reverts() {
    let nonzero = program! { ( U256 -- U256, U256 ) dup #(num(0)) == if { fail } else { dup } };
    let code = nonzero.assemble::<Evm>().to_bytes().unwrap();
    let ends = [U256::ZERO, U256::ONE].map(|n| run(&code, &[n]).end);
    assert_eq!(ends, [InstructionResult::Revert, InstructionResult::Stop]);
}

#[test]
fn checked_refuses_to_wrap_a_word() {
    let fails = |run: &dyn Fn() -> U256| {
        std::panic::catch_unwind(std::panic::AssertUnwindSafe(run)).is_err()
    };
    let (most, one) = (U256::MAX, U256::ONE);
    let sum = program! { ( U256, U256 -- U256 ) + };
    assert_eq!(sum.call((most, one)), U256::ZERO);
    assert_eq!(program! { ( U256, U256 -- U256 ) checked { #sum } }.call((one, one)), one + one);
    assert!(fails(&|| program! { ( U256, U256 -- U256 ) checked { + } }.call((most, one))));
    assert!(fails(&|| program! { ( U256, U256 -- U256 ) checked { #sum } }.call((most, one))));
    assert!(fails(&|| program! { ( U256, U256 -- U256 ) checked { - } }.call((one, most))));
    assert!(fails(&|| program! { ( U256, U256 -- U256 ) checked { * } }.call((most, most))));
    assert!(fails(&|| program! { ( U256, U256 -- U256 ) checked { shl } }.call((most, one))));
    assert!(fails(&|| program! { ( U256 -- U256 ) checked { neg } }.call(one)));
    assert!(fails(&|| program! { push(most) #(num(1)) checked { + } }.call(())));
}
