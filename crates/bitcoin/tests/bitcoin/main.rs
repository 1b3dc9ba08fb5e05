//! The assembled code against Bitcoin Core's interpreter.

#[path = "../../../../tests/support/fragments.rs"]
mod fragments;
mod guards;
mod opcodes;
mod scripts;
#[path = "../../../../tests/support/seeded.rs"]
mod seeded;
mod spend;
mod tables;
mod verbatim;

use fragments::{Both, both};
use proptest::prelude::*;
use typed_stack::assembly::layout::Layout;

type Machine = typed_stack_bitcoin::Bitcoin;
type Number = i32;

fn index(at: u8) -> i32 {
    at.into()
}

fn number(byte: u8) -> i32 {
    if byte < 200 { i32::from(byte % 9) - 2 } else { (i32::from(byte) - 228) * 1_000_003 }
}

fn more(n: i32, choice: u8, p: &dyn Fn() -> Both) -> Both {
    match choice % 7 {
        0 => both!([p] let(x, w, y) x abs y abs - w x neg #p),
        1 => both!([p] dup 0 == pick(3) push(n) > xor if { } else { 1 - #p }),
        2 => both!([p] dup 0 != pick(3) 3 < and over push(n) == or if { -1 + } #p),
        3 => {
            let Both { rust, code } = p();
            Both { rust, code: code.word_for_word() }
        }
        4 => {
            both!([p] push([n, 1, 4, 9]) let(table) 0 max 3 min at(table) #p dup 0 > if { 2 min at(table) })
        }
        5 => {
            both!([p] let(x, w, y) x dup 1 + dup 1 - pack([_; 3]) let(row) y 0 max 2 min at(row) w y #p)
        }
        _ => both!([p] 0 times { neg } dup 0 == if { #p }),
    }
}

proptest! {
    #![proptest_config(seeded::cases(2000))]

    #[test]
    fn random_programs_give_what_rust_gives(case in fragments::cases()) {
        let (code, mut expected) = (case.program.code.to_bytes().unwrap(), case.expected());
        prop_assert!(spend::leaves(code.clone(), &case.inputs, &expected));
        let shorter = case.program.code.with_layout(Layout::V2).to_bytes().unwrap();
        prop_assert!(shorter.len() <= code.len());
        prop_assert!(shorter == code || spend::leaves(shorter, &case.inputs, &expected));
        let verbatim = case.program.code.word_for_word().to_bytes().unwrap();
        prop_assert!(spend::leaves(verbatim, &case.inputs, &expected));
        expected[0] += 1;
        prop_assert!(!spend::leaves(code, &case.inputs, &expected));

        let (code, inputs, expected) = case.on_a_bed();
        prop_assert!(spend::leaves(code.to_bytes().unwrap(), &inputs, &expected));
    }
}
