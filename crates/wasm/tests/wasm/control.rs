//! Blocks, exits and wide values. `Code`'s random programs test the words that it has too.

use typed_stack::assembly::{Assembly, Held, instructions};
use typed_stack::{Stack, program};
use typed_stack_wasm::wasm_encoder::Instruction;
use typed_stack_wasm::{Local, Wasm, block, encode, op, switch};

use crate::run;

/// Holds a program from two `i32`s to an `i32` to what it gives in Rust.
macro_rules! as_in_rust {
    ($($words:tt)*) => {{
        let program = program! { ( i32, i32 -- i32 ) $($words)* };
        let mut ours = run(program.assemble());
        for inputs in [(0, 0), (1, 2), (2, 1), (7, 0), (-3, 2), (9, -1), (4, 3)] {
            let expected = std::panic::catch_unwind(|| program.call(inputs)).ok();
            assert_eq!(ours(inputs), expected, "{inputs:?}: {program}");
        }
    }};
}

#[test]
fn tuples_move_as_one() {
    as_in_rust!(2dup pack(2) bury(2) - swap dup dip { unpack * - } unpack - +);
    as_in_rust!(tuck 1.5f32 pack(3) let(t) 0 swap times { t unpack drop - + } t 5 swap nip unpack drop + +);
    as_in_rust!(2dup < dip { pack(2) } if { drop push((7, 8)) } unpack -);
}

#[test]
fn arrays_lie_in_locals() {
    as_in_rust!(let(i) 5 6 pack([i32; 3]) let(xs) 9 1 put(xs) i at(xs) 2 at(xs) *);
    as_in_rust!(let(i) push([1, 2, 3]) let(xs) i put(xs) 0 xs each { swap 10 * + });
    as_in_rust!(push([(1, 2), (3, 4)]) let(xs) abs at(xs) unpack * +);
    as_in_rust!(let(n) push([[1, 2], [3, 4]]) each { 'row: { each { + dup n > if { break 'row } } 2 * } });
}

#[test]
fn a_count_of_any_type_repeats() {
    assert_eq!(run(program! { ( u64 -- i32 ) 1 swap times { 2 * } }.assemble())(5_u64), Some(32));
    let mut large =
        run(program! { ( u32 -- i32 ) 0 swap times { 1 + dup 9 == if { break } } }.assemble());
    assert_eq!([large(0_u32), large(u32::MAX)], [Some(0), Some(9)]);
}

#[test]
fn a_switch_takes_the_arm_of_its_index() {
    let arms = (1..=3).map(|n| program! { ( i32, i64 -- i64, i32 ) swap push(n) * }.assemble());
    let otherwise = program! { ( i32, i64 -- i64, i32 ) drop -1 swap }.assemble();
    let mut ours = run(switch(arms, &otherwise));
    let results: [(i64, i32); 5] =
        [0, 1, 2, 3, u32::MAX].map(|index| ours((7, 8_i64, index)).unwrap());
    assert_eq!(results, [(8_i64, 7), (8, 14), (8, 21), (-1, 7), (-1, 7)]);
}

#[test]
fn an_exit_drops_what_lies_under_its_results() {
    let search = block::<Stack![i32], Stack![i32, i32]>(|exit| {
        let test = program! { ( i32 -- i32 ) dup 5 == if { 0.5f32 over dup neg #exit } }
            .assemble::<Wasm>();
        program! { ( i32 -- i32, i32 ) 9 times { 1 + 1_i64 dip { #test } drop } 0 }.assemble()
    });
    let mut ours = run(program! { ( i32 -- i32, i32 ) 100 swap #search dip { + } }.assemble());
    assert_eq!([ours(0), ours(7)], [Some((105, -5)), Some((116, 0))]);
}

#[test]
fn a_local_starts_as_zero_and_keeps_its_value_from_turn_to_turn() {
    let (sum, rare) = (Local::<i32>::new(), Local::<i32>::new());
    let mut ours = run(program! {
        ( n: i32 -- i32, i32 )
        'spent: { 77 let(other) other other * drop }
        n 3 == if { 9 #(rare.set()) }
        n times { 0 let(fresh) fresh 1 + set(fresh) #(sum.get()) fresh + #(sum.set()) }
        #(sum.get()) #(rare.get())
    }
    .assemble());
    assert_eq!([ours(2), ours(3)], [Some((2, 0)), Some((3, 9))]);
}

#[test]
fn a_user_declares_types_and_instructions() {
    #[derive(Clone)]
    struct Pointer;
    impl Held<Wasm> for Pointer {
        fn label(_: usize) -> String {
            "u32".into()
        }
    }
    instructions! { Wasm:
        const NULL ( -- Pointer ) = encode(&Instruction::I32Const(0));
        const IS_NULL ( Pointer -- bool ) = encode(&Instruction::I32Eqz);
        const FROM ( i32, i32 -- i32 ) = encode(&Instruction::I32Sub).top_first();
    }
    let code = program! { ( i32 -- i32 ) #NULL dup #IS_NULL assert swap 10 #FROM nip };
    assert_eq!(run(code.assemble())(3), Some(7));
}

#[test]
fn nesting_does_not_use_the_native_stack() {
    let nest = || {
        let mut code: Assembly<Wasm, Stack![i32], Stack![i32]> = op::I32_POPCNT;
        for _ in 0..40_000 {
            code = block(|exit| {
                program! { ( i32 -- i32 ) dup 0 < if { #exit } loop { 1 + #code break } }.assemble()
            });
        }
        code.to_function().unwrap().byte_len()
    };
    let bytes =
        std::thread::Builder::new().stack_size(128 << 10).spawn(nest).unwrap().join().unwrap();
    assert!((400_000..1_000_000).contains(&bytes), "{bytes}");
}
