//! Threaded dispatch. It checks no types and no depths.
//!
//! Each form has a handler that ends by calling the handler of the next instruction. An optimized
//! build makes those calls jumps. Rust does not promise that, so a chain of calls has a [`Budget`].

use std::hint::{black_box, select_unpredictable};
use std::ptr;

use seq_macro::seq;

use super::budget::Budget;
use super::chain::{Chain, End, Handler, Linked, NarrowWindow, WideWindow, Window};
use super::tight_loop::tight_loop;
use crate::code::back::machine::improve::forward::{A_IS_LATEST, C_IS_LATEST};
use crate::code::back::machine::instruction::{FORMS, Form};
use crate::code::bytecode::{Alu, Bits};
use crate::newer_std::cold_path;

/// A window that has handlers.
pub trait Handled: Window {
    /// Whether the window has handlers for the forms that `pairs` makes of two instructions.
    const HAS_PAIRS: bool;

    /// Whether a form has a handler for each setting of its flags. Every result is in the frame too, so one
    /// handler can serve for all, which saves build time.
    const HEEDS_FLAGS: bool;

    /// The handlers, by the index of the form and then by the flags.
    const HANDLERS: &[[Handler<Self>; 4]];
}

impl Handled for NarrowWindow {
    const HAS_PAIRS: bool = true;
    // Without optimization the latest result is in memory anyway.
    const HEEDS_FLAGS: bool = !cfg!(debug_assertions);
    const HANDLERS: &[[Handler<Self>; 4]] = &table();
}

impl Handled for WideWindow {
    const HAS_PAIRS: bool = false;
    const HEEDS_FLAGS: bool = false;
    const HANDLERS: &[[Handler<Self>; 4]] = &table();
}

/// The table is filled a page at a time, and a handler knows its form by a page and a line. A single index
/// would do, but an incremental build takes time and disk for the square of the const arguments in one body.
const LINES: usize = 64;

const _: () = assert!(FORMS.len() <= LINES * LINES, "give `table` more pages");

pub const fn form(page: usize, line: usize) -> Form {
    FORMS[page * LINES + line]
}

const fn table<F: Handled + ?Sized>() -> [[Handler<F>; 4]; FORMS.len()] {
    let mut table = [[halt as Handler<F>; 4]; FORMS.len()];
    seq!(PAGE in 0..64 {
        if PAGE < FORMS.len().div_ceil(LINES) {
            fill::<F, PAGE>(&mut table);
        }
    });
    table
}

const fn fill<F: Handled + ?Sized, const PAGE: usize>(table: &mut [[Handler<F>; 4]]) {
    let (_, rows) = table.split_at_mut(PAGE * LINES);
    let count = rows.len();
    seq!(LINE in 0..64 {
        if LINE < count {
            rows[LINE] = row::<F, PAGE, LINE>();
        }
    });
}

/// The handlers of one form, by the flags.
const fn row<F: Handled + ?Sized, const PAGE: usize, const LINE: usize>() -> [Handler<F>; 4] {
    let mut row = [choose::<F, PAGE, LINE, 0, 0>(); 4];
    if F::HEEDS_FLAGS {
        row[A_IS_LATEST] = choose::<F, PAGE, LINE, A_IS_LATEST, A_IS_LATEST>();
        row[C_IS_LATEST] = choose::<F, PAGE, LINE, C_IS_LATEST, 0>();
        row[A_IS_LATEST | C_IS_LATEST] =
            choose::<F, PAGE, LINE, { A_IS_LATEST | C_IS_LATEST }, A_IS_LATEST>();
    }
    row
}

/// The handler for a form and its flags. Only the one that is chosen is compiled.
///
/// `A_ONLY` is `FLAGS` without `C_IS_LATEST`. A form whose `c` is seldom the latest result uses it, and so
/// needs two handlers and not four.
const fn choose<
    F: Handled + ?Sized,
    const PAGE: usize,
    const LINE: usize,
    const FLAGS: usize,
    const A_ONLY: usize,
>() -> Handler<F> {
    match form(PAGE, LINE) {
        Form::One(_) => one::<F, PAGE, LINE, A_ONLY>,
        Form::Both(..) | Form::OneThenBranch(..) | Form::OneThenCountDown(_) if !F::HAS_PAIRS => {
            halt
        }
        Form::OneThenCall(_) | Form::OneThenReturn(_) if !F::HAS_PAIRS => halt,
        Form::AtThenBranch(..) | Form::PutThenOne(..) | Form::Fill(..) | Form::Shift(..)
            if !F::HAS_PAIRS =>
        {
            halt
        }
        Form::Two(..) => two::<F, PAGE, LINE, FLAGS>,
        Form::Three(..) => three::<F, PAGE, LINE, FLAGS>,
        Form::Both(_, Alu::Copy) => one_and_copy::<F, PAGE, LINE, FLAGS>,
        Form::Both(..) => both::<F, PAGE, LINE, A_ONLY>,
        Form::Select(_) => select::<F, PAGE, LINE, FLAGS>,
        Form::At(..) => at::<F, PAGE, LINE, A_ONLY>,
        Form::AtThen(..) => at_then::<F, PAGE, LINE, FLAGS>,
        Form::Put(..) => put::<F, PAGE, LINE, FLAGS>,
        Form::PutResult(..) => put_result::<F, PAGE, LINE, FLAGS>,
        Form::AtThenBranch(..) => at_then_branch::<F, PAGE, LINE, A_ONLY>,
        Form::PutThenOne(..) => put_then_one::<F, PAGE, LINE, FLAGS>,
        Form::Fill(..) | Form::Shift(..) => tight_loop::<F, PAGE, LINE>,
        Form::Load => load::<F, 0, 0, 0>,
        Form::Branch(_) => branch::<F, PAGE, LINE, 0>,
        Form::BranchIfBoth(..) => branch_if_both::<F, PAGE, LINE, A_ONLY>,
        Form::OneThenBranch(..) => one_then_branch::<F, PAGE, LINE, FLAGS>,
        Form::CountDown => count_down::<F, 0, 0, 0>,
        Form::OneThenCountDown(_) => one_then_count_down::<F, PAGE, LINE, A_ONLY>,
        Form::Jump => always_jump::<F, 0, 0, 0>,
        Form::Call | Form::OneThenCall(_) => call::<F, PAGE, LINE, 0>,
        Form::Return => return_to_caller::<F, PAGE, LINE, 0>,
        Form::OneThenReturn(_) => return_to_caller::<F, PAGE, LINE, A_ONLY>,
        Form::Service => service::<F, 0, 0, 0>,
        Form::Halt => halt,
    }
}

fn halt<F: Window + ?Sized>(
    _: &[Linked<F>],
    _: &F,
    _: &mut Chain<'_, F>,
    _: Bits,
    budget: Budget,
) -> (usize, Budget) {
    (0, budget)
}

/// Defines handlers that go on to the next instruction, unless they return. `$d` is a dollar sign.
///
/// The steps are macros and not functions, so that an unoptimized build is small and quick too.
macro_rules! define {
    ($d:tt $($name:ident $body:block)*) => {$(
        #[allow(unused)]
        fn $name<F: Window + ?Sized, const PAGE: usize, const LINE: usize, const FLAGS: usize>(
            code: &[Linked<F>],
            frame: &F,
            chain: &mut Chain<'_, F>,
            mut latest: Bits,
            budget: Budget,
        ) -> (usize, Budget) {
            // The code ends with a `Halt`, so every other instruction has a next.
            let [this, next, ..] = code else { return (0, budget) };
            macro_rules! register {
                ($d register:ident) => { frame.at(this.$d register) };
            }
            macro_rules! read {
                ($d register:ident) => { Bits::from(register!($d register).get()) };
                ($d register:ident unless $d flag:ident) => {
                    if const { FLAGS & $d flag != 0 } { latest } else { read!($d register) }
                };
            }
            macro_rules! set {
                ($d register:ident, $d value:expr) => {{
                    latest = $d value;
                    register!($d register).set(latest.0 as u64);
                }};
            }
            macro_rules! apply {
                ($d which:literal, $d first:expr, $d second:expr) => {{
                    let second: Bits = $d second;
                    let outcome = const { form(PAGE, LINE).operations()[$d which].function() }($d first, second);
                    // The constant spares an unoptimized build the test where the operation is total.
                    if const { form(PAGE, LINE).operations()[$d which].can_fault() } && !outcome.has_result {
                        return stop(code, chain, End::Arithmetic(second.0 as u64), budget);
                    }
                    Bits::from(outcome.bits)
                }};
            }
            macro_rules! first {
                () => { apply!(0, read!(a unless A_IS_LATEST), read!(b)) };
            }
            macro_rules! access {
                ($d method:ident $d (, $d value:expr)?) => {{
                    let (index, ty) = (first!().0 as u64, const { form(PAGE, LINE).element().unwrap() });
                    let array = chain.arrays.get_mut(this.extra as usize);
                    let Some(outcome) = array.and_then(|array| array.$d method(ty, index $d (, $d value.0 as u64)?)) else {
                        return stop(code, chain, End::OutOfBounds(index), budget);
                    };
                    outcome
                }};
            }
            macro_rules! constant {
                () => { this.constant() };
            }
            macro_rules! jump_if {
                ($d condition:expr) => {{
                    if $d condition {
                        return jump(code, this.immediate as usize, frame, chain, latest, budget);
                    }
                    // Most branches that run often are those that repeat a loop.
                    cold_path();
                }};
            }
            macro_rules! end_with {
                ($d end:expr) => { return stop(code, chain, $d end, budget) };
            }
            macro_rules! enter {
                () => { chain.enter(this, code.len() - 1) };
            }
            macro_rules! leave {
                () => { chain.leave() };
            }
            macro_rules! go_to {
                ($d target:expr, $d frame:expr) => { return jump(code, $d target, $d frame, chain, latest, budget) };
            }
            $body
            (next.handler)(&code[1..], frame, chain, latest, budget)
        }
    )*};
}

define! { $
    one { set!(to, first!()) }
    two { set!(to, apply!(1, first!(), read!(c unless C_IS_LATEST))) }
    three { set!(to, apply!(1, first!(), apply!(0, read!(c unless C_IS_LATEST), read!(d)))) }
    // What was just computed is more likely to be needed next than what is being put away.
    one_and_copy {
        set!(to, first!());
        register!(also).set(read!(c unless C_IS_LATEST).0 as u64);
    }
    both {
        set!(to, first!());
        set!(also, apply!(1, read!(c), read!(d)));
    }
    select {
        let chosen = select_unpredictable(first!().0 != 0, read!(c unless C_IS_LATEST).0, read!(d).0);
        set!(to, Bits::from(chosen as u64));
    }
    at { set!(to, access!(at).into()) }
    at_then { set!(to, apply!(1, access!(at).into(), read!(c unless C_IS_LATEST))) }
    put {
        let value = read!(c unless C_IS_LATEST);
        access!(put, value);
    }
    put_result {
        let value = apply!(1, read!(c unless C_IS_LATEST), read!(d));
        access!(put, value);
    }
    // The next turn waits for the index and not for the element, so the latest result stays.
    at_then_branch {
        register!(to).set(access!(at));
        jump_if!(apply!(1, read!(c), read!(d)).0 != 0);
    }
    put_then_one {
        let value = read!(also);
        access!(put, value);
        set!(to, apply!(1, read!(c unless C_IS_LATEST), read!(d)));
    }
    load { set!(to, constant!().into()) }
    branch { jump_if!(apply!(1, read!(c), read!(d)).0 != 0) }
    branch_if_both { jump_if!(first!().0 != 0 && apply!(1, read!(c), read!(d)).0 != 0) }
    one_then_branch {
        set!(to, first!());
        jump_if!(apply!(1, read!(c unless C_IS_LATEST), read!(d)).0 != 0);
    }
    count_down { jump_if!(has_turns_left(register!(c))) }
    one_then_count_down {
        set!(to, first!());
        jump_if!(has_turns_left(register!(c)));
    }
    always_jump { jump_if!(true) }
    // A call that finds no room is tried again in a new chain. So it does not use the latest
    // result, and writes nothing before it has found room.
    call {
        let argument = first!();
        let Some((target, callee)) = enter!() else { end_with!(End::NoRoom) };
        if const { !matches!(form(PAGE, LINE), Form::Call) } {
            set!(to, argument);
        }
        go_to!(target, callee);
    }
    return_to_caller {
        if const { !matches!(form(PAGE, LINE), Form::Return) } {
            set!(to, first!());
        }
        let Some((target, caller)) = leave!() else { end_with!(End::Halted) };
        go_to!(target, caller);
    }
    service { end_with!(End::Service) }
}

#[inline]
fn has_turns_left(counter: &std::cell::Cell<u64>) -> bool {
    let turns = counter.get().wrapping_sub(1);
    counter.set(turns);
    turns != 0
}

#[inline]
fn jump<F: Window + ?Sized>(
    code: &[Linked<F>],
    target: usize,
    frame: &F,
    chain: &mut Chain<'_, F>,
    latest: Bits,
    mut budget: Budget,
) -> (usize, Budget) {
    if budget.spend(code[0].cost) && target < chain.code.len() {
        let code = &chain.code[target..];
        return (code[0].handler)(code, frame, chain, latest, budget);
    }
    pause(code.len(), &mut chain.end, target, latest.0 as u64, budget)
}

/// Ends a chain that is over budget, and notes how far the native stack has grown.
#[cold]
#[inline(never)]
pub fn pause(
    left: usize,
    end: &mut End,
    target: usize,
    latest: u64,
    budget: Budget,
) -> (usize, Budget) {
    *end =
        End::OverBudget { target, latest, stack_address: ptr::from_ref(black_box(&left)).addr() };
    (left, budget)
}

#[inline]
pub fn stop<F: Window + ?Sized>(
    code: &[Linked<F>],
    chain: &mut Chain<'_, F>,
    end: End,
    budget: Budget,
) -> (usize, Budget) {
    cold_path();
    chain.end = end;
    (code.len(), budget)
}
