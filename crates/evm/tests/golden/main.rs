//! Contracts keep their bytes. `v1.txt` is what the release 3572c2d gave, and the other
//! records are from the first release to have their layouts.

#[path = "../../../../tests/assembly/golden.rs"]
mod programs;

use programs::*;
use typed_stack::assembly::layout::Layout;
use typed_stack::assembly::{Assembly, Instruction};
use typed_stack::{Stack, program};
use typed_stack_evm::op::*;
use typed_stack_evm::{U256, halt, init_code, widen};

type Machine = typed_stack_evm::Evm;
type Number = U256;

fn index(at: u8) -> u64 {
    at.into()
}

fn number(byte: u8) -> U256 {
    if byte < 220 { U256::from(byte % 9) } else { U256::MAX >> byte }
}

fn own_template(choice: u8, n: U256, p: Step, q: Step) -> Step {
    match choice {
        0 => step!(pick(2) - push(n) * dip(2) { neg } #p),
        1 => step!(let(x, w, y) x y / w y x 1_U256 or % push(n) xor not 3_U256 shl #p),
        2 => step!(2_U256 let(left) while { left 0_U256 > } do { #p left 1_U256 - set(left) }),
        3 => step!(3 times { dup push(n) > if { break } #p }),
        4 => step!(dup push(n) == if { bury(2) swap return } #p),
        5 => step!(2 'outer: times { loop { dup push(n) < if { continue 'outer } #p break } }),
        6 => {
            let shared = p.subroutine();
            step!(#shared #q #shared)
        }
        7 => step!(dup push(n) != assert #p),
        8 => step!(checked { push(n) + #p pick(2) * }),
        9 => step!(dup #CALLER #(widen()) #SSTORE #p 4_U256 #CALLDATALOAD +),
        10 => step!(dup #ISZERO if { 0_U256 0_U256 #REVERT #INVALID } #p),
        11 => step!('done: { dup let(k) #p k push(n) < if { break 'done } k min }),
        _ => {
            let refuse = program! { ( U256 -- ! ) 0_U256 #(halt::REVERT) }.assemble().subroutine();
            step!(dup push(n) > if { dup #refuse } #p)
        }
    }
}

#[test]
fn the_default_layout_gives_the_bytes_of_its_release() {
    let data = Assembly::<Machine, Stack![]>::instruction(Instruction::new("data", *b"table"));
    let runtime = program! { ( -- ) 4_U256 0_U256 #RETURN #data }.assemble();
    let deployed = programs().take(30).map(|code| {
        let start = (U256::ONE, (U256::ZERO, U256::ONE, U256::MAX), U256::ZERO);
        let constructor = program! { ( -- ) push(start) unpack #code nip #SSTORE };
        init_code(&constructor.assemble(), &runtime)
    });
    let other = program! { ( U256 -- U256, Wide, U256 ) dup dup dup pack(3) over }.assemble();
    let either = programs().take(20).map(|code| code.or_else(&other).then(&code).to_bytes());
    let all = programs().map(|code| code.to_bytes());
    let all = all.chain(deep_programs().map(|code| code.to_bytes())).chain(deployed).chain(either);
    assert_as_recorded("evm-v1", &record(all), include_str!("v1.txt"));
}

#[test]
fn the_second_layout_keeps_its_bytes() {
    let all = programs().map(|code| code.with_layout(Layout::V2).to_bytes());
    let all = all.chain(deep_programs().map(|code| code.with_layout(Layout::V2).to_bytes()));
    assert_as_recorded("evm-v2", &digests(record(all)), include_str!("v2.txt"));
}

#[test]
fn word_for_word_keeps_its_bytes() {
    let spliced =
        |code: Step| -> Step { step!(drop push(number(1)) #(code.word_for_word()) #code) };
    let all = programs().map(|code| spliced(code).to_bytes());
    assert_as_recorded(
        "evm-word-for-word",
        &digests(record(all)),
        include_str!("word-for-word.txt"),
    );
}
