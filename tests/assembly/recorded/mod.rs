//! Code for a user's machine keeps its bytes too. `v1.txt` is from what the release 3572c2d gave.

#[path = "../golden.rs"]
mod programs;

use programs::*;

use crate::toy::Machine;

type Number = i64;

fn index(at: u8) -> i64 {
    at.into()
}

fn number(byte: u8) -> i64 {
    i64::from(byte % 7) - 2
}

fn own_template(choice: u8, n: i64, p: Step, q: Step) -> Step {
    match choice % 5 {
        0 => step!(dup 3 min times { dup dip { #p dup push(n) > if { break } } drop }),
        1 => step!(3 times { dup dip { dup push(n) < if { 1 + continue } #p } max }),
        2 => step!(2dup dip(2) { dup push(n) == if { return } #p } 2drop #q),
        3 => step!(0 let(i) while { i 2 < } do { i 1 + set(i) #p i + }),
        _ => step!('done: { dup let(k) #p k push(n) < if { break 'done } k min }),
    }
}

#[test]
fn the_default_layout_gives_the_bytes_of_its_release() {
    let all =
        programs().map(|code| code.to_bytes()).chain(deep_programs().map(|code| code.to_bytes()));
    assert_as_recorded("toy-v1", &digests(record(all)), include_str!("v1.txt"));
}
